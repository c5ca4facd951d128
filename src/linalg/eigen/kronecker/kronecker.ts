import type { Complex } from '../../../core/complex.js';
import {
  type ComplexOf,
  complexOf,
  type Dtype,
  doubleOf,
  epsilon,
  isSingle,
  type Vector,
} from '../../../core/dtype.js';
import { checkOptions, LapackError } from '../../../core/errors.js';
import { complexLdexp, exponentOf } from '../../../core/exponents.js';
import { type BothForms, defineFunction, type Mode, type Returned } from '../../../core/function.js';
import type { Matrix } from '../../../core/matrix.js';
import { toleranceOption } from '../../../core/options.js';
import { requireShape } from '../../../core/shapes.js';
import { newVector, type Task } from '../../../core/task.js';
import { solverOf } from '../../factor/square-solver.js';
import {
  type Abortable,
  borrowInputs,
  type Common,
  checked,
  convert,
  isStrong,
  largestOf,
  type MatrixLike,
  mapIntegers,
  matrixArgument,
  normOf,
  scaledCopy,
  timesPowerOfTwo,
} from '../../internal/index.js';
import { fittedUnitsOf } from '../../schur/fitted-units.js';
import { defaultTolerance, type Pencil } from '../../schur/regularity.js';
import { eigenvaluesOf } from '../eig.js';
import type { Thresholds } from './staircase.js';
import { structureOf } from './structure.js';
import { ROUTINE } from './system.js';

export interface KroneckerOptions extends Abortable {
  /**
   * How uncertain the data are, relative to their norms: singular values up to this share count as zero. By default the
   * pencil is balanced, and only what rounding can explain counts as zero.
   */
  tolerance?: number;
}

/** The Kronecker canonical form. Each list of sizes is in ascending order. */
export interface KroneckerResult<D extends Dtype = Dtype> {
  /** The finite eigenvalues: the λ at which A − λ·B loses rank, each as often as it counts. */
  values: Vector<ComplexOf<D>>;
  /** The normal rank: that of A − λ·B at any other λ. */
  rank: number;
  /** The sizes of the Jordan blocks at infinity. */
  infinite: number[];
  /** A k for each singular block of k rows and k + 1 columns: the degrees of a least basis of the null space. */
  rightIndices: number[];
  /** A k for each singular block of k + 1 rows and k columns. */
  leftIndices: number[];
}

/** The eigenvalues of the pencil that is returned are 2^−exponent times those of the one given. */
function* inUnits(pencil: Pencil, balances: boolean): Task<Pencil & { exponent: number }> {
  let [{ a, b }, exponent] = [pencil, 0];
  const units = balances ? yield* fittedUnitsOf(pencil) : undefined;
  if (units && isStrong(units)) {
    exponent = units.scale;
    a = yield* scaledCopy(a, units);
    b = yield* scaledCopy(b, { ...units, rows: mapIntegers(units.rows, (row) => row + exponent) });
  }
  const [ofA, ofB] = [exponentOf(yield* largestOf(a)), exponentOf(yield* largestOf(b))];
  return { a: yield* timesPowerOfTwo(a, -ofA), b: yield* timesPowerOfTwo(b, -ofB), exponent: exponent + ofA - ofB };
}

/** The work is in double precision, so the only errors of single data are their own. */
function* thresholdsOf({ a, b }: Pencil, dtype: Dtype, tolerance: number | undefined): Task<Thresholds> {
  const level = tolerance ?? (isSingle(dtype) ? 4 : Math.max(8, a.rows, a.cols)) * epsilon(dtype);
  const norm = yield* normOf(a, 'fro');
  return {
    ofB: level * (yield* normOf(b, 'fro')),
    floor: level * norm,
    ceiling: (tolerance ?? Math.sqrt(epsilon(dtype))) * norm,
    nudge: tolerance === 0 ? 0 : (isSingle(dtype) ? 16 : 256) * epsilon(dtype),
  };
}

/** As `eig` decides it, entry by entry. */
function* isNonsingular(b: Matrix): Task<boolean> {
  if (b.rows !== b.cols) return false;
  return yield* (yield* solverOf(ROUTINE, b)).isNonsingular(10 * b.rows * defaultTolerance(b.dtype));
}

function* kroneckerTask(first: unknown, second: unknown, options?: KroneckerOptions): Task<KroneckerResult> {
  checkOptions(ROUTINE, options, ['tolerance']);
  const tolerance = toleranceOption(ROUTINE, options?.tolerance);
  const operand = matrixArgument(ROUTINE, 'a', first);
  const partner = requireShape(matrixArgument(ROUTINE, 'b', second), operand.rows, operand.cols, 'a');
  const [{ matrix: a }, { matrix: b }] = yield* borrowInputs([operand, partner]);
  if (!tolerance && (yield* isNonsingular(b))) {
    const values = yield* checked(ROUTINE, 'an eigenvalue', yield* eigenvaluesOf(ROUTINE, a, { b }));
    return { values, rank: a.rows, infinite: [], rightIndices: [], leftIndices: [] };
  }
  const double = doubleOf(a.dtype);
  const pencil = yield* inUnits({ a: yield* convert(a, double), b: yield* convert(b, double) }, !tolerance);
  const thresholds = yield* thresholdsOf(pencil, a.dtype, tolerance);
  const found = yield* structureOf(pencil, thresholds);

  const { infinite, rightIndices, leftIndices } = found;
  const finite: Complex[] = [];
  for (const part of found.regular) {
    for (const value of yield* eigenvaluesOf(ROUTINE, part.a, { b: part.b, tolerance: 0, balance: false })) {
      if (value.re === Infinity) infinite.unshift(1);
      else finite.push(complexLdexp(value, pencil.exponent));
    }
  }
  const values = newVector(complexOf(a.dtype), finite.length);
  for (const [j, value] of finite.entries()) values.set(j, value);
  yield* checked(ROUTINE, 'an eigenvalue', values);
  const result = { values, rank: a.cols - rightIndices.length, infinite, rightIndices, leftIndices };
  if (found.lost !== 'first') return result;
  const cause = `rounding errors in ${a.dtype} grow until they decide the structure of a − λ·b`;
  const message = `${ROUTINE}: ${cause}. That of a pencil near it is this error's result; a larger tolerance may settle it`;
  throw new LapackError('ERR_INACCURATE', message, { routine: ROUTINE, result });
}

interface Kronecker<M extends Mode> {
  /**
   * The finite eigenvalues and the structure of A − λ·B, which may be singular or rectangular. For the pencil
   * [A B; C D] − λ·[E 0; 0 0] of a system, the values are its invariant zeros.
   * @throws `ERR_INACCURATE` if rounding errors decide the structure.
   */
  <A extends MatrixLike, B extends MatrixLike>(
    a: A,
    b: B,
    options?: KroneckerOptions,
  ): Returned<M, KroneckerResult<Common<[A, B]>>>;
}

/** The finite eigenvalues and the Kronecker structure of any pencil A − λ·B. */
export const kronecker: BothForms<Kronecker<'plain'>, Kronecker<'async'>, Kronecker<'task'>> = defineFunction(
  kroneckerTask,
);

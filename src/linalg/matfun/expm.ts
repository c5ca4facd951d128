// The exponential by scaling and squaring, after Al-Mohy and Higham (2009).

import { epsilon, isSingle } from '../../core/dtype.js';
import { checkOptions, LapackError } from '../../core/errors.js';
import { exponentOf } from '../../core/exponents.js';
import { type BothForms, defineFunction, type Mode, type Returned } from '../../core/function.js';
import type { Matrix } from '../../core/matrix.js';
import { flagOption } from '../../core/options.js';
import { newResult, runSync, type Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import type { Checked, Input, Posed } from '../internal/index.js';
import {
  accurate,
  balanceSimilarly,
  bestOf,
  borrowInputs,
  type Common,
  checked,
  copyOf,
  hermitize,
  isExactlyHermitian,
  isStrong,
  largestOf,
  type MatrixLike,
  multiplyInto,
  type Overwriting,
  overflowError,
  probeCommutator,
  productOf,
  scaleByPowerOfTwo,
  squareArgument,
  unbalance,
  unchecked,
  underflowOf,
  unlessSetback,
  withinRange,
  zerosOf,
} from '../internal/index.js';
import { schurFormOf } from '../schur/schur-form.js';

/**
 * Each squaring doubles the relative error. Before the last digit goes, the powers must have begun to vanish or to
 * overflow; else the result would be decided by rounding alone.
 */
export function* requireSettled(x: Matrix): Task<void> {
  const largest = yield* largestOf(x);
  if (largest < epsilon(x.dtype) || largest > 1 / epsilon(x.dtype)) return;
  const message = `expm: a is so large that rounding in ${x.dtype} leaves no correct digit in its exponential`;
  throw new LapackError('ERR_NO_CONVERGENCE', message, { routine: 'expm', argument: 'a' });
}

/** It uses `a` up. With `leastHalvings` of −1 the norms alone choose the approximant. */
function* scaleAndSquare(a: Matrix, leastHalvings: number): Task<Matrix> {
  const isTriangular = (yield* native.bandwidths(a)).below === 0;
  const size = exponentOf(yield* largestOf(a)) + exponentOf(a.rows);
  const excess = Math.max(0, size - (isSingle(a.dtype) ? 14 : 96));
  yield* scaleByPowerOfTwo(a, -excess);
  let x = yield* zerosOf(a.dtype, a.rows, a.rows);
  const squarings = excess + (yield* native.padeExponential(leastHalvings, a, x));
  const lastSound = -exponentOf(epsilon(a.dtype)) - 3;
  // Only a triangle's closed forms read A again.
  let next = isTriangular ? yield* zerosOf(a.dtype, a.rows, a.rows) : a;
  if (isTriangular) yield* native.recomputeExpDiagonals(0, a, x);
  for (let done = 1; done <= squarings; done++) {
    yield* multiplyInto(next, x, x);
    [x, next] = [next, x];
    if (isTriangular) yield* native.recomputeExpDiagonals(done, a, x);
    else if (done === lastSound) yield* requireSettled(x);
  }
  return x;
}

/**
 * An entry that only a long path reaches is small, but may be large in other units. So a sparse matrix gets the highest
 * degree, and one that was scaled gets enough squarings for a path through all its rows.
 */
export function halvingsFor({ matrix, balancing }: Posed): number {
  if (!balancing) return -1;
  return isStrong(balancing) ? Math.max(0, Math.ceil(Math.log2(matrix.rows / 4))) : 0;
}

/** Squaring a matrix that is far from normal cancels digits, which its Schur form keeps. */
function* bySchurForm(posed: Posed): Task<Matrix> {
  const input = { matrix: yield* copyOf(posed.matrix), largest: yield* largestOf(posed.matrix) };
  const { exponent } = yield* withinRange(input, 'own');
  const { t, z } = (yield* schurFormOf('expm', input.matrix)).result;
  yield* scaleByPowerOfTwo(t, exponent);
  return yield* productOf(yield* productOf(z, yield* scaleAndSquare(t, halvingsFor(posed))), z, 'NC');
}

function* directly(posed: Posed): Task<Matrix> {
  return yield* scaleAndSquare(yield* copyOf(posed.matrix), halvingsFor(posed));
}

/** It only reads the input. */
export function* exponentialOf(input: Input): Task<Checked<Matrix>> {
  const { matrix: a } = input;
  const { below, above } = yield* native.bandwidths(a);
  if (below + above === 0) {
    const x = yield* zerosOf(a.dtype, a.rows, a.rows);
    yield* native.recomputeExpDiagonals(0, a, x);
    return { result: yield* checked('expm', 'the exponential', x), index: 0 };
  }
  const isHermitian = yield* isExactlyHermitian(a);
  function* by(method: typeof directly, posed: Posed): Task<Checked<Matrix>> {
    const x = yield* method(posed);
    if (posed.balancing) yield* unbalance(x, posed.balancing);
    if (isHermitian) yield* hermitize(x);
    return {
      result: x,
      index: yield* probeCommutator(input, yield* checked('expm', 'the exponential', x), underflowOf(a)),
    };
  }
  // Entries up to 1 cost no squaring, so they need not shrink.
  const posed = yield* balanceSimilarly(a, 0);
  const best = yield* bestOf<Matrix>([
    () => by(directly, posed),
    () => unlessSetback(by(bySchurForm, posed)),
    isStrong(posed.balancing) && (() => unlessSetback(by(directly, { matrix: a }))),
  ]);
  if (!best) throw overflowError('expm', 'the exponential', a.dtype);
  return best;
}

/** One native call, which makes the same check, settles a small matrix that is evenly filled. */
function tryExponential(a: Matrix): Matrix | undefined {
  const x = newResult(a.dtype, a.rows, a.rows);
  return runSync(native.tryExponential(false, a, x)).info === 0 ? x : undefined;
}

export function* expmTask(value: unknown, options?: Overwriting): Task<Matrix> {
  checkOptions('expm', options, ['overwrite']);
  // The result is checked against the input, so its memory is never reused.
  flagOption('expm', 'overwrite', options?.overwrite);
  const operand = squareArgument('expm', 'a', value);
  const direct = operand.rows > 1 && operand.rows <= 64 ? unchecked(operand) : undefined;
  const quick = direct && tryExponential(direct);
  if (quick) return quick;
  const [input] = yield* borrowInputs([operand]);
  const { result, index } = yield* exponentialOf(input);
  return accurate('expm', result, index);
}

interface Expm<M extends Mode> {
  /**
   * The exponential I + A + A²/2! + … of a square matrix.
   * `overwrite` has no effect.
   * @throws `ERR_NOT_FINITE` if it overflows.
   * @throws `ERR_NO_CONVERGENCE` if the norm of A is near 1/ε or more, and rounding would leave no correct digit.
   */
  <A extends MatrixLike>(a: A, options?: Overwriting): Returned<M, Matrix<Common<[A]>>>;
}

/** The exponential of a square matrix. */
export const expm: BothForms<Expm<'plain'>, Expm<'async'>, Expm<'task'>> = defineFunction(expmTask);

// Solves with a sparse square matrix in any units, with the checks that `SquareSolver` makes of a dense one. The matrix
// is kept in band order, and the callers of this class see only their own.
import { epsilon } from '../../../core/dtype.js';
import { ceilingOf, type Scaling } from '../../../core/exponents.js';
import type { Matrix } from '../../../core/matrix.js';
import type { SparseMatrix } from '../../../core/sparse-matrix.js';
import { newIntegers, type Task } from '../../../core/task.js';
import {
  absoluteOf,
  asColumn,
  type Checked,
  columnScaling,
  componentwiseErrors,
  copyOf,
  type Input,
  largestOf,
  maxOf,
  newProbe,
  permuteRows,
  type Reals,
  scaledCopy,
  singularError,
  spreadOf,
  type Trans,
  underflowOf,
} from '../../internal/index.js';
import { adoptSparse, bandwidthsOf, mapValues, sparseScaledCopy, sparseTranspose } from '../../sparse/arithmetic.js';
import { normOfAny, realDiagonalOfAny, sparseIndexOf, wideNormOfAny } from '../../sparse/either.js';
import { diagonalExponents, equilibrationOf } from '../../sparse/scaling.js';
import { type Wide, wideDeterminantOf } from '../determinant.js';
import type { Solver } from '../factorization.js';
import { adjointFactors, type Factors } from '../factors.js';
import { forwardErrorOf, solveAndRefine } from '../refinement.js';
import type { Parts } from '../saved.js';
import { forwardErrorIn, inCallersUnits, type ScaledSolution } from '../square-solver.js';
import { System, singularityTolerance } from '../system.js';
import { bandCholeskyOf } from './cholesky.js';
import { bandLuOf } from './lu.js';
import { ownUnitsOf } from './units.js';

/** The factors of the matrix in some units, and the matrix in those. */
interface Attempt {
  system: System;
  scaling: Scaling;
  matrix: SparseMatrix;
  moduli?: SparseMatrix;
}

function* attemptAt<F extends Factors | number>(
  a: SparseMatrix,
  scaling: Scaling,
  factor: (scaled: SparseMatrix) => Task<F>,
): Task<Attempt | Extract<F, number>> {
  const matrix = yield* sparseScaledCopy(a, scaling);
  const factors: Factors | number = yield* factor(matrix);
  if (typeof factors === 'number') return factors as Extract<F, number>;
  return { system: new System(factors, yield* normOfAny(matrix), scaling), scaling, matrix };
}

/** Pivots within rows, where the usual way pivots within columns. A matrix whose entries grow in one seldom does in both. */
function* factorAdjoint(routine: string, a: SparseMatrix): Task<Factors> {
  return adjointFactors(yield* bandLuOf(routine, yield* sparseTranspose(a, 'C')));
}

/** Equilibration, then the matrix's own units, and then those with other pivots. */
const ATTEMPTS = 3;

export class SparseSolver implements Solver {
  readonly #attempts: Attempt[];
  readonly #isNonsingular = new Map<number | undefined, boolean>();
  #adjoint: SparseSolver | undefined;

  private constructor(
    readonly routine: string,
    /** It is in band order, stores no zeros, and must stay as it is. */
    readonly a: SparseMatrix,
    /** The caller's row at each place, counted from 1. */
    readonly order: Int32Array | undefined,
    /** Factors that needed no pivoting are the same in all units. */
    readonly kind: 'definite' | 'triangle' | 'general',
    first: Attempt,
  ) {
    this.#attempts = [first];
  }

  /** By Cholesky's method, unless the Hermitian matrix proves not to be positive definite. */
  static *definite(routine: string, a: SparseMatrix, order?: Int32Array): Task<SparseSolver | undefined> {
    const diagonal = yield* realDiagonalOfAny(a);
    if (!diagonal.every((entry) => entry > 0)) return undefined;
    const exponents = diagonalExponents(diagonal);
    const first = yield* attemptAt(a, { rows: exponents, cols: exponents }, (scaled) =>
      bandCholeskyOf(routine, scaled),
    );
    return typeof first === 'number' ? undefined : new SparseSolver(routine, a, order, 'definite', first);
  }

  static *general(routine: string, a: SparseMatrix, order?: Int32Array): Task<SparseSolver> {
    const { below, above } = yield* bandwidthsOf(a);
    const first = yield* attemptAt(a, yield* equilibrationOf(a), (scaled) => bandLuOf(routine, scaled));
    return new SparseSolver(routine, a, order, below === 0 || above === 0 ? 'triangle' : 'general', first);
  }

  get #first(): Attempt {
    return this.#attempts[0];
  }

  /** Nothing if no other could serve better than the first. */
  *#attempt(k: number): Task<Attempt | undefined> {
    if (k === 0 || this.kind !== 'general') return this.#attempts[k];
    const { routine, a } = this;
    adoptSparse(a);
    this.#attempts[1] ??= yield* attemptAt(a, yield* ownUnitsOf(routine, a), (scaled) => bandLuOf(routine, scaled));
    if (k === 2)
      this.#attempts[2] ??= yield* attemptAt(a, this.#attempts[1].scaling, (scaled) => factorAdjoint(routine, scaled));
    return this.#attempts[k];
  }

  /** The factors to trust for the determinant and the condition. They may be singular. */
  *#system(): Task<System> {
    const { system } = this.#first;
    const rcond = this.kind === 'general' ? yield* system.rcond() : 1;
    const other = rcond < epsilon(this.a.dtype) ** (1 / 3) ? (yield* this.#attempt(1))?.system : undefined;
    return other && (yield* other.rcond()) > rcond ? other : system;
  }

  *#refined(attempt: Attempt, b: Matrix, ceiling: number, target: number): Task<ScaledSolution> {
    const { system, scaling, matrix } = attempt;
    attempt.moduli ??= yield* mapValues(matrix, absoluteOf);
    for (const kept of [matrix, attempt.moduli]) adoptSparse(kept);
    const sides = yield* columnScaling(b, scaling.rows, ceiling);
    // A solution that dies away along the band underflows, and its least terms have then lost their digits.
    const known = { moduli: attempt.moduli, floor: underflowOf(b) };
    return {
      system,
      sides,
      ...(yield* solveAndRefine(matrix, system.factors, yield* scaledCopy(b, sides), target, known)),
    };
  }

  /** Whether it takes more than a relative change of `tolerance` in each entry to make the matrix singular. */
  *#judge(tolerance: number | undefined): Task<boolean> {
    if (this.kind === 'triangle') return !this.#first.system.factors.hasZeroPivot;
    for (let k = 0; k < ATTEMPTS; k++) {
      const attempt = yield* this.#attempt(k);
      if (attempt && (yield* attempt.system.isNonsingular(tolerance))) return true;
    }
    if (this.kind === 'definite') return false;
    // A block triangular matrix may be ill conditioned in all units, and yet determine a typical solution well.
    const { system, matrix } = this.#attempts[1];
    if (system.factors.hasZeroPivot) return false;
    const { x, sizes } = yield* solveAndRefine(matrix, system.factors, newProbe(matrix.dtype, matrix.rows), 0);
    const condition = yield* forwardErrorOf(system.factors, x, sizes.data as Reals, newIntegers(x.rows));
    return condition * (tolerance ?? singularityTolerance(matrix.dtype)) < 1;
  }

  /** The best estimate of the reciprocal condition number in the units that have been tried. */
  *scaledRcond(): Task<number> {
    let best = 0;
    for (const { system } of this.#attempts) best = Math.max(best, yield* system.rcond());
    return best;
  }

  *rcond(): Task<number> {
    adoptSparse(this.a);
    const norm = yield* wideNormOfAny({ matrix: this.a, largest: yield* largestOf(this.a.values) });
    return yield* (yield* this.#system()).originalRcond(norm);
  }

  *determinant(): Task<Wide> {
    return wideDeterminantOf(yield* this.#system());
  }

  /** The matrix is smaller than its factors, and quicker to factor again than they are to read. */
  parts(): Parts {
    const { rows, colPointers, rowIndices, values } = this.a;
    return {
      rows,
      colPointers,
      rowIndices,
      values: asColumn(values),
      order: this.order?.map((from) => from - 1),
      isDefinite: this.kind === 'definite',
    };
  }

  /**
   * The solution in band order. Throws if the matrix is singular, or if changes of `tolerance` in the entries leave no digit
   * of a solution.
   */
  *solveRefined(routine: string, given: Matrix, tolerance: number | undefined, target: number): Task<ScaledSolution> {
    const { dtype, rows, cols } = given;
    const isClear = yield* this.#first.system.isNonsingular(tolerance);
    if (!isClear && !this.#isNonsingular.has(tolerance))
      this.#isNonsingular.set(tolerance, yield* this.#judge(tolerance));
    if (!isClear && !this.#isNonsingular.get(tolerance))
      throw singularError(routine, yield* this.#first.system.rcond());
    const b = yield* copyOf(given);
    if (this.order) yield* permuteRows(b, this.order, 'forward');

    let best: ScaledSolution | undefined;
    for (let k = 0; k < ATTEMPTS && !(best && sparseIndexOf(maxOf(best.errors), b) <= 1); k++) {
      const attempt = yield* this.#attempt(k);
      if (!attempt || attempt.system.factors.hasZeroPivot) continue;
      // In units that range wider than the numbers do, some of b would be lost.
      if (k > 0 && spreadOf(attempt.scaling.rows) > -Math.log2(underflowOf(b))) break;
      const found = yield* this.#refined(attempt, b, isClear ? ceilingOf(dtype) : 0, target);
      if (!best || maxOf(found.errors) < maxOf(best.errors) || Number.isNaN(maxOf(best.errors))) best = found;
    }
    if (!best) throw singularError(routine, 0);
    for (let j = 0; j < cols && !isClear; j++) {
      const condition = yield* forwardErrorIn(best, j, best.sizes);
      const isOverflow = (yield* largestOf(best.x.block(0, j, rows, 1))) === Infinity;
      if (!isOverflow && !(condition * (tolerance ?? singularityTolerance(dtype)) < 1))
        throw singularError(routine, Math.max(1 / condition, yield* this.#first.system.rcond()));
    }
    return best;
  }

  /** Scales and numbers a solution as the caller does, in place. */
  *inCallersTerms(found: ScaledSolution): Task<Matrix> {
    const x = yield* inCallersUnits(found);
    if (this.order) yield* permuteRows(x, this.order, 'back');
    return x;
  }

  /** The solver of Aᴴ, which shares the first factors. */
  *#ofAdjoint(): Task<SparseSolver> {
    const { system, scaling: own } = this.#first;
    const [matrix, scaling] = [yield* sparseTranspose(this.#first.matrix, 'C'), { rows: own.cols, cols: own.rows }];
    const first = {
      system: new System(adjointFactors(system.factors), yield* normOfAny(matrix), scaling),
      scaling,
      matrix,
    };
    return new SparseSolver(this.routine, yield* sparseTranspose(this.a, 'C'), this.order, this.kind, first);
  }

  *solveInPlace(routine: string, b: Input, tolerance: number | undefined, trans: Trans = 'N'): Task<Checked<Matrix>> {
    const { system } = this.#first;
    if (this.kind === 'definite') {
      yield* system.requireNonsingular(routine, tolerance);
      if (this.order) yield* permuteRows(b.matrix, this.order, 'forward');
      yield* system.solveInPlace(b);
      if (this.order) yield* permuteRows(b.matrix, this.order, 'back');
      return { result: b.matrix, index: 0 };
    }
    if (trans === 'C') {
      this.#adjoint ??= yield* this.#ofAdjoint();
      return yield* this.#adjoint.solveInPlace(routine, b, tolerance);
    }
    const found = yield* this.solveRefined(routine, b.matrix, tolerance, 32 * epsilon(b.matrix.dtype));
    const index = sparseIndexOf(maxOf(yield* componentwiseErrors(found.residuals, found.sizes, 1)), found.x);
    return { result: yield* this.inCallersTerms(found), index };
  }
}

// The eigenpairs of a large matrix polynomial that are nearest to a point. The work is in double precision.
import type { Complex } from '../../../core/complex.js';
import { complexOf, doubleOf, epsilon } from '../../../core/dtype.js';
import type { Scaling } from '../../../core/exponents.js';
import type { Matrix } from '../../../core/matrix.js';
import type { SparseMatrix } from '../../../core/sparse-matrix.js';
import { newMatrix, newVector, type Task } from '../../../core/task.js';
import { ownUnitsOf } from '../../factor/band/units.js';
import {
  ACCEPTABLE,
  absoluteOf,
  applyScaling,
  asColumn,
  bestOrRefusal,
  type Checked,
  type Complexes,
  columnScaling,
  convert,
  distanceOf,
  isStrong,
  largestOf,
  maxOf,
  normIfEquilibrated,
  permuteRows,
} from '../../internal/index.js';
import type { Tally } from '../../krylov/iteration.js';
import { mapValues, nonzerosOf, sparseScaledCopy } from '../../sparse/arithmetic.js';
import {
  type AnyMatrix,
  combinationOf,
  convertAny,
  isSparse,
  realDiagonalOfAny,
  sparseIndexOf,
} from '../../sparse/either.js';
import { isSparseHermitian } from '../../sparse/hermitian.js';
import { inBestStorage } from '../../sparse/ordering.js';
import { diagonalExponents, evenScalingOf } from '../../sparse/scaling.js';
import { backwardErrors } from '../accuracy.js';
import { normalize } from '../vectors.js';
import { arnoldiCapacity, krylovSchur } from './krylov-schur.js';
import { ShiftedPolynomial, typicalModulus } from './shift-invert.js';
import type { Nearest } from './subset.js';

export interface Pairs {
  values: Complexes;
  vectors: Matrix;
}

const MOST_SHIFTS = 6;

/** A pair that is this much farther from the shift than the nearest carries the rounding errors of that one. */
const WIDEST_RANGE = 2 ** 14;

/** Whether a basis for so many pairs is small beside the whole space. */
export function isFew(count: number, order: number, isDense: boolean): boolean {
  return arnoldiCapacity(count) <= order / (isDense ? 4 : 2);
}

function* indexOfPairs(coefficients: AnyMatrix[], { values, vectors }: Pairs): Task<number> {
  return sparseIndexOf(maxOf(yield* backwardErrors(coefficients, { alpha: values }, vectors)), vectors);
}

/** Starts with the target as the shift, and moves off it if that proves to be too near an eigenvalue. */
function* solveAsScaled(coefficients: AnyMatrix[], { target, count }: Nearest, tally: Tally): Task<Checked<Pairs>> {
  const { dtype, rows: n } = coefficients[0];
  const degree = coefficients.length - 1;
  const scale = Math.hypot(target.re, target.im) + (yield* typicalModulus(coefficients));
  let [offset, gamma] = [0, 0];
  let before: Complex[] = [];
  let best: Checked<Pairs> | undefined;
  for (let tries = 0; tries < MOST_SHIFTS; tries++) {
    const shift = { re: target.re - offset, im: target.im };
    const shifted = yield* ShiftedPolynomial.at(tally.routine, coefficients, shift);
    if (!shifted) {
      offset = 64 * offset || 2 ** -36 * scale;
      continue;
    }
    gamma ||= 2 * (yield* shifted.nearestDistance());
    const eigenvalueOf = ({ re, im }: Complex): Complex => {
      const size = Math.hypot(re, im);
      if (size === 0) return { re: Infinity, im: 0 };
      return { re: shift.re + (gamma / size) * (re / size), im: shift.im - (gamma / size) * (im / size) };
    };
    const operator = shifted.operatorFor(gamma);
    const distance = (theta: Complex): number => distanceOf(eigenvalueOf(theta), target);
    const fairResidual = (theta: number): number => ((16 * epsilon('float64') * scale) / gamma) * theta * theta;
    const found = yield* krylovSchur({
      fairResidual,
      dtype,
      order: degree * n,
      rows: n,
      operator,
      wanted: count,
      distance,
      tally,
    });

    const list = found.values.map(eigenvalueOf);
    const radii = list.map((value) => distanceOf(value, shift));
    const [nearest, farthest] = [Math.min(...radii), maxOf(radii.filter(Number.isFinite))];
    // What rounding makes of an infinite eigenvalue has a small residual too, but changes with the shift.
    const isSteady = (value: Complex, j: number): boolean =>
      radii[j] <= WIDEST_RANGE * nearest || before.some((other) => distanceOf(value, other) < 2 ** -20 * radii[j]);
    if (list.every(isSteady) && nearest < Infinity) {
      const pairs = { values: newVector('complex128', count), vectors: found.vectors };
      for (const [j, value] of list.entries()) pairs.values.set(j, value);
      const index = yield* indexOfPairs(coefficients, pairs);
      if (!best || index < best.index) best = { result: pairs, index };
      if (index <= ACCEPTABLE) break;
    }
    before = list;
    offset = (farthest / 512) * 1.7 ** tries;
    gamma = Math.sqrt(Math.max(nearest, offset) * farthest);
    if (!(gamma > 0 && gamma < Infinity)) break;
  }
  if (best) return best;
  throw tally.failure(undefined, '. The problem may have no more finite eigenvalues, or be singular for every λ');
}

/** The scaling that the terms of P(λ) call for near the target. */
function* unitsOf(routine: string, coefficients: SparseMatrix[], { re, im }: Complex): Task<Scaling> {
  const moduli: SparseMatrix[] = [];
  for (const a of coefficients) moduli.push(yield* mapValues(a, absoluteOf));
  const sizes = yield* combinationOf(
    moduli,
    moduli.map((_, k) => Math.hypot(re, im) ** k),
  );
  const diagonal = yield* realDiagonalOfAny(sizes);
  if (diagonal.includes(0) || !(yield* isSparseHermitian(sizes as SparseMatrix)))
    return yield* ownUnitsOf(routine, yield* nonzerosOf(sizes as SparseMatrix));
  // The rows of a structure have the units of its columns, so the diagonal tells them.
  const exponents = diagonalExponents(diagonal);
  return yield* evenScalingOf(sizes as SparseMatrix, { rows: exponents, cols: exponents });
}

function* solveBalanced(
  coefficients: SparseMatrix[],
  units: Scaling,
  nearest: Nearest,
  tally: Tally,
): Task<Checked<Pairs>> {
  const balanced: SparseMatrix[] = [];
  for (const a of coefficients) balanced.push(yield* sparseScaledCopy(a, units));
  const { result, index } = yield* solveAsScaled(balanced, nearest, tally);
  yield* applyScaling(result.vectors, yield* columnScaling(result.vectors, units.cols));
  return { result, index: Math.max(index, yield* indexOfPairs(coefficients, result)) };
}

/** The pairs in order of distance, with normalized vectors; or nothing if the problem is one for a dense solver. */
export function* solveNearest(
  given: AnyMatrix[],
  nearest: Nearest,
  tally: Tally,
  mayBalance = true,
): Task<Checked<Pairs> | undefined> {
  const { dtype, rows } = given[0];
  if (nearest.count === 0)
    return {
      result: { values: newVector(complexOf(dtype), 0), vectors: newMatrix(complexOf(dtype), rows, 0) },
      index: 0,
    };
  const { matrices, order } = yield* inBestStorage(given);
  const coefficients: AnyMatrix[] = [];
  for (const a of matrices)
    coefficients.push(yield* convertAny(a, nearest.target.im === 0 ? doubleOf(dtype) : 'complex128'));
  for (const a of mayBalance ? coefficients : []) {
    // The dense solvers know how to balance a dense matrix.
    if (!isSparse(a) && (yield* normIfEquilibrated({ matrix: a, largest: yield* largestOf(a) })) === undefined)
      return undefined;
  }
  const sparse = mayBalance && coefficients.every(isSparse) ? coefficients : undefined;
  const units = sparse && (yield* unitsOf(tally.routine, sparse, nearest.target));
  tally.wanted = nearest.count;
  const { result, index } = yield* bestOrRefusal([
    sparse && units && isStrong(units) && (() => solveBalanced(sparse, units, nearest, tally)),
    () => solveAsScaled(coefficients, nearest, tally),
  ]);
  tally.report(nearest.count);

  yield* normalize(result.vectors);
  const [values, vectors] = [
    yield* convert(asColumn(result.values), complexOf(dtype)),
    yield* convert(result.vectors, complexOf(dtype)),
  ];
  if (order) yield* permuteRows(vectors, order, 'back');
  yield* normalize(vectors);
  return { result: { values: values.data, vectors }, index: (index * epsilon('float64')) / epsilon(dtype) };
}

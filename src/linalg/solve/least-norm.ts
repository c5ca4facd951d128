// The least-squares solution of least norm, by an SVD. The rank is judged on scaled columns, but the norm is the
// caller's, so it has weights.

import { epsilon, realOf } from '../../core/dtype.js';
import { ceilingOf } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import { newIntegers, newVector, type Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import { Householder } from '../factor/householder.js';
import {
  adjointOf,
  applyScaling,
  copyOf,
  inOrder,
  largestOf,
  leading,
  mapIntegers,
  maxOf,
  multiplyInto,
  normOf,
  permuteRows,
  productOf,
  roundingLevel,
  scaledCopy,
  scaleRows,
  spreadOf,
} from '../internal/index.js';
import type { SingularTriplets } from '../svd/decomposition.js';
import { tripletsOf } from '../svd/decomposition.js';
import { countAbove, pseudoInverseOf } from '../svd/rank.js';

export interface Fit {
  y: Matrix;
  rank: number;
  /** That of the SVD, if one was needed. */
  index?: number;
}

/** Whether Y satisfies the normal equations, but for rounding and the singular values below `cutoff`. */
function* isFit(t: Matrix, c: Matrix, y: Matrix, cutoff: number): Task<boolean> {
  const residuals = yield* copyOf(c);
  yield* multiplyInto(residuals, t, y, 'NN', -1, 1);
  const norm = yield* normOf(t, 'fro');
  const size = norm * (norm * (yield* normOf(y, 'fro')) + (yield* normOf(c, 'fro')));
  return (yield* largestOf(yield* productOf(t, residuals, 'CN'))) <= (cutoff + roundingLevel(t)) * size;
}

function* fitInOneUnit(t: Matrix, c: Matrix, cutoff: number): Task<Fit> {
  const roundoff = epsilon(t.dtype);
  // gelsd saves forming the singular vectors, but has ideas of its own about a cutoff outside this range.
  if (cutoff >= roundoff && cutoff < 1) {
    const y = yield* copyOf(c);
    const { rank, info } = yield* native.gelsd(yield* copyOf(t), y, undefined, cutoff * (1 - roundoff));
    if (info === 0 && (yield* isFit(t, c, y, cutoff))) return { y, rank };
  }
  const { result: inverse, index, rank } = yield* pseudoInverseOf('lstsq', t, cutoff);
  return { y: yield* productOf(inverse, c), rank, index };
}

/** The Y with Vᴴ·Y = G that has the least ‖diag(2^weights)·Y‖. */
function* leastWeighted(v: Matrix, g: Matrix, weights: Int32Array): Task<Matrix> {
  const least = weights.reduce((x, y) => Math.min(x, y));
  const rows = mapIntegers(weights, (weight) => Math.max(least - weight, -ceilingOf(v.dtype)));
  const graded = yield* scaledCopy(v, { rows, cols: newIntegers(v.cols) });
  // With its large rows first, pivoted QR keeps the digits of the small ones (Cox and Higham, 1998).
  const order = inOrder(rows.length).sort((i, j) => rows[j - 1] - rows[i - 1]);
  yield* permuteRows(graded, order, 'forward');
  const { factors, permutation } = yield* Householder.factorPivoted(graded);
  const sides = yield* copyOf(g);
  yield* permuteRows(
    sides,
    mapIntegers(permutation, (j) => j + 1),
    'forward',
  );
  yield* factors.triangle().solveInPlace(sides, 'C');
  const y = yield* factors.multiplyThin(sides);
  yield* permuteRows(y, order, 'back');
  yield* applyScaling(y, { rows, cols: newIntegers(y.cols) });
  return y;
}

/** The weight of a column that no other depends on changes nothing, except that it enlarges rounding errors. */
function* relevantWeights(
  { s, vh }: SingularTriplets,
  rank: number,
  cutoff: number,
  units: Int32Array,
): Task<Int32Array> {
  if (vh.rows < vh.cols) return units;
  const shares = newVector(realOf(vh.dtype), vh.cols);
  yield* native.columnNorms(vh.block(rank, 0, vh.rows - rank, vh.cols), shares);
  const noise = Math.min((cutoff * s[0]) / s[rank - 1], maxOf(shares));
  const least = units.reduce((low, unit, j) => (shares[j] >= noise ? Math.min(low, unit) : low), Infinity);
  return mapIntegers(units, (unit, j) => (shares[j] >= noise ? unit : least));
}

/** Fits T·Y to C, with the least ‖diag(2^units)·Y‖. T is square unless the units differ. It only reads its matrices. */
export function* fitOfLeastNorm(t: Matrix, c: Matrix, cutoff: number, units: Int32Array): Task<Fit> {
  if (spreadOf(units) === 0) return yield* fitInOneUnit(t, c, cutoff);
  const { result: triplets, index } = yield* tripletsOf('lstsq', t);
  const { u, s, vh } = triplets;
  const rank = countAbove(s, cutoff);
  const g = yield* productOf(leading(u, u.rows, rank), c, 'CN');
  yield* scaleRows(
    g,
    s.slice(0, rank).map((value) => 1 / value),
  );
  const v = yield* adjointOf(leading(vh, rank, vh.cols));
  const unweighted = yield* productOf(v, g);
  if (rank === 0 || rank === t.cols) return { y: unweighted, rank, index };

  // Weights can call for terms that cancel, which would spoil the fit. The fit comes first, so they are then evened out.
  const limit = epsilon(t.dtype) ** -0.25 * (yield* normOf(unweighted, 'fro'));
  for (let weights = yield* relevantWeights(triplets, rank, cutoff, units); spreadOf(weights) > 0; ) {
    const y = yield* leastWeighted(v, g, weights);
    if ((yield* largestOf(y)) <= limit) return { y, rank, index };
    weights = mapIntegers(weights, (weight) => Math.trunc(weight / 2));
  }
  return { y: unweighted, rank, index };
}

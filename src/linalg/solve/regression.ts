// Least squares with weights, a ridge and constraints. The weighted data are reduced to at most n rows first. The rest
// then costs little, and so does the response of the solution to each of those rows, which gives its covariance.

import { epsilon, realOf } from '../../core/dtype.js';
import { argumentError } from '../../core/errors.js';
import { exponentOf, ldexp } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import { newIntegers, newMatrix, newVector, type Task } from '../../core/task.js';
import { Householder } from '../factor/householder.js';
import { exponentFor } from '../factor/qr-solver.js';
import {
  addToDiagonal,
  adjointOf,
  applyScaling,
  columnScaling,
  copyInto,
  copyOf,
  type Input,
  inOrder,
  largestAlong,
  largestOf,
  leading,
  lengthsAlong,
  mapIntegers,
  maxOf,
  multiplyInto,
  negated,
  normOf,
  permuteColumns,
  permuteRows,
  productOf,
  type Reals,
  realDiagonalOf,
  scaleByPowerOfTwo,
  scaledCopy,
  scaleRows,
  spreadOf,
  triangleOf,
  zerosOf,
} from '../internal/index.js';
import { type Equality, type Feasible, feasibleSet, feasibleSetFor, unitsFor } from './constraints.js';
import { dependenceCutoff, type LeastSquares, leastSquares, reduceTall } from './fit.js';

export interface Regression {
  weights: Float64Array | undefined;
  ridge: number;
  equality: Equality | undefined;
  tolerance: number | undefined;
  covariance: boolean;
}

export interface Estimate extends LeastSquares {
  /** The covariance of column j of the solution is (deviations[j]·response) times its own adjoint. */
  spread?: { response: Matrix; deviations: number[] };
}

/** The problem R·X ≈ C, with what is known of it. */
interface Reduced {
  r: Matrix;
  c: Matrix;
  /** It has full rank, though its rows differ so much in size that it may not look so. The columns' exponents. */
  gradedIn: Int32Array | undefined;
  cutoff: number;
  tolerance: number | undefined;
}

/** Beyond this ratio between the roots of two weights, plain QR would lose digits of the lighter rows. */
const STIFF = 64;

/** With its large rows first, pivoted QR keeps the digits of the small ones (Cox and Higham, 1998). It works in both. */
function* factorGraded(a: Matrix, c: Matrix, units: Int32Array) {
  yield* applyScaling(a, { rows: newIntegers(a.rows), cols: units });
  const sizes = yield* largestAlong(a, 1);
  const order = inOrder(a.rows).sort((i, j) => sizes[j - 1] - sizes[i - 1]);
  for (const part of [a, c]) yield* permuteRows(part, order, 'forward');
  const { factors, permutation } = yield* Householder.factorPivoted(a);
  const top = yield* copyOf(yield* factors.project(c, a.cols));
  const residuals = yield* lengthsAlong(c.block(a.cols, 0, a.rows - a.cols, c.cols), 0);
  return { factors, columns: mapIntegers(permutation, (j) => j + 1), top, residuals };
}

function* fitGraded(a: Matrix, c: Matrix, units: Int32Array): Task<LeastSquares> {
  const { factors, columns, top: x, residuals } = yield* factorGraded(a, c, units);
  yield* factors.triangle().solveInPlace(x, 'N');
  yield* permuteRows(x, columns, 'back');
  yield* applyScaling(x, { rows: units, cols: newIntegers(x.cols) });
  return { x, rank: a.cols, residuals, index: 0 };
}

/** The exponents of A's columns, if the weights are stiff and the rows that have any are of full rank. */
function* gradedUnits(a: Matrix, roots: Reals): Task<Int32Array | undefined> {
  if (a.rows < a.cols || roots.every((root) => root === 0 || STIFF * root >= 1)) return undefined;
  const matrix = yield* copyOf(a);
  yield* scaleRows(matrix, roots.map(Math.sign));
  const { cols: units } = yield* columnScaling(matrix);
  const { rank } = yield* leastSquares({ matrix, largest: yield* largestOf(matrix) }, newMatrix(a.dtype, a.rows, 0));
  return rank === a.cols ? units : undefined;
}

/** Works in both. What no X can fit goes to `residuals`. */
function* reduce(
  a: Matrix,
  b: Matrix,
  gradedIn: Int32Array | undefined,
  residuals: Reals,
): Task<[r: Matrix, c: Matrix]> {
  if (!gradedIn) return a.rows > a.cols ? yield* reduceTall(a, b, residuals) : [a, b];
  const found = yield* factorGraded(a, b, gradedIn);
  const r = yield* triangleOf(found.factors.packed, 'U', a.cols, a.cols);
  yield* permuteColumns(r, found.columns, 'back');
  yield* applyScaling(r, { rows: newIntegers(r.rows), cols: negated(gradedIn) });
  residuals.set(found.residuals);
  return [r, found.top];
}

/** Works in both matrices. */
function* fitPlain({ r, c, gradedIn, cutoff, tolerance }: Reduced): Task<LeastSquares> {
  if (gradedIn) return yield* fitGraded(r, c, gradedIn);
  return yield* leastSquares({ matrix: r, largest: yield* largestOf(r) }, c, tolerance, cutoff);
}

function* fitWithin({ start, basis, units }: Feasible, problem: Reduced): Task<LeastSquares> {
  const [r, c] = [yield* productOf(problem.r, basis), yield* copyOf(problem.c)];
  yield* multiplyInto(leading(c, c.rows, start.cols), problem.r, start, 'NN', -1, 1);
  // A column of R·Z may be all rounding errors, which only the size of R shows.
  const size = yield* normOf(yield* scaledCopy(problem.r, { rows: newIntegers(r.rows), cols: units }), 'fro');
  const tolerance = Math.min(2, (problem.cutoff * size) / (yield* normOf(r, 'fro')) || 0);
  const fit = yield* fitPlain({
    r,
    c,
    gradedIn: problem.gradedIn && newIntegers(r.cols),
    cutoff: tolerance,
    tolerance,
  });
  const x = yield* zerosOf(r.dtype, basis.rows, c.cols);
  yield* copyInto(x, start);
  yield* multiplyInto(x, basis, fit.x, 'NN', 1, 1);
  return { ...fit, x, rank: fit.rank + basis.rows - basis.cols };
}

function* fitConstrained(problem: Reduced, equality: Equality): Task<LeastSquares> {
  const { r, gradedIn, tolerance } = problem;
  const units = gradedIn ?? (tolerance === undefined ? yield* unitsFor(r, equality.c) : newIntegers(r.cols));
  const feasible = yield* feasibleSetFor(equality, units);
  const fit = yield* fitWithin(feasible, problem);
  if (fit.rank === r.cols || spreadOf(feasible.units) === 0) return fit;
  // Among many solutions, the one of least norm is wanted in the caller's units.
  const plain = yield* feasibleSet(equality, newIntegers(r.cols));
  const other = plain.basis.cols === feasible.basis.cols ? yield* fitWithin(plain, problem) : undefined;
  return other?.rank === fit.rank ? other : fit;
}

/** `root` is that of the ridge. It only reads the problem. */
function* fitReduced(problem: Reduced, root: number, equality: Equality | undefined): Task<LeastSquares> {
  const { dtype, rows, cols } = problem.r;
  if (root > 0 && rows < cols && !equality) {
    // The solution lies in the span of the rows.
    const factors = yield* Householder.factor(yield* adjointOf(problem.r));
    const r = yield* adjointOf(yield* triangleOf(factors.packed, 'U', rows, rows));
    const fit = yield* fitReduced({ ...problem, r }, root, undefined);
    return { ...fit, x: yield* factors.multiplyThin(fit.x), rank: fit.rank + (fit.rank === rows ? cols - rows : 0) };
  }
  // With the ridge on top, each reflector starts from one of its rows, and a heavy one loses no digit of the others.
  const top = root > 0 ? cols : 0;
  const [r, c] = [yield* zerosOf(dtype, top + rows, cols), yield* zerosOf(dtype, top + rows, problem.c.cols)];
  addToDiagonal(leading(r, top, top), root);
  yield* copyInto(r.block(top, 0, rows, cols), problem.r);
  yield* copyInto(c.block(top, 0, rows, c.cols), problem.c);
  return yield* equality ? fitConstrained({ ...problem, r, c }, equality) : fitPlain({ ...problem, r, c });
}

/** Multiplies the rows by the roots of their weights. All are divided by 2^exponent, which changes no solution. */
function* weigh(A: Input, B: Input, { weights, ridge, tolerance }: Regression) {
  const [a, b] = [A.matrix, B.matrix];
  const heaviest = weights ? Math.sqrt(maxOf(weights)) : 1;
  const level = exponentOf(heaviest);
  const roots = newVector(realOf(a.dtype), weights?.length ?? 0);
  for (let i = 0; weights && i < roots.length; i++) roots[i] = ldexp(Math.sqrt(weights[i]), -level);
  const largest = Math.min(Number.MAX_VALUE, Math.max(A.largest, B.largest, ldexp(Math.sqrt(ridge), -level)));
  const excess = exponentFor({ matrix: a, largest });
  for (const part of [a, b]) yield* scaleByPowerOfTwo(part, -excess);
  const gradedIn = weights && tolerance === undefined ? yield* gradedUnits(a, roots) : undefined;
  for (const part of weights ? [a, b] : []) yield* scaleRows(part, roots);
  return { exponent: level + excess, gradedIn };
}

/** Works in both inputs. */
export function* regress(A: Input, B: Input, regression: Regression): Task<Estimate> {
  const { ridge, equality, tolerance, covariance } = regression;
  const { dtype, rows: m, cols: n } = A.matrix;
  const k = B.matrix.cols;
  const { exponent, gradedIn } = yield* weigh(A, B, regression);
  const unfitted = newVector(realOf(dtype), k);
  const [r, c] = yield* reduce(A.matrix, B.matrix, gradedIn, unfitted);

  const sides = yield* zerosOf(dtype, r.rows, k + (covariance ? r.rows : 0));
  yield* copyInto(sides, c);
  addToDiagonal(sides.block(0, k, r.rows, sides.cols - k), 1);
  const problem = { r, c: sides, gradedIn, cutoff: tolerance ?? dependenceCutoff(A.matrix), tolerance };
  const fit = yield* fitReduced(problem, ldexp(Math.sqrt(ridge), -exponent), equality);
  const x = yield* copyOf(leading(fit.x, n, k));

  // The fit's own residuals are the more accurate, but count the ridge too.
  if (ridge > 0) yield* multiplyInto(c, r, x, 'NN', -1, 1);
  const rest = ridge > 0 ? yield* lengthsAlong(c, 0) : fit.residuals;
  const lengths = Array.from(unfitted, (length, j) => Math.hypot(length, rest[j]));
  const estimate = { ...fit, x, residuals: unfitted.map((_, j) => ldexp(lengths[j], exponent)) };
  if (!covariance) return estimate;

  const response = fit.x.block(0, k, n, r.rows);
  const isPlain = ridge === 0 && !equality;
  const fitted = isPlain ? fit.rank : realDiagonalOf(yield* productOf(r, response)).reduce((x, y) => x + y, 0);
  const freedom = m - (ridge === 0 ? Math.round(fitted) : fitted);
  if (!(freedom > m * Math.sqrt(epsilon(dtype)) || freedom >= 1)) {
    throw argumentError('lstsq', 'a', 'have more rows than the fit uses up, to give a covariance', `has ${m}`);
  }
  return { ...estimate, spread: { response, deviations: lengths.map((length) => length / Math.sqrt(freedom)) } };
}

// Any function of a matrix that has a Taylor series at each eigenvalue.

import { complexOf, doubleOf, epsilon, isComplex, isSingle } from '../../core/dtype.js';
import { LapackError } from '../../core/errors.js';
import { complexLdexp } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import { Complex } from '../../core/scalars.js';
import { newIntegers, newMatrix, type Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import {
  ACCEPTABLE,
  addInto,
  type Checked,
  checked,
  convert,
  copyOf,
  distanceOf,
  type Input,
  identityOf,
  indexOf,
  jostle,
  largestOf,
  maxOf,
  multiplyInto,
  normOf,
  type Posed,
  partOf,
  probeCommutator,
  shownBriefly,
  sumOf,
  underflowOf,
  withinRange,
  zerosOf,
} from '../internal/index.js';
import { complexFormOf } from '../schur/schur-form.js';
import { parlettOf, type Triangular } from './parlett.js';
import { balancedOrNot, finish, restore } from './principal.js';
import { mayMixEntries, reduce, SMALL_ORDER } from './reduction.js';
import type { Point, Series } from './taylor.js';

interface Problem {
  routine: string;
  /** Of the matrix in range, which is 2^−exponent times the caller's. */
  series: Series;
  exponent: number;
}

function notSmooth({ routine }: Problem, what: string): LapackError {
  const message = `${routine}: a has ${what} that lacks a full set of eigenvectors, and the function is not smooth there`;
  return new LapackError('ERR_NO_SOLUTION', message, { routine, argument: 'a' });
}

function pointAt({ routine, series, exponent }: Problem, z: Complex): Point {
  const value = series(z)(0);
  if (Number.isFinite(value.re) && Number.isFinite(value.im)) return { z, value };
  const where = `at the eigenvalue ${shownBriefly(complexLdexp(z, exponent))} of a`;
  throw new LapackError('ERR_NOT_FINITE', `${routine}: the function is ${shownBriefly(value)} ${where}`, { routine });
}

/** The result is complex. */
function* bySchurForm(problem: Problem, posed: Posed): Task<Checked<Matrix> & { form: Triangular }> {
  const reduction = yield* reduce(problem.routine, posed);
  const points = Array.from(reduction.values, ({ re, im }) => pointAt(problem, { re, im: im + 0 }));
  const { t, z } = yield* complexFormOf(reduction);
  // Splitting a pair may leave either member first.
  for (let j = 0; j + 1 < t.rows && t !== reduction.t; j++) {
    if (points[j].z.im === 0) continue;
    if ((t.get(j, j) as Complex).im * points[j].z.im < 0) [points[j], points[j + 1]] = [points[j + 1], points[j]];
    j++;
  }
  const form = { t, z, points, noise: reduction.noise };
  if ((yield* native.bandwidths(t)).above === 0) {
    const f = yield* zerosOf(t.dtype, t.rows, t.rows);
    for (const [j, { value }] of points.entries()) f.set(j, j, value);
    return { result: yield* restore(form, f), index: reduction.index, form };
  }
  const found = yield* parlettOf(form, problem.series);
  if (!found) throw notSmooth(problem, 'a repeated eigenvalue');
  return { result: yield* restore(found.result, found.result.f), index: Math.max(found.index, reduction.index), form };
}

/** Rounding parts a defective eigenvalue. If the function is not smooth there, that alone decides a huge result. */
function* requireDetermined(problem: Problem, posed: Posed, x: Matrix, { points, noise }: Triangular): Task<void> {
  const unit = epsilon(x.dtype);
  if (noise === 0 || (yield* largestOf(x)) * unit ** (1 / 4) <= maxOf(points.map(({ value }) => Complex.abs(value))))
    return;
  const matrix = yield* copyOf(posed.matrix);
  yield* jostle(matrix, 8 * unit, newIntegers(4).fill(1));
  const { result: other } = yield* bySchurForm(problem, { ...posed, matrix });
  yield* addInto(other, x, -1);
  if (16 * (yield* largestOf(other)) > (yield* largestOf(x)))
    throw notSmooth(problem, 'an eigenvalue, to working precision,');
}

/** Each next point is the farthest from those before it, which keeps Newton's form stable (Leja's order). */
function spreadOut(points: Point[], count: number): Point[] {
  const waiting = points.map((point) => ({ point, score: 0 }));
  const chosen: Point[] = [];
  while (chosen.length < count && waiting.length > 0) {
    const best = waiting.reduce((most, one, k) => (one.score > waiting[most].score ? k : most), 0);
    const [{ point }] = waiting.splice(best, 1);
    chosen.push(point);
    for (const one of waiting) one.score += Math.log(distanceOf(one.point.z, point.z) + Number.MIN_VALUE);
  }
  return chosen;
}

/**
 * The polynomial that agrees with the function at the eigenvalues. It takes only products of A, so unlike a Schur form it
 * keeps the digits of entries that are small in these units and large in others. Its coefficients are the first row of
 * the function of a bidiagonal matrix.
 */
function* byInterpolation({ series }: Problem, given: Matrix, all: Point[]): Task<Matrix | undefined> {
  const a = yield* convert(given, complexOf(given.dtype));
  const [points, step] = [spreadOut(all, SMALL_ORDER), (yield* largestOf(a)) || 1];
  const t = newMatrix(a.dtype, points.length, points.length);
  for (const [j, { z }] of points.entries()) {
    t.set(j, j, z);
    if (j > 0) t.set(j - 1, j, step);
  }
  const found = yield* parlettOf({ t, z: yield* identityOf(t.dtype, t.rows), points, noise: 0 }, series, true);
  if (!found || found.index > ACCEPTABLE) return undefined;
  const differences = yield* restore(found.result, found.result.f);
  const identity = yield* identityOf(a.dtype, a.rows);
  let x = yield* zerosOf(a.dtype, a.rows, a.rows);
  for (let k = points.length - 1; k >= 0; k--) {
    const factor = yield* sumOf(a, identity, 1 / step, Complex.divide(points[k].z, -step));
    const next = yield* sumOf(identity, identity, differences.get(0, k), 0);
    yield* multiplyInto(next, factor, x, 'NN', 1, 1);
    x = next;
  }
  return x;
}

/** Whether the function takes conjugates to conjugates, so that it is real for a real matrix. */
function keepsConjugates({ series }: Problem, points: Point[], unit: number): boolean {
  return points.every(({ z, value }) => {
    const mirrored = z.im === 0 ? value : series(Complex.conj(z))(0);
    return distanceOf(Complex.conj(value), mirrored) <= 64 * unit * Complex.abs(value);
  });
}

function* inUnits(problem: Problem, a: Matrix, posed: Posed): Task<Checked<Matrix>> {
  const { routine } = problem;
  const [n, unit] = [a.rows, epsilon(a.dtype)];
  let { result: x, index, form } = yield* bySchurForm(problem, posed);
  yield* requireDetermined(problem, posed, yield* checked(routine, 'the result', x), form);
  const other = (yield* mayMixEntries(posed)) && (yield* byInterpolation(problem, posed.matrix, form.points));
  if (other && (yield* largestOf(other)) < Infinity) {
    const gap = (yield* normOf(yield* sumOf(other, x, 1, -1), 'fro')) / (yield* normOf(x, 'fro'));
    if (indexOf(gap, n, a.dtype) <= ACCEPTABLE) x = other;
  }
  const isReal = keepsConjugates(problem, form.points, unit);
  if (
    isReal &&
    !isComplex(a.dtype) &&
    (yield* largestOf(yield* partOf(x, 'im'))) <= Math.sqrt(unit) * (yield* largestOf(x))
  )
    x = yield* partOf(x, 're');
  yield* checked(routine, 'the result', yield* finish(x, a, posed, !isReal));
  const given = { matrix: yield* convert(a, x.dtype), largest: yield* largestOf(a) };
  return { result: x, index: Math.max(index, yield* probeCommutator(given, x, underflowOf(x))) };
}

/** It only reads the input. The result is real if the matrix is, and the function allows it. */
export function* functionOf(routine: string, input: Input, given: Series): Task<Checked<Matrix>> {
  if (input.matrix.rows === 0) return { result: yield* copyOf(input.matrix), index: 0 };
  const { matrix: a, exponent } = yield* withinRange(input, 'read');
  const series: Series = (z) => {
    const coefficient = given(complexLdexp(z, exponent));
    return (k) => complexLdexp(coefficient(k), k * exponent);
  };
  const of = (matrix: Matrix) =>
    balancedOrNot(matrix, (posed) => inUnits({ routine, series, exponent }, matrix, posed));
  const found = yield* of(a);
  if (found.index <= ACCEPTABLE || !isSingle(a.dtype)) return found;
  const wide = yield* of(yield* convert(a, doubleOf(a.dtype)));
  const result = yield* convert(wide.result, isComplex(wide.result.dtype) ? 'complex64' : 'float32');
  return {
    result: yield* checked(routine, 'the result', result),
    index: (wide.index * epsilon('float64')) / epsilon(a.dtype),
  };
}

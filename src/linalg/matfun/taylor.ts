// A function of a triangular block whose eigenvalues lie close together, from its Taylor series about their mean.

import { epsilon } from '../../core/dtype.js';
import { complexLdexp, exponentOf, ldexp } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import { Complex } from '../../core/scalars.js';
import type { Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import {
  addInto,
  copyOf,
  distanceOf,
  identityOf,
  maxOf,
  normOf,
  scaleBy,
  scaleByPowerOfTwo,
  sumOf,
} from '../internal/index.js';

/** For a point, the coefficients of the Taylor series about it. They are asked for in ascending order. */
export type Series = (z: Complex) => (k: number) => Complex;

/** An eigenvalue, and the function's value there. */
export interface Point {
  z: Complex;
  value: Complex;
}

/** Beyond this, k! overflows. */
const MOST_TERMS = 170;

/** So many zero coefficients in a row are taken to end a polynomial. */
const LONGEST_GAP = 32;

function remembered(coefficient: (k: number) => Complex): (k: number) => Complex {
  const known: Complex[] = [];
  return (k) => {
    while (known.length <= k) known.push(coefficient(known.length));
    return known[k];
  };
}

/** The next few terms that are not zero, over the norm of power k, if each power is `growth` times the last. */
function tailAfter(coefficient: (k: number) => Complex, k: number, growth: number): number {
  let tail = 0;
  for (let j = 1, seen = 0; j <= LONGEST_GAP && seen < 3 && k + j <= MOST_TERMS; j++) {
    const size = Complex.abs(coefficient(k + j));
    if (size !== 0) [tail, seen] = [tail + size * growth ** j, seen + 1];
  }
  return tail;
}

/**
 * Returns the function with its relative error, or nothing if the series does not converge to it. With `spare` terms
 * beyond those that the norm needs, entries that only long paths reach get their digits too.
 */
export function* taylorOf(
  t: Matrix,
  points: Point[],
  series: Series,
  spare: number,
): Task<{ f: Matrix; error: number } | undefined> {
  const { dtype, rows: n } = t;
  const offset = points.reduce((sum, { z }) => Complex.add(sum, Complex.subtract(z, points[0].z)), Complex(0));
  const centre = Complex.add(points[0].z, Complex.divide(offset, n));
  const [coefficient, radius] = [remembered(series(centre)), maxOf(points.map(({ z }) => distanceOf(z, centre)))];
  // Power k of the shifted block is 2^exponent times `power`, whose norm stays near 1.
  const power = yield* identityOf(dtype, n);
  const [shifted, f] = [yield* sumOf(t, power, 1, Complex.multiply(centre, -1)), yield* copyOf(power)];
  yield* scaleBy(f, coefficient(0));
  let [total, exponent, norm, last] = [Complex.abs(coefficient(0)), 0, 1, Infinity];
  for (let k = 1; k <= last; k++) {
    yield* native.trmm('R', 'U', 'N', 'N', 1, shifted, power);
    const next = yield* normOf(power);
    if (next === 0) break;
    const [growth, excess] = [Math.max(next / norm, radius), exponentOf(next)];
    yield* scaleByPowerOfTwo(power, -excess);
    [exponent, norm] = [exponent + excess, ldexp(next, -excess)];
    const weight = complexLdexp(coefficient(k), exponent);
    const hasConverged = last < Infinity;
    if (k === MOST_TERMS || !Number.isFinite(Complex.abs(weight))) {
      if (hasConverged) break;
      return undefined;
    }
    yield* addInto(f, power, weight);
    total += Complex.abs(weight) * norm;
    const tail = hasConverged ? 0 : ldexp(tailAfter(coefficient, k, growth) * norm, exponent);
    if (!hasConverged && tail <= (epsilon(dtype) / 8) * total) last = k + spare;
  }
  // The series may converge to another branch.
  const miss = maxOf(points.map(({ value }, j) => distanceOf(value, f.get(j, j) as Complex)));
  const error = miss + epsilon(dtype) * total;
  const relative = error === 0 ? 0 : error / (yield* normOf(f));
  for (const [j, { value }] of points.entries()) f.set(j, j, value);
  return relative < Math.sqrt(epsilon(dtype)) || miss <= n * epsilon(dtype) * total
    ? { f, error: Math.min(1, relative) }
    : undefined;
}

// Linear matrix equations by the method of Bartels and Stewart: both coefficients go to Schur form.

import { complexOf, epsilon } from '../../core/dtype.js';
import { LapackError } from '../../core/errors.js';
import { complexLdexp } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import { newIntegers, newVector, type Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import type { Posed } from '../internal/index.js';
import {
  adjointOf,
  allowsShortCuts,
  copyOf,
  largestOf,
  multiplyInto,
  normOf,
  PROBE_RISK,
  permuteColumns,
  productOf,
  reversal,
  reversedCopy,
  scaleBy,
  shownBriefly,
  zerosOf,
} from '../internal/index.js';
import { type Reduction, reduce } from '../matfun/reduction.js';
import { moduliOf } from '../schur/values.js';

export interface Method {
  routine: string;
  /** The equation is A·X·B − X = C, and not A·X + X·B = C. */
  isDiscrete: boolean;
  tolerance?: number | undefined;
  /** The caller's A is 2 to this power times the one given, and B as much smaller. */
  excess?: number;
}

/** The left side of an equation whose coefficients are in range. If discrete it is A·X·B − shift·X. */
export interface Coefficients {
  a: Matrix;
  b: Matrix;
  isDiscrete: boolean;
  shift: number;
  /** The caller's coefficients are 2 to this power times these. */
  exponent: number;
}

/** The same between Schur forms. */
export interface Operator extends Omit<Coefficients, 'a' | 'b'> {
  a: Reduction;
  b: Reduction;
}

/** Reversing the order of the Schur vectors makes Tᴴ upper triangular again. */
function* adjointReduction(form: Reduction): Task<Reduction> {
  const { dtype, rows: n } = form.t;
  const [t, z] = [yield* reversedCopy(yield* adjointOf(form.t)), yield* copyOf(form.z)];
  yield* permuteColumns(z, reversal(n), 'forward');
  const blocks = form.blocks === form.t ? t : yield* reversedCopy(yield* adjointOf(form.blocks));
  const values = newVector(complexOf(dtype), n);
  for (let j = 0; j < n; j++)
    values.set(n - 1 - j, { re: form.values.data[2 * j], im: 0 - form.values.data[2 * j + 1] });
  const { isHermitian, norm, noise, index } = form;
  return { t, z, values, blocks, isHermitian, norm, noise, index };
}

function* substitute({ isDiscrete, shift }: Operator, a: Matrix, b: Matrix, c: Matrix): Task<void> {
  if (isDiscrete || allowsShortCuts()) return yield* native.solveSchurEquation(isDiscrete, shift, a, b, c);
  yield* scaleBy(c, 1 / (yield* native.trsyl('N', 'N', 1, a, b, c)).scale);
}

/** The places of eigenvalues of A and B that make the operator singular to within `tolerance`. */
function* findClash({ a, b, isDiscrete, shift }: Operator, tolerance: number): Task<[number, number] | undefined> {
  const [x, y, sizesA, sizesB] = [a.values.data, b.values.data, moduliOf(a.values), moduliOf(b.values)];
  function clashOf(i: number): number {
    const [re, im, reach] = [x[2 * i], x[2 * i + 1], sizesA[i] + a.noise];
    for (let j = 0; j < sizesB.length; j++) {
      const gap = isDiscrete
        ? Math.abs(re * y[2 * j] - im * y[2 * j + 1] - shift) + Math.abs(re * y[2 * j + 1] + im * y[2 * j])
        : Math.abs(re + y[2 * j]) + Math.abs(im + y[2 * j + 1]);
      const other = sizesB[j] + b.noise;
      if (gap <= tolerance * (isDiscrete ? reach * sizesB[j] + other * sizesA[i] : reach + other)) return j;
    }
    return -1;
  }
  for (let i = 0; i < sizesA.length; i++) {
    if (i % 16 === 15) yield;
    const j = clashOf(i);
    if (j >= 0) return [i, j];
  }
}

/**
 * Rounding hides a defective clash from `findClash`, but not from the norm of the inverse operator. One solve with a
 * random right side settles most cases, and a second, with the adjoint, the rest. `probe` has the shape of X.
 */
function* isNearlySingular(operator: Operator, tolerance: number, probe: Matrix): Task<boolean> {
  const { a, b, shift } = operator;
  const level = tolerance * (a.noise + b.noise) * Math.sqrt(shift);
  if (level === 0) return false;
  const seed = newIntegers(4).fill(1);
  yield* native.larnv(2, seed, probe.data);
  yield* substitute(operator, a.blocks, b.blocks, probe);
  if ((yield* largestOf(probe)) === Infinity) return true;
  const first = yield* normOf(probe, 'fro');
  if (first * level < PROBE_RISK) return false;
  const mirrored = yield* adjointOf(probe);
  yield* substitute(operator, b.blocks, a.blocks, mirrored);
  return (yield* largestOf(mirrored)) === Infinity || (yield* normOf(mirrored, 'fro')) * level >= first;
}

function* requireUnique({ routine, tolerance, excess = 0 }: Method, operator: Operator, probe: Matrix): Task<void> {
  const { a, b, isDiscrete, exponent } = operator;
  tolerance ??= 2 * epsilon(probe.dtype);
  const clash = yield* findClash(operator, tolerance);
  if (!clash && !(yield* isNearlySingular(operator, tolerance, probe))) return;
  const shown = ({ values }: Reduction, j: number, shift: number): string =>
    shownBriefly(complexLdexp(values.get(j), exponent + shift));
  const other = routine.endsWith('sylvester') ? 'b' : 'its adjoint';
  const pair = clash
    ? `the eigenvalues ${shown(a, clash[0], excess)} of a and ${shown(b, clash[1], -excess)} of ${other}`
    : `an eigenvalue of a and one of ${other}`;
  const cause = `${pair} ${isDiscrete ? 'have the product 1' : 'add up to 0'}, to working precision`;
  throw new LapackError('ERR_SINGULAR', `${routine}: there is no unique solution, since ${cause}`, { routine });
}

/** Throws unless the solution is unique. With no `b`, B is Aᴴ. */
export function* operatorOf(
  method: Method,
  coefficients: Coefficients,
  a: Posed,
  b: Posed | undefined,
): Task<Operator> {
  const left = yield* reduce(method.routine, a);
  const right = yield* b ? reduce(method.routine, b) : adjointReduction(left);
  const { isDiscrete, shift, exponent } = coefficients;
  const operator = { a: left, b: right, isDiscrete, shift, exponent };
  yield* requireUnique(method, operator, yield* zerosOf(left.t.dtype, left.t.rows, operator.b.t.rows));
  return operator;
}

/** It only reads C. */
export function* solveReduced(operator: Operator, c: Matrix): Task<Matrix> {
  const { a, b } = operator;
  const room = yield* productOf(a.z, c, 'CN');
  const x = yield* productOf(room, b.z);
  yield* substitute(operator, a.t, b.t, x);
  yield* multiplyInto(room, a.z, x);
  yield* multiplyInto(x, room, b.z, 'NC');
  return x;
}

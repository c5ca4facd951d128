// Arithmetic on complex numbers. As with `Math`, NaN and infinity are results, not errors.
import { isComplexScalar, type Complex as Pair } from './complex.js';
import { argumentError, describe } from './errors.js';
import { complexLdexp, exponentOf, ldexp } from './exponents.js';

/** A complex number. */
export type Complex = Pair;

type Value = number | Pair;

function pairOf(routine: string, name: string, value: unknown): Pair {
  if (typeof value === 'number') return { re: value, im: 0 };
  if (isComplexScalar(value)) return value;
  throw argumentError(`Complex.${routine}`, name, 'be a number or { re, im }', `is ${describe(value)}`);
}

const unary =
  <Result>(routine: string, compute: (z: Pair) => Result) =>
  (z: Value): Result =>
    compute(pairOf(routine, 'z', z));

const binary =
  (routine: string, compute: (z: Pair, w: Pair) => Pair) =>
  (z: Value, w: Value): Pair =>
    compute(pairOf(routine, 'z', z), pairOf(routine, 'w', w));

/** The exponent that takes z where its square is safe: 0 if it is there, and even. */
function excessOf({ re, im }: Pair): number {
  const size = Math.max(Math.abs(re), Math.abs(im));
  return (size > 1e-100 && size < 1e100) || !Number.isFinite(size) ? 0 : exponentOf(size) & ~1;
}

function divide(z: Pair, w: Pair): Pair {
  if (w.im === 0) return { re: z.re / w.re, im: z.im === 0 && w.re === 0 ? 0 : z.im / w.re };
  const [top, bottom] = [excessOf(z), excessOf(w)];
  const [x, y] = [complexLdexp(z, -top), complexLdexp(w, -bottom)];
  const square = y.re * y.re + y.im * y.im;
  return complexLdexp(
    { re: (x.re * y.re + x.im * y.im) / square, im: (x.im * y.re - x.re * y.im) / square },
    top - bottom,
  );
}

function sqrt(z: Pair): Pair {
  const excess = excessOf(z);
  const { re, im } = complexLdexp(z, -excess);
  const larger = ldexp(Math.sqrt((Math.hypot(re, im) + Math.abs(re)) / 2), excess / 2);
  const smaller = larger === 0 ? 0 : Math.abs(z.im) / (2 * larger);
  const sign = z.im < 0 || Object.is(z.im, -0) ? -1 : 1;
  return re < 0 ? { re: smaller, im: sign * larger } : { re: larger, im: sign * smaller };
}

function exp({ re, im }: Pair): Pair {
  if (im === 0) return { re: Math.exp(re), im };
  const half = Math.exp(re / 2);
  return { re: half * Math.cos(im) * half, im: half * Math.sin(im) * half };
}

function log(z: Pair): Pair {
  const excess = excessOf(z);
  const { re, im } = complexLdexp(z, -excess);
  const [larger, smaller] = [Math.max(Math.abs(re), Math.abs(im)), Math.min(Math.abs(re), Math.abs(im))];
  // Near the unit circle the modulus would be rounded to 1.
  const isNearOne = larger > 0.5 && larger < 2;
  const size = isNearOne ? Math.log1p((larger - 1) * (larger + 1) + smaller ** 2) / 2 : Math.log(Math.hypot(re, im));
  return { re: size + excess * Math.LN2, im: Math.atan2(z.im, z.re) };
}

/** Each function takes numbers too. */
export interface ComplexFunctions {
  /** The number re + i·im. */
  (re: number, im?: number): Complex;
  add(z: Value, w: Value): Complex;
  subtract(z: Value, w: Value): Complex;
  multiply(z: Value, w: Value): Complex;
  /** z / w. Nothing on the way overflows or underflows. */
  divide(z: Value, w: Value): Complex;
  /** The modulus. */
  abs(z: Value): number;
  /** The angle, from −π to π. */
  arg(z: Value): number;
  conj(z: Value): Complex;
  /** The root whose real part is not negative. */
  sqrt(z: Value): Complex;
  exp(z: Value): Complex;
  /** The principal logarithm. */
  log(z: Value): Complex;
}

/** Makes complex numbers, and computes with them. */
export const Complex: ComplexFunctions = Object.assign((re: number, im = 0): Pair => ({ re, im }), {
  add: binary('add', (z, w) => ({ re: z.re + w.re, im: z.im + w.im })),
  subtract: binary('subtract', (z, w) => ({ re: z.re - w.re, im: z.im - w.im })),
  multiply: binary('multiply', (z, w) => ({ re: z.re * w.re - z.im * w.im, im: z.re * w.im + z.im * w.re })),
  divide: binary('divide', divide),
  abs: unary('abs', ({ re, im }) => Math.hypot(re, im)),
  arg: unary('arg', ({ re, im }) => Math.atan2(im, re)),
  conj: unary('conj', ({ re, im }) => ({ re, im: -im })),
  sqrt: unary('sqrt', sqrt),
  exp: unary('exp', exp),
  log: unary('log', log),
});

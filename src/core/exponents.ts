// Powers of two, by which a number is scaled exactly.
import type { Complex } from './complex.js';
import { type Dtype, isSingle } from './dtype.js';

/** The e for which |x| / 2^e is near 1; 0 for 0. */
export function exponentOf(x: number): number {
  return x === 0 ? 0 : Math.round(Math.log2(Math.abs(x)));
}

/** x·2^exponent, also where that power itself is out of range. */
export function ldexp(x: number, exponent: number): number {
  if (Math.abs(exponent) <= 1000) return x * 2 ** exponent;
  const third = Math.trunc(Math.max(-3000, Math.min(3000, exponent)) / 3);
  return x * 2 ** third * 2 ** third * 2 ** Math.max(-1002, Math.min(1002, exponent - 2 * third));
}

/** The exponent of `largest` if a product of a few such numbers could leave the range, and else 0. */
export function excessExponent(largest: number, dtype: Dtype): number {
  const exponent = exponentOf(largest);
  return Math.abs(exponent) > (isSingle(dtype) ? 16 : 100) ? exponent : 0;
}

/** Entry (i, j) is multiplied by 2^(rows[i] + cols[j]). */
export interface Scaling {
  rows: Int32Array;
  cols: Int32Array;
}

/** Rows, or columns, whose sizes are within this ratio of each other are left as they are. */
export const EQUILIBRATED_RATIO = 1 / 16;

/** The largest exponent that leaves room for the growth in a factorization or a substitution. */
export const ceilingOf = (dtype: Dtype): number => (isSingle(dtype) ? 64 : 800);

/** As `Math.hypot`, which is slow. */
export function modulusOf(re: number, im: number): number {
  const square = re * re + im * im;
  return square > 1e-280 && square < 1e280 ? Math.sqrt(square) : Math.hypot(re, im);
}

/** `ldexp` of both parts. */
export function complexLdexp({ re, im }: Complex, exponent: number): Complex {
  return { re: ldexp(re, exponent), im: ldexp(im, exponent) };
}

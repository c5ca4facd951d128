// Orders and scalings that depend only on the problem, and not on the units or the numbering that it comes in.
// They are found from the logarithms of the entries' sizes, and are applied by powers of two, which change no digit.

import { epsilon, realOf } from '../../core/dtype.js';
import type { Scaling } from '../../core/exponents.js';
import { EQUILIBRATED_RATIO } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import { newIntegers, type Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import { copyOf } from './blocks.js';
import { applyScaling, scaledCopy } from './equilibration.js';
import { absoluteOf, largestOf } from './reductions.js';
import type { Reals } from './types.js';
import { zerosOf } from './zeros.js';

/** A scaling, and then an order that makes the matrix block upper triangular. */
export interface Balancing extends Scaling {
  /** The row that goes to each place, counted from 1. */
  rowOrder: Int32Array;
  colOrder: Int32Array;
  /** For each place, the first place of its diagonal block. */
  starts: Int32Array;
}

/** A copy that the running task owns, with `change` applied to each integer. */
export function mapIntegers(integers: Int32Array, change = (value: number, _at: number): number => value): Int32Array {
  const result = newIntegers(integers.length);
  for (let at = 0; at < result.length; at++) result[at] = change(integers[at], at);
  return result;
}

export const negated = (exponents: Int32Array): Int32Array => mapIntegers(exponents, (exponent) => -exponent);

/** By how many powers of two the factors differ. */
export function spreadOf(exponents: Int32Array): number {
  let [least, most] = [Infinity, -Infinity];
  for (const exponent of exponents) [least, most] = [Math.min(least, exponent), Math.max(most, exponent)];
  return Math.max(0, most - least);
}

/** Whether most entries in each row and column are of one size. No other units would make such a matrix much better. */
export function* isEvenlyFilled(a: Matrix): Task<boolean> {
  return (yield* native.isEvenlyFilled(a)) !== 0;
}

/** Whether a scaling is strong enough to gain, or to cost, two digits. */
export function isStrong(scaling: Scaling | undefined): boolean {
  return scaling !== undefined && Math.max(spreadOf(scaling.rows), spreadOf(scaling.cols)) > 5;
}

const FEW_ROWS = 32;

/** Whether an entry that is not zero lies below ε^power times the largest. */
export function* hasTinyEntries(a: Matrix, power: number): Task<boolean> {
  const [moduli, tiny] = [yield* absoluteOf(a), epsilon(a.dtype) ** power * (yield* largestOf(a))];
  for (let j = 0; j < a.cols; j++) {
    if (j % 64 === 63) yield;
    if ((moduli.column(j) as Reals).some((modulus) => modulus > 0 && modulus < tiny)) return true;
  }
  return false;
}

/** Whether errors that are small beside a balanced matrix may be large in units that suit the problem better. */
export function* mayHideErrors({ matrix: balanced, balancing }: Posed): Task<boolean> {
  if (!balancing) return false;
  // A small matrix can be balanced by chance, with residue for some of its entries.
  if (!isStrong(balancing)) return balanced.rows <= FEW_ROWS && (yield* hasTinyEntries(balanced, 1 / 3));
  const { ratio } = yield* native.equilibrationRatio(balanced);
  if (ratio < EQUILIBRATED_RATIO || !(yield* isEvenlyFilled(balanced))) return true;
  // Entries off the diagonal may be of one size, and all be residue.
  const rest = yield* copyOf(balanced);
  for (let j = 0; j < rest.rows; j++) rest.set(j, j, 0);
  return 64 * (yield* largestOf(rest)) < (yield* largestOf(balanced));
}

/** For each entry, log₂ of the largest of 2^shifts[k]·|matrices[k]|. */
export function* logSizesOf(matrices: Matrix[], shifts: number[] = []): Task<Matrix> {
  const sizes = yield* zerosOf(realOf(matrices[0].dtype), matrices[0].rows, matrices[0].cols);
  for (const [k, a] of matrices.entries()) yield* native.logSizes(k > 0, shifts[k] ?? 0, a, sizes);
  return sizes;
}

/** The D⁻¹·A·D whose blocks have the least norms. Entries between blocks are not made smaller than 2^leastLevel. */
export function* similarityFor(sizes: Matrix, leastLevel = -Infinity): Task<Balancing> {
  const [order, starts, cols] = [0, 1, 2].map(() => newIntegers(sizes.rows));
  yield* native.balanceSimilarity(leastLevel, sizes, order, starts, cols);
  return { rows: negated(cols), cols, rowOrder: order, colOrder: order, starts };
}

/** A matrix in other units. Without a `balancing` it is the caller's own. */
export interface Posed {
  matrix: Matrix;
  balancing?: Balancing;
}

/** Balanced by a similarity, with which every function of a matrix commutes. A weak scaling is left out. */
export function* balanceSimilarly(a: Matrix, leastLevel?: number): Task<Posed> {
  if (yield* isEvenlyFilled(a)) return { matrix: a };
  const found = yield* similarityFor(yield* logSizesOf([a]), leastLevel);
  const balancing = isStrong(found) ? found : withoutScaling(found);
  return { matrix: yield* balancedCopy(a, balancing), balancing };
}

/**
 * Brings the entries with the largest product to the diagonal and makes them 1, and then balances the rest. `tight` also
 * raises small entries between blocks. Returns nothing if the places of the zeros alone make the matrix singular.
 */
export function* equivalenceFor(sizes: Matrix, tight = false): Task<Balancing | undefined> {
  const [rowOrder, colOrder, starts, rows, cols] = [0, 1, 2, 3, 4].map(() => newIntegers(sizes.rows));
  const { info } = yield* native.balanceEquivalence(tight, sizes, rowOrder, colOrder, starts, rows, cols);
  return info === 0 ? { rows, cols, rowOrder, colOrder, starts } : undefined;
}

export const isInOrder = (order: Int32Array): boolean => order.every((from, place) => from === place + 1);

/** Moves row `order[i]` to place i, or back. */
export function* permuteRows(a: Matrix, order: Int32Array, way: 'forward' | 'back'): Task<void> {
  if (!isInOrder(order)) yield* native.lapmr(way === 'forward', a, mapIntegers(order));
}

export function* permuteColumns(a: Matrix, order: Int32Array, way: 'forward' | 'back'): Task<void> {
  if (!isInOrder(order)) yield* native.lapmt(way === 'forward', a, mapIntegers(order));
}

/** The order n, n − 1, …, 1. */
export const reversal = (n: number): Int32Array => mapIntegers(newIntegers(n), (_, place) => n - place);

/** The order that moves nothing, counted from 1. */
export const inOrder = (length: number): Int32Array => mapIntegers(newIntegers(length), (_, place) => place + 1);

/** Puts the rows and the columns of a square matrix in reverse order. */
export function* reverse(a: Matrix): Task<void> {
  yield* permuteRows(a, reversal(a.rows), 'forward');
  yield* permuteColumns(a, reversal(a.rows), 'forward');
}

export function* reversedCopy(a: Matrix): Task<Matrix> {
  const copy = yield* copyOf(a);
  yield* reverse(copy);
  return copy;
}

/** A balanced copy of 2^exponent·A. */
export function* balancedCopy(a: Matrix, { rows, cols, rowOrder, colOrder }: Balancing, exponent = 0): Task<Matrix> {
  const copy = yield* scaledCopy(a, { rows: mapIntegers(rows, (shift) => shift + exponent), cols });
  yield* permuteRows(copy, rowOrder, 'forward');
  yield* permuteColumns(copy, colOrder, 'forward');
  return copy;
}

/** Undoes a balancing in place, and multiplies by 2^exponent. */
export function* unbalance(x: Matrix, { rows, cols, rowOrder, colOrder }: Balancing, exponent = 0): Task<void> {
  yield* permuteRows(x, rowOrder, 'back');
  yield* permuteColumns(x, colOrder, 'back');
  yield* applyScaling(x, { rows: mapIntegers(rows, (shift) => exponent - shift), cols: negated(cols) });
}

/** The same order, in the caller's units. */
function withoutScaling(balancing: Balancing): Balancing {
  const none = newIntegers(balancing.rows.length);
  return { ...balancing, rows: none, cols: none };
}

/** Of a matrix in block triangular order. They alone decide its eigenvalues, and whether it is singular. */
export function* diagonalBlocksOf(a: Matrix, { starts }: Balancing): Task<Matrix> {
  if (starts.at(-1) === 0) return a;
  const blocks = yield* copyOf(a);
  yield* native.keepDiagonalBlocks(starts, blocks);
  return blocks;
}

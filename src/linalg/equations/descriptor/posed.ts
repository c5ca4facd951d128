// One side of an equation with two terms: a pencil, in the units and the order in which it is reduced.

import { type Dtype, doubleOf, epsilon, isSingle } from '../../../core/dtype.js';
import { EQUILIBRATED_RATIO, exponentOf, type Scaling } from '../../../core/exponents.js';
import type { Matrix } from '../../../core/matrix.js';
import { newIntegers, type Task } from '../../../core/task.js';
import { native } from '../../../native/index.js';
import {
  absoluteOf,
  type Balancing,
  balancedCopy,
  balanceSimilarly,
  type Checked,
  checked,
  convert,
  equivalenceFor,
  type Input,
  identityOf,
  inOrder,
  isEvenlyFilled,
  largestOf,
  logSizesOf,
  mapIntegers,
  mayHideErrors,
  negated,
  scaledCopy,
  scaleExponentsOf,
  spreadOf,
  sumOf,
  timesPowerOfTwo,
  withinRange,
} from '../../internal/index.js';
import { scalesOf } from '../../schur/pencil.js';
import type { Pencil } from '../../schur/regularity.js';

/** The largest entry of each matrix is near 1. */
export interface PosedPencil extends Pencil {
  /** With the balancing undone, the caller's matrices are 2 to these powers times these. */
  exponents: [number, number];
  balancing: Balancing;
  /** `b` is the identity, so only similarities apply. */
  isStandard: boolean;
  /** Errors that are small in these units may be large in better ones. */
  isDoubtful: boolean;
}

/** The exponent of a zero matrix, whose term must not outweigh the other. */
const NOTHING = -10_000;

/** A small matrix can look balanced by chance, and costs little to check. */
const FEW_ROWS = 32;

function unbalanced(n: number): Balancing {
  const [none, order] = [newIntegers(n), inOrder(n)];
  return { rows: none, cols: none, rowOrder: order, colOrder: order, starts: none };
}

function* normalized(posed: PosedPencil): Task<PosedPencil> {
  const sizes = [yield* largestOf(posed.a), yield* largestOf(posed.b)];
  const [a, b] = [
    yield* timesPowerOfTwo(posed.a, -exponentOf(sizes[0])),
    yield* timesPowerOfTwo(posed.b, -exponentOf(sizes[1])),
  ];
  const [first, second] = sizes.map((size, k) => (size === 0 ? NOTHING : posed.exponents[k] + exponentOf(size)));
  return { ...posed, a, b, exponents: [first, second] };
}

function* needsNoBalancing({ a, b }: Pencil): Task<boolean> {
  for (const one of [a, b]) if ((yield* native.equilibrationRatio(one)).ratio < EQUILIBRATED_RATIO) return false;
  return (yield* isEvenlyFilled(a)) || (yield* isEvenlyFilled(b));
}

function* balanced(given: PosedPencil): Task<PosedPencil | undefined> {
  if (given.isStandard) {
    const { matrix: a, balancing } = yield* balanceSimilarly(given.a);
    return balancing && { ...given, a, balancing };
  }
  const scales = (yield* needsNoBalancing(given)) ? undefined : yield* scalesOf(given);
  if (!scales) return undefined;
  // Small entries between blocks stay small. Raising them would spread the right side beyond the range.
  const scale = scales.median;
  const balancing = (yield* equivalenceFor(yield* logSizesOf([given.a, given.b], [0, scale]))) as Balancing;
  const [a, b] = [yield* balancedCopy(given.a, balancing), yield* balancedCopy(given.b, balancing, scale)];
  return { ...given, a, b, balancing, exponents: [given.exponents[0], given.exponents[1] - scale] };
}

/** The pencil balanced, if that changes it, and then in the caller's units. With no `second`, that is the identity. */
export function* posingsOf(first: Input, second: Input | undefined): Task<PosedPencil[]> {
  const { dtype, rows: n } = first.matrix;
  const a = yield* withinRange(first, 'read');
  const b = second ? yield* withinRange(second, 'read') : { matrix: yield* identityOf(dtype, n), exponent: 0 };
  const given: PosedPencil = {
    a: a.matrix,
    b: b.matrix,
    exponents: [a.exponent, b.exponent],
    balancing: unbalanced(n),
    isStandard: !second,
    isDoubtful: n <= FEW_ROWS,
  };
  const other = yield* balanced(given);
  if (!other) return [yield* normalized(given)];
  const isDoubtful = given.isDoubtful || (yield* mayHideErrors({ matrix: other.a, balancing: other.balancing }));
  return [yield* normalized({ ...other, isDoubtful }), yield* normalized({ ...given, isDoubtful: true })];
}

/** The same order, with further exponents for the rows or for the columns. Those of the other side follow. */
export function* inOtherUnits(posed: PosedPencil, wanted: Partial<Scaling>): Task<PosedPencil> {
  const { a, b, balancing, isStandard } = posed;
  function* across(side: 'L' | 'R', exponents: Int32Array): Task<Int32Array> {
    if (isStandard) return negated(exponents);
    return yield* scaleExponentsOf(yield* sumOf(yield* absoluteOf(a), yield* absoluteOf(b)), side, exponents);
  }
  const rows = wanted.rows ?? (yield* across('L', wanted.cols as Int32Array));
  const scaling = { rows, cols: wanted.cols ?? (yield* across('R', rows)) };
  const joined = (before: Int32Array, order: Int32Array, more: Int32Array): Int32Array => {
    const sum = mapIntegers(before);
    for (const [place, from] of order.entries()) sum[from - 1] += more[place];
    return sum;
  };
  return yield* normalized({
    ...posed,
    a: yield* scaledCopy(a, scaling),
    b: yield* scaledCopy(b, scaling),
    balancing: {
      ...balancing,
      rows: joined(balancing.rows, balancing.rowOrder, scaling.rows),
      cols: joined(balancing.cols, balancing.colOrder, scaling.cols),
    },
  });
}

/** A copy of a right side whose largest entry is near 1 once it is balanced, and the exponent that was taken out. */
export function* balancedSide(c: Matrix, balancing: Balancing): Task<{ side: Matrix; exponent: number }> {
  const shifts = yield* scaleExponentsOf(c, 'R', balancing.rows);
  let least = Infinity;
  for (const [j, shift] of shifts.entries()) {
    if (shift - balancing.cols[j] < least && (yield* largestOf(c.column(j))) > 0) least = shift - balancing.cols[j];
  }
  const shift = least === Infinity ? 0 : least;
  return { side: yield* balancedCopy(c, balancing, shift), exponent: -shift };
}

/** Whether a right side that is even in the caller's units would underflow in these. */
export const needsWiderRange = ({ a, balancing }: PosedPencil): boolean =>
  isSingle(a.dtype) && Math.max(spreadOf(balancing.rows), spreadOf(balancing.cols)) > 32;

export function* widened({ matrix, largest }: Input): Task<Input> {
  return { matrix: yield* convert(matrix, doubleOf(matrix.dtype)), largest };
}

/** Rounds what was found in double precision. */
export function* narrowed(routine: string, dtype: Dtype, { result, index }: Checked<Matrix>): Task<Checked<Matrix>> {
  const rounded = yield* checked(routine, 'the solution', yield* convert(result, dtype));
  return { result: rounded, index: (index * epsilon(result.dtype)) / epsilon(dtype) };
}

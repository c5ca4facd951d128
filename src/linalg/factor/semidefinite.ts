// Cholesky's factorization with pivoting, which stops at the rank of a positive semidefinite matrix.

import { LapackError } from '../../core/errors.js';
import { excessExponent, exponentOf } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import { newIntegers, type Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import {
  copyOf,
  type Input,
  inOrder,
  keepBand,
  largestOf,
  mapIntegers,
  maxOf,
  multiplyInto,
  realDiagonalOf,
  roundingLevel,
  scaledCopy,
  zerosOf,
} from '../internal/index.js';
import { DefiniteSolver, type Pivoting, scaleRowsBy } from './definite-solver.js';

interface Attempt extends Pivoting {
  l: Matrix;
  /** What is left of A: the Schur complement of the first `rank` pivots. */
  rest: Matrix;
  /** The exponents by which A's rows and columns were scaled. */
  units: Int32Array;
}

/** Stops when no pivot is left above `cutoff` times the largest. */
function* attempt(a: Matrix, units: Int32Array, cutoff: number): Task<Attempt> {
  const n = a.rows;
  const scaled = yield* scaledCopy(a, { rows: units, cols: units });
  const [l, pivots] = [yield* copyOf(scaled), inOrder(units.length)];
  const least = cutoff * maxOf(realDiagonalOf(scaled));
  const canStart = cutoff < 1 && maxOf(realDiagonalOf(scaled)) > 0 && (yield* largestOf(scaled)) < Infinity;
  const rank = canStart ? (yield* native.pstrf('L', l, pivots, least)).rank : 0;
  yield* keepBand(l, Infinity, 0);
  yield* native.laset('A', 0, 0, l.block(0, rank, n, n - rank));
  const order = mapIntegers(pivots, (pivot) => pivot - 1);
  const [others, below] = [order.subarray(rank), l.block(rank, 0, n - rank, rank)];
  const rest = yield* zerosOf(a.dtype, n - rank, n - rank);
  yield* native.gatherEntries(scaled, true, others, true, others, rest);
  yield* multiplyInto(rest, below, below, 'NC', -1, 1);
  return { l, order, rank, rest, units };
}

/** Whether what is left is at most `limit`, once A is scaled by `units`. */
function* leavesLittle(found: Attempt, units: Int32Array, limit: number): Task<boolean> {
  const shifts = mapIntegers(found.order.subarray(found.rank), (i) => units[i] - found.units[i]);
  return (yield* largestOf(yield* scaledCopy(found.rest, { rows: shifts, cols: shifts }))) <= limit;
}

/** For a Hermitian matrix, which is only read. Without a `tolerance`, each row is judged in its own units. */
export function* factorSemidefinite(
  routine: string,
  a: Input,
  tolerance: number | undefined,
  name = 'a',
): Task<DefiniteSolver> {
  const { matrix, largest } = a;
  const [diagonal, noise] = [realDiagonalOf(matrix), roundingLevel(matrix)];
  const common = newIntegers(matrix.rows).fill(-(excessExponent(largest, matrix.dtype) >> 1));
  const level = newIntegers(matrix.rows).fill(-(exponentOf(largest) >> 1));
  const own = mapIntegers(level, (unit, i) => (diagonal[i] > 0 ? -(exponentOf(diagonal[i]) >> 1) : unit));
  // Rounding errors grow by some factor in the Schur complement.
  const slack = 32 * noise;

  const first = yield* attempt(matrix, common, tolerance ?? noise);
  let found: Attempt | undefined;
  if (tolerance === undefined && !(yield* leavesLittle(first, own, slack))) {
    const second = yield* attempt(matrix, own, noise);
    if (yield* leavesLittle(second, own, slack)) found = second;
  }
  if (!found && (yield* leavesLittle(first, level, 4 * (tolerance ?? 0) + slack))) found = first;
  if (!found) {
    const message = `${routine}: ${name} is not positive semidefinite: what is left after ${first.rank} pivots is indefinite`;
    throw new LapackError('ERR_NOT_POSITIVE_DEFINITE', message, { routine, info: first.rank + 1 });
  }
  const { l, order, rank, units } = found;
  yield* scaleRowsBy(
    l,
    mapIntegers(order, (i) => -units[i]),
  );
  return yield* DefiniteSolver.of(l, { order, rank });
}

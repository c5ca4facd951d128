// Two staircases part a pencil into its singular blocks, those at infinity, and a regular rest.

import type { Task } from '../../../core/task.js';
import { transposeOf } from '../../internal/index.js';
import type { Pencil } from '../../schur/regularity.js';
import { splitHiddenModes } from './hidden-modes.js';
import { climb, type Staircase, type Thresholds, type Twins, twinsOf } from './staircase.js';

export interface Structure {
  infinite: number[];
  rightIndices: number[];
  leftIndices: number[];
  /** Square pencils with no infinite eigenvalue. */
  regular: Pencil[];
  /** Which staircase, if any, was decided by rounding. Only the second has its result checked by eigenvectors. */
  lost?: 'first' | 'second';
  /** The least singular value that the first staircase kept. */
  kept: number;
  /** The largest that either took for zero. */
  dropped: number;
}

function* transposed({ a, b }: Pencil): Task<Pencil> {
  return { a: yield* transposeOf(a), b: yield* transposeOf(b) };
}

const orderOf = (regular: Pencil[]): number => regular.reduce((sum, { a }) => sum + a.rows, 0);

/** The indices and the regular part of a pencil whose B has full row rank. */
function* partWide(
  [pencil, twin]: Twins,
  thresholds: Thresholds,
): Task<Pick<Staircase, 'indices' | 'isLost' | 'dropped'> & { regular: Pencil[] }> {
  const { rows, cols } = pencil.a;
  if (rows === cols) return { indices: [], regular: [pencil], isLost: false, dropped: 0 };
  const tall: Twins = [yield* transposed(pencil), yield* transposed(twin)];
  const first = yield* climb(tall, thresholds, rows);
  const plain = { ...first, regular: [first.rest[0]] };
  const isDoubtful = first.isLost || first.dropped > 16 * thresholds.floor;
  const split = isDoubtful && (yield* splitHiddenModes(tall[0], thresholds));
  if (!split) return plain;
  const second = yield* climb(yield* twinsOf(split.rest, thresholds), thresholds, split.rest.a.cols);
  const regular = [split.modes, second.rest[0]];
  return orderOf(regular) < orderOf(plain.regular) ? plain : { ...second, regular };
}

function* attempt(pencil: Pencil, thresholds: Thresholds, isTransposed: boolean): Task<Structure> {
  const twins = yield* twinsOf(isTransposed ? yield* transposed(pencil) : pencil, thresholds);
  const first = yield* climb(twins, thresholds);
  const second = yield* partWide(first.rest, thresholds);
  const [leftIndices, rightIndices] = isTransposed ? [second.indices, first.indices] : [first.indices, second.indices];
  const lost = first.isLost ? 'first' : second.isLost ? 'second' : undefined;
  const { infinite, kept } = first;
  const dropped = Math.max(first.dropped, second.dropped);
  return { infinite, rightIndices, leftIndices, regular: second.regular, lost, kept, dropped };
}

/** A singular value within this factor of the floor may be rounding, and if it is kept it magnifies all later errors. */
const BORDERLINE = 1024;

/** Where rounding decides a staircase, other ways are tried, and one that it does not decide is taken. */
export function* structureOf(pencil: Pencil, thresholds: Thresholds): Task<Structure> {
  // The first staircase is the one that must not be long, and a wide pencil seldom has left indices.
  const isTall = pencil.a.rows > pencil.a.cols;
  const found = yield* attempt(pencil, thresholds, isTall);
  // The twins may agree by chance. A value that was kept, and is less than one that was not, shows the same doubt.
  if (!found.lost && found.dropped <= found.kept) return found;
  const isBetter = ({ lost, regular }: Structure): boolean =>
    found.lost === 'first' ? lost !== 'first' : !lost && orderOf(regular) >= orderOf(found.regular);
  const floor = Math.min(BORDERLINE * thresholds.floor, thresholds.ceiling);
  const looser = found.kept <= floor && (yield* attempt(pencil, { ...thresholds, floor }, isTall));
  if (looser && isBetter(looser)) return looser;
  if (!found.lost) return found;
  const other = yield* attempt(pencil, thresholds, !isTall);
  return isBetter(other) ? other : found;
}

// Keeps norms and their products finite. Unlike `bringIntoRange` it shrinks a matrix no further than it must, since
// its smallest entries can still matter once it has been balanced.

import { isSingle, type Vector } from '../../core/dtype.js';
import { exponentOf } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import type { Task } from '../../core/task.js';
import { copyOf } from './blocks.js';
import type { Input } from './inputs.js';
import { checked } from './reductions.js';
import { scaleByPowerOfTwo } from './scaling.js';

/** The original is 2^exponent times `matrix`. */
export interface Scaled {
  matrix: Matrix;
  exponent: number;
}

/** Scales a task's `own` input in place, and copies one that may only be read. */
export function* withinRange({ matrix, largest }: Input, use: 'own' | 'read'): Task<Scaled> {
  const [size, limit] = [exponentOf(largest), isSingle(matrix.dtype) ? 32 : 400];
  const exponent = size < -limit ? size : Math.max(0, size - limit);
  if (exponent === 0) return { matrix, exponent };
  const scaled = use === 'own' ? matrix : yield* copyOf(matrix);
  yield* scaleByPowerOfTwo(scaled, -exponent);
  return { matrix: scaled, exponent };
}

/** Multiplies a result by 2^exponent in place. `what` is its name in the message, should it overflow. */
export function* unscaled<R extends Matrix | Vector>(
  routine: string,
  what: string,
  result: R,
  exponent: number,
): Task<R> {
  yield* scaleByPowerOfTwo(result, exponent);
  return exponent > 0 ? yield* checked(routine, what, result) : result;
}

/** Below this, underflow takes digits. */
export const underflowOf = ({ dtype }: Matrix): number => (isSingle(dtype) ? 2 ** -100 : 2 ** -960);

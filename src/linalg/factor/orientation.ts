// The options `trans` and `side`, brought back to a matrix or its adjoint on the left.

import type { Matrix } from '../../core/matrix.js';
import { choiceOption } from '../../core/options.js';
import { requireRows, shapeError } from '../../core/shapes.js';
import { done, type Task } from '../../core/task.js';
import { TRANSPOSES, type Transpose } from '../elementwise/product-form.js';
import { conjugate, matrixOrVectorArgument, type Operand, type Trans, transposeOf } from '../internal/index.js';

export interface OrientationOptions {
  /** Uses the matrix as it is (`'N'`, the default), its transpose (`'T'`) or its conjugate transpose (`'C'`). */
  trans?: Transpose;
  /** With `'right'` the matrix stands on the right, as in X·A = B. A vector then counts as a row. */
  side?: 'left' | 'right';
}

/** X·A is the transpose of Aᵀ·Xᵀ, and Aᵀ·X the conjugate of Aᴴ·conj(X). */
export interface Orientation {
  trans: Trans;
  /** The other operand and the result are conjugated. */
  conjugates: boolean;
  isRight: boolean;
}

const AS_GIVEN: Orientation = { trans: 'N', conjugates: false, isRight: false };

const SIDES = ['left', 'right'] as const;

export function readOrientation(routine: string, options: OrientationOptions | undefined): Orientation {
  if (options === undefined) return AS_GIVEN;
  const trans = choiceOption(routine, 'trans', options?.trans, TRANSPOSES) ?? 'N';
  const isRight = choiceOption(routine, 'side', options?.side, SIDES) === 'right';
  const transposes = (trans !== 'N') !== isRight;
  return { trans: transposes ? 'C' : 'N', conjugates: transposes !== (trans === 'C'), isRight };
}

/** The other operand, which meets the matrix `other` with `length` rows, or columns on the right. */
export function orientedArgument(
  routine: string,
  name: string,
  value: unknown,
  { isRight }: Pick<Orientation, 'isRight'>,
  length: number,
  other: string,
): Operand {
  const operand = matrixOrVectorArgument(routine, name, value);
  if (!isRight || operand.isVector) return requireRows(operand, length, other);
  if (operand.cols === length) return operand;
  throw shapeError(operand, `have ${length} column${length === 1 ? '' : 's'} to match ${other}`);
}

/** Takes that operand to the left, or the result back. It may work in `matrix`. */
export function turned(matrix: Matrix, { isVector }: Operand, { conjugates, isRight }: Orientation): Task<Matrix> {
  if (isRight && !isVector) return transposeOf(matrix, conjugates ? 'C' : 'T');
  return conjugates ? conjugate(matrix) : done(matrix);
}

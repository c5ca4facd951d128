// The everyday operations on sparse matrices. A result is sparse if all the matrices that it is made from are.

import type { Dtype, Vector } from '../../core/dtype.js';
import { argumentError } from '../../core/errors.js';
import type { Matrix } from '../../core/matrix.js';
import { requireShape } from '../../core/shapes.js';
import { checkColumns } from '../../core/sparse-checks.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import type { Task } from '../../core/task.js';
import {
  checked,
  copyOf,
  isScalar,
  largestOf,
  matrixOrVectorArgument,
  type Operand,
  overflowError,
  passInputs,
  transposeInto,
  transposeOf,
  zerosOf,
} from '../internal/index.js';
import { sparseMultiple, sparseProduct, sparseSum, sparseTranspose, withValues } from '../sparse/arithmetic.js';
import { type AnyMatrix, addAnyInto, applyInto, entriesOf, isSparse } from '../sparse/either.js';
import { type AnyOperand, borrowAny, sparseArgument, withOwnPattern } from '../sparse/inputs.js';
import { deliver, outArgument, requirePrecision } from './out.js';
import type { Product, Transpose } from './product-form.js';

/** A `SparseMatrix` if `A` is one. */
export type OrSparse<A, D extends Dtype, Dense> = A extends SparseMatrix ? SparseMatrix<D> : Dense;

export function anyOrVectorArgument(routine: string, name: string, value: unknown): AnyOperand {
  return isSparse(value) ? sparseArgument(routine, name, value) : matrixOrVectorArgument(routine, name, value);
}

function refuseOut(routine: string, out: unknown): void {
  if (out !== undefined) throw argumentError(routine, 'out', 'be left out where the result is sparse', 'is given');
}

/** As `passInputs`, which lets NaN through. */
function* passAny(operands: AnyOperand[]): Task<AnyMatrix[]> {
  const inputs = yield* borrowAny(operands, undefined, function* (dense) {
    return (yield* passInputs(dense)).map((matrix) => matrix && { matrix, largest: Number.NaN });
  });
  return inputs.map(({ matrix }) => matrix);
}

/** What `change` makes of one sparse argument, which it may only read. */
export function* fromSparse<Result>(
  routine: string,
  a: SparseMatrix,
  change: (a: SparseMatrix) => Task<Result>,
  out?: unknown,
): Task<Result> {
  refuseOut(routine, out);
  const [matrix] = yield* passAny([sparseArgument(routine, 'a', a)]);
  return yield* change(matrix as SparseMatrix);
}

/** The same pattern, with what a whole function makes of the values as a vector. */
export function* withMappedValues(
  routine: string,
  a: SparseMatrix,
  map: (values: Vector) => Task<unknown>,
  out?: unknown,
): Task<SparseMatrix> {
  refuseOut(routine, out);
  checkColumns(routine, a, 'a');
  return withValues(withOwnPattern(a), (yield* map(a.values)) as Vector);
}

/** A + sign·B, where one or both are sparse. Nothing is broadcast, since that would fill the matrix. */
export function* addSparse(
  routine: string,
  a: unknown,
  b: unknown,
  sign: 1 | -1,
  room: unknown,
): Task<AnyMatrix | Vector> {
  if (isScalar(a) || isScalar(b)) {
    throw argumentError(routine, isScalar(a) ? 'b' : 'a', 'be dense to go with a number', 'is a SparseMatrix');
  }
  const first = anyOrVectorArgument(routine, 'a', a);
  const { rows, cols } = first;
  const second = requireShape(anyOrVectorArgument(routine, 'b', b), rows, cols, 'a');
  if (isSparse(a) && isSparse(b)) refuseOut(routine, room);
  const out = outArgument(routine, room, rows, cols);
  const [x, y] = yield* passAny([first, second]);
  if (out) requirePrecision(out, x.dtype);
  const sum = isSparse(x) && isSparse(y) ? yield* sparseSum(x, y, 1, sign) : yield* zerosOf(x.dtype, rows, cols);
  if (!isSparse(sum)) {
    yield* addAnyInto(sum, x);
    yield* addAnyInto(sum, y, sign);
  }
  const isBounded = function* (matrix: AnyMatrix): Task<boolean> {
    return (yield* largestOf(entriesOf(matrix))) < Infinity;
  };
  if (!(yield* isBounded(sum)) && (yield* isBounded(x)) && (yield* isBounded(y)))
    throw overflowError(routine, 'the result', x.dtype);
  return isSparse(sum) ? sum : yield* deliver(out, sum, first.isVector === true);
}

function* oriented<M extends AnyMatrix>(a: M, trans: Transpose): Task<M> {
  if (trans === 'N') return a;
  return (isSparse(a) ? yield* sparseTranspose(a, trans) : yield* transposeOf(a, trans)) as M;
}

/** alpha·op(A)·op(B) + beta·out, where one or both factors are sparse. */
export function* multiplySparse({
  a,
  b,
  transa,
  transb,
  alpha,
  beta,
  rows,
  cols,
  out,
}: Product<AnyOperand>): Task<AnyMatrix | Vector> {
  const { routine } = a;
  if (isSparse(a.source) && isSparse(b.source)) refuseOut(routine, out);
  const least = typeof alpha === 'number' && typeof beta === 'number' ? 'float32' : 'complex64';
  const [{ matrix: x }, { matrix: y }, held] = yield* borrowAny(
    [a, b, beta === 0 ? undefined : (out as Operand | undefined)],
    least,
  );
  if (isSparse(x) && isSparse(y)) {
    const product = yield* sparseProduct(yield* oriented(x, transa), yield* oriented(y, transb));
    const result = alpha === 1 ? product : yield* sparseMultiple(product, alpha);
    yield* checked(routine, 'the product', result.values);
    return result;
  }
  if (out) requirePrecision(out, x.dtype);
  const c = held ? yield* copyOf(held.matrix as Matrix) : yield* zerosOf(x.dtype, rows, cols);
  if (isSparse(x)) {
    yield* applyInto(c, x, yield* oriented(y as Matrix, transb), transa, alpha, beta);
  } else {
    // The sparse factor must stand on the left: Cᵀ = op(B)ᵀ·op(A)ᵀ.
    const turned = yield* transposeOf(c);
    yield* applyInto(
      turned,
      yield* oriented(y, transb),
      yield* transposeOf(yield* oriented(x, transa)),
      'T',
      alpha,
      beta,
    );
    yield* transposeInto(c, turned, 'T');
  }
  return yield* deliver(out, yield* checked(routine, 'the product', c), b.isVector === true && transb === 'N');
}

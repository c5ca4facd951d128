// Products of matrices and of vectors.

import { type ComplexOf, type Dtype, isSingle, promote, type Scalar, type Vector } from '../../core/dtype.js';
import { argumentError, checkOptions } from '../../core/errors.js';
import { exponentOf, ldexp } from '../../core/exponents.js';
import { type BothForms, defineFunction, type Mode, type Returned } from '../../core/function.js';
import { Matrix } from '../../core/matrix.js';
import { choiceOption } from '../../core/options.js';
import { requireShape, shapeError } from '../../core/shapes.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import type { Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import {
  type Abortable,
  borrowInputs,
  type Common,
  checked,
  copyOf,
  type Entries,
  type Like,
  matrixOrVectorArgument,
  type Operand,
  type Overwriting,
  overflowError,
  passInputs,
  precisionOf,
  requireFinite,
  timesPowerOfTwo,
  type VectorLike,
  zerosOf,
} from '../internal/index.js';
import type { Weight } from '../sparse/arithmetic.js';
import { isSparse } from '../sparse/either.js';
import type { AnyOperand } from '../sparse/inputs.js';
import { finiteScalar } from './algebra.js';
import {
  deliver,
  isSameView,
  type OrOut,
  type Out,
  type OutOptions,
  outArgument,
  type Room,
  requirePrecision,
  roomFor,
  sharesEntries,
} from './out.js';
import { type Product, TRANSPOSES, type Transpose } from './product-form.js';
import { matmulAtOnce } from './short-cuts.js';
import { anyOrVectorArgument, multiplySparse, type OrSparse } from './sparse.js';

export interface MatmulOptions<O extends Room = Room, W extends Weight = Weight, T extends Transpose = Transpose>
  extends OutOptions<O> {
  /** What is done to `a` first, without a copy. By default `'N'`, which is nothing. */
  transa?: Transpose;
  /** The same for `b`. */
  transb?: T;
  /** The weight of the product. By default 1. */
  alpha?: W;
  /** The weight of what `out` holds, to which the product is added. By default 0, and `out` is then not read. */
  beta?: Weight;
}

/** The kernel has found NaN or infinity before it wrote anything. */
const FLAWED_INPUT = 1;

const OPTIONS = ['transa', 'transb', 'alpha', 'beta', 'out', 'overwrite'];

function requireApart({ routine, source }: Out, input: AnyOperand): void {
  if (!(input.source instanceof Matrix && sharesEntries(input.source, source))) return;
  const rule = 'have memory of its own, as it is written while the factors are read';
  throw argumentError(routine, 'out', rule, `shares entries with ${input.name}`);
}

export function readProduct<Factor extends AnyOperand>(
  a: Factor,
  b: Factor,
  options: MatmulOptions | undefined,
): Product<Factor> {
  const { routine } = a;
  const transa = choiceOption(routine, 'transa', options?.transa, TRANSPOSES) ?? 'N';
  const transb = choiceOption(routine, 'transb', options?.transb, TRANSPOSES) ?? 'N';
  const inner = transa === 'N' ? a.cols : a.rows;
  if ((transb === 'N' ? b.rows : b.cols) !== inner) {
    const unit = transb !== 'N' ? 'column' : b.isVector ? 'element' : 'row';
    const rule = `have ${inner} ${unit}${inner === 1 ? '' : 's'} to match the ${transa === 'N' ? 'columns' : 'rows'} of a`;
    throw shapeError({ ...b, isVector: unit === 'element' }, rule);
  }
  const rows = transa === 'N' ? a.rows : a.cols;
  const cols = transb === 'N' ? b.cols : b.rows;
  const alpha = finiteScalar(routine, 'alpha', options?.alpha ?? 1);
  const beta = finiteScalar(routine, 'beta', options?.beta ?? 0);
  const out = outArgument(routine, options?.out, rows, cols);
  if (out) {
    requireApart(out, a);
    requireApart(out, b);
  } else if (beta !== 0) {
    throw argumentError(routine, 'beta', 'come with out, whose weight it is', 'there is none');
  }
  return { a, b, transa, transb, alpha, beta, rows, cols, out };
}

const sizeOf = (x: Weight): number => (typeof x === 'number' ? Math.abs(x) : Math.max(Math.abs(x.re), Math.abs(x.im)));

function requireInRange({ routine }: Operand, name: string, weight: Weight): void {
  const size = sizeOf(weight);
  if (size === 0 || (size > 2 ** -126 && size < 2 ** 127)) return;
  throw argumentError(
    routine,
    name,
    'lie in the range of single precision, as the factors do',
    `has a size of ${size}`,
  );
}

function* multiplied({ a, b, transa, transb, alpha, beta, rows, cols, out }: Product): Task<Matrix | Vector> {
  const adds = sizeOf(beta) !== 0;
  const isGram =
    (transa === 'N') !== (transb === 'N') &&
    (a.source === b.source ||
      (a.source instanceof Matrix && b.source instanceof Matrix && isSameView(a.source, b.source)));
  const operands = [a, isGram ? undefined : b, adds ? out : undefined] as const;
  const isReal = typeof alpha === 'number' && typeof beta === 'number';
  const least = isReal ? 'float32' : 'complex64';
  // As an input, `out` would have a say in the precision.
  if (out && adds) requirePrecision(out, promote(least, promote(precisionOf(a), precisionOf(b))));
  const inputs = yield* passInputs(operands, least);
  const x = inputs[0];
  if (isSingle(x.dtype)) {
    requireInRange(a, 'alpha', alpha);
    requireInRange(a, 'beta', beta);
  }
  const held = inputs[2];
  const c = !held ? yield* roomFor(out, x.dtype, rows, cols) : held === out?.source ? held : yield* copyOf(held);
  const [opa, opb] = [TRANSPOSES.indexOf(transa), TRANSPOSES.indexOf(transb)];
  const inner = opa === 0 ? a.cols : a.rows;
  const flaw = yield* native.checkedProduct(opa, opb, isGram, !!out, inner, alpha, x, inputs[1], adds, beta, c);
  if (flaw) {
    yield* requireFinite(operands, flaw === FLAWED_INPUT ? inputs : inputs.slice(0, 2));
    throw overflowError(a.routine, 'the product', x.dtype);
  }
  return yield* deliver(out, c, b.isVector && transb === 'N');
}

function matmulTask(a: unknown, b: unknown, options?: MatmulOptions): Task<Matrix | SparseMatrix | Vector> {
  checkOptions('matmul', options, OPTIONS);
  if (isSparse(a) || isSparse(b))
    return multiplySparse(
      readProduct(anyOrVectorArgument('matmul', 'a', a), anyOrVectorArgument('matmul', 'b', b), options),
    );
  return multiplied(
    readProduct(matrixOrVectorArgument('matmul', 'a', a), matrixOrVectorArgument('matmul', 'b', b), options),
  );
}

type Weighted<W, D extends Dtype> = W extends number ? D : ComplexOf<D>;

type Multiplied<A, B, T, D extends Dtype> = B extends SparseMatrix
  ? OrSparse<A, D, Matrix<D>>
  : Like<T extends 'N' ? B : Matrix, D>;

interface Matmul<M extends Mode> {
  /**
   * alpha·op(A)·op(B) + beta·out, which is a vector if `b` is one and is not transposed. A matrix times its own transpose
   * or adjoint takes half the time, and is exactly symmetric or Hermitian. Two sparse factors give a sparse product.
   * `overwrite` has no effect.
   * @throws `ERR_ARGUMENT` if `out` shares entries with `a` or `b`.
   */
  <
    A extends Entries | SparseMatrix,
    B extends Entries | SparseMatrix,
    O extends Room = undefined,
    W extends Weight = number,
    T extends Transpose = 'N',
  >(
    a: A,
    b: B,
    options?: MatmulOptions<O, W, T>,
  ): Returned<M, OrOut<O, Multiplied<A, B, T, Weighted<W, Common<[A, B]>>>>>;
}

/** The matrix product. */
export const matmul: BothForms<Matmul<'plain'>, Matmul<'async'>, Matmul<'task'>> = defineFunction(
  matmulTask,
  matmulAtOnce,
);

/** One row or one column will do for a vector. */
function lineArgument(routine: string, name: string, value: unknown): Operand {
  const operand = matrixOrVectorArgument(routine, name, value);
  if (operand.rows === 1 || operand.cols === 1) return operand;
  throw shapeError(operand, 'be a vector, or have one row or one column');
}

function outerTask(x: unknown, y: unknown, options?: OutOptions): Task<Matrix> {
  checkOptions('outer', options, ['out']);
  const [a, b] = [lineArgument('outer', 'x', x), lineArgument('outer', 'y', y)];
  const [transa, transb] = [a.cols === 1 ? 'N' : 'T', b.cols === 1 ? 'T' : 'N'] as const;
  return multiplied(readProduct(a, b, { transa, transb, out: options?.out })) as Task<Matrix>;
}

interface Outer<M extends Mode> {
  /** The matrix whose entry (i, j) is xᵢ·yⱼ. Nothing is conjugated. */
  <X extends Entries, Y extends Entries>(
    x: X,
    y: Y,
    options?: Abortable & { out?: Matrix<Common<[X, Y]>> },
  ): Returned<M, Matrix<Common<[X, Y]>>>;
}

/** The outer product x·yᵀ. */
export const outer: BothForms<Outer<'plain'>, Outer<'async'>, Outer<'task'>> = defineFunction(outerTask);

const isFiniteScalar = (x: Scalar): boolean => Number.isFinite(sizeOf(x));

function* dotTask(x: unknown, y: unknown, options?: Abortable): Task<Scalar> {
  checkOptions('dot', options, []);
  const first = matrixOrVectorArgument('dot', 'x', x);
  const operands = [first, requireShape(matrixOrVectorArgument('dot', 'y', y), first.rows, first.cols, 'x')] as const;
  const inputs = yield* passInputs(operands);
  const { total } = yield* native.dotEntries(inputs[0], inputs[1]);
  if (isFiniteScalar(total)) return total;
  // Terms that overflow may cancel.
  const shifts = (yield* requireFinite(operands, inputs)).map((largest) => Math.max(0, exponentOf(largest) - 480));
  const scaled = [yield* timesPowerOfTwo(inputs[0], -shifts[0]), yield* timesPowerOfTwo(inputs[1], -shifts[1])];
  const { total: part } = yield* native.dotEntries(scaled[0], scaled[1]);
  const restored = (value: number): number => ldexp(value, shifts[0] + shifts[1]);
  return typeof part === 'number' ? restored(part) : { re: restored(part.re), im: restored(part.im) };
}

interface Dot<M extends Mode> {
  /** Σ conj(xᵢ)·yᵢ over two vectors, or two matrices of one shape. It is summed in double precision. */
  <X extends Entries, Y extends Entries>(x: X, y: Y, options?: Abortable): Returned<M, Scalar<Common<[X, Y]>>>;
}

/** The inner product xᴴ·y. */
export const dot: BothForms<Dot<'plain'>, Dot<'async'>, Dot<'task'>> = defineFunction(dotTask);

function* kronTask(a: unknown, b: unknown, options?: Overwriting): Task<Matrix | Vector> {
  checkOptions('kron', options, ['overwrite']);
  const operands = [matrixOrVectorArgument('kron', 'a', a), matrixOrVectorArgument('kron', 'b', b)] as const;
  const [A, B] = yield* borrowInputs(operands);
  const [x, y] = [A.matrix, B.matrix];
  const product = yield* zerosOf(x.dtype, x.rows * y.rows, x.cols * y.cols);
  yield* native.kroneckerProduct(x, y, product);
  if (!(A.largest * B.largest < (isSingle(x.dtype) ? 1e37 : 1e307))) yield* checked('kron', 'the product', product);
  return operands.every(({ isVector }) => isVector) ? product.data : product;
}

interface Kron<M extends Mode> {
  /**
   * The matrix whose block (i, j) is aᵢⱼ·B. A vector counts as one column, and two give a vector.
   * `overwrite` has no effect.
   */
  <A extends Entries, B extends Entries>(
    a: A,
    b: B,
    options?: Overwriting,
  ): Returned<M, A extends VectorLike ? Like<B, Common<[A, B]>> : Matrix<Common<[A, B]>>>;
}

/** The Kronecker product A ⊗ B. */
export const kron: BothForms<Kron<'plain'>, Kron<'async'>, Kron<'task'>> = defineFunction(kronTask);

import { type Dtype, partsOf, storageOf } from '../../core/dtype.js';
import { checkOptions } from '../../core/errors.js';
import { ldexp } from '../../core/exponents.js';
import { type BothForms, defineFunction, type Mode, type Returned } from '../../core/function.js';
import type { Matrix } from '../../core/matrix.js';
import { flagOption } from '../../core/options.js';
import { requireShape } from '../../core/shapes.js';
import { newIntegers, type Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import {
  type Abortable,
  type Balancing,
  balancedCopy,
  borrowInputs,
  type Common,
  checked,
  copyInputs,
  inOrder,
  type MatrixLike,
  matrixArgument,
  overflowError,
  realsOf,
  squareArgument,
  zerosOf,
} from '../internal/index.js';
import { fittedUnitsOf } from './fitted-units.js';
import { balancedAt, scalesOf } from './pencil.js';
import type { Pencil } from './regularity.js';

export interface BalanceOptions<B extends MatrixLike | undefined = MatrixLike | undefined> extends Abortable {
  /** Balances the pencil A − λ·B, which may be singular or rectangular. */
  b?: B;
  /** Whether rows and columns may change places, to show a block triangular structure. By default true. */
  permute?: boolean;
}

export type BalanceResult<D extends Dtype = Dtype, B = undefined> = {
  /** left·A·right, which has the same eigenvalues. */
  a: Matrix<D>;
  /** A permutation of powers of two. Without `b` it is the inverse of `right`. */
  left: Matrix<D>;
  /** A permutation of powers of two, which takes eigenvectors of the result to those of the original. */
  right: Matrix<D>;
} & (B extends undefined ? unknown : { /** left·B·right. */ b: Matrix<D> });

function* transformOf(dtype: Dtype, side: 'left' | 'right', order: Int32Array, factors: number[]): Task<Matrix> {
  const transform = yield* zerosOf(dtype, order.length, order.length);
  const [n, entries, parts] = [order.length, storageOf(transform.data), partsOf(dtype)];
  for (let place = 0; place < n; place++) {
    const from = order[place] - 1;
    const at = parts * (side === 'left' ? place + n * from : from + n * place);
    entries[at] = factors[place];
    if (entries[at] === 0 || entries[at] === Infinity) throw overflowError('balance', 'the scaling', dtype);
  }
  return transform;
}

function* balanceMatrix(a: Matrix, permutes: boolean): Task<BalanceResult> {
  const { dtype, rows: n } = a;
  const record = realsOf(dtype, Array(n).fill(1));
  const { ilo, ihi } = yield* native.gebal(permutes ? 'B' : 'S', a, record);
  // Outside its range the record holds exchanges, which were made from the two ends inwards.
  const order = inOrder(n);
  const exchanged = [...Array.from({ length: n - ihi }, (_, k) => n - 1 - k), ...Array(Math.max(0, ilo - 1)).keys()];
  for (const j of exchanged) [order[j], order[record[j] - 1]] = [order[record[j] - 1], order[j]];
  const factors = Array.from(record, (factor, j) => (j >= ilo - 1 && j < ihi ? factor : 1));
  const left = yield* transformOf(
    dtype,
    'left',
    order,
    factors.map((factor) => 1 / factor),
  );
  return { a, left, right: yield* transformOf(dtype, 'right', order, factors) };
}

function* balancePencil(pencil: Pencil, permutes: boolean): Task<BalanceResult<Dtype, Matrix>> {
  const { dtype, rows: m, cols: n } = pencil.a;
  const scales = m === n && n > 0 ? yield* scalesOf(pencil) : undefined;
  const unmoved = { rowOrder: inOrder(m), colOrder: inOrder(n), starts: newIntegers(n) };
  const found = scales ? (yield* balancedAt(pencil, scales.median)).balancing : yield* fittedUnitsOf(pencil);
  const balancing: Balancing = permutes ? { ...unmoved, ...found } : { ...found, ...unmoved };
  const sideOf = (side: 'left' | 'right', order: Int32Array, exponents: Int32Array): Task<Matrix> =>
    transformOf(
      dtype,
      side,
      order,
      Array.from(order, (from) => ldexp(1, exponents[from - 1])),
    );
  return {
    a: yield* balancedCopy(pencil.a, balancing),
    b: yield* checked('balance', 'b', yield* balancedCopy(pencil.b, balancing)),
    left: yield* sideOf('left', balancing.rowOrder, balancing.rows),
    right: yield* sideOf('right', balancing.colOrder, balancing.cols),
  };
}

function* balanceTask(value: unknown, options?: BalanceOptions): Task<BalanceResult> {
  checkOptions('balance', options, ['b', 'permute']);
  const permutes = flagOption('balance', 'permute', options?.permute ?? true);
  if (options?.b === undefined) {
    const [{ matrix }] = yield* copyInputs([squareArgument('balance', 'a', value)]);
    return yield* balanceMatrix(matrix, permutes);
  }
  const first = matrixArgument('balance', 'a', value);
  const second = requireShape(matrixArgument('balance', 'b', options.b), first.rows, first.cols, 'a');
  const [a, b] = yield* borrowInputs([first, second]);
  return yield* balancePencil({ a: a.matrix, b: b.matrix }, permutes);
}

interface Balance<M extends Mode> {
  /** Scales rows and columns by powers of two until they are alike in size. That changes no eigenvalue, and no digit. */
  <A extends MatrixLike, B extends MatrixLike | undefined = undefined>(
    a: A,
    options?: BalanceOptions<B>,
  ): Returned<M, BalanceResult<Common<[A, B]>, B>>;
}

/** Balances a matrix by a similarity, or a pencil by an equivalence. */
export const balance: BothForms<Balance<'plain'>, Balance<'async'>, Balance<'task'>> = defineFunction(balanceTask);

// Sums, transposes and products. None looks at its entries, so NaN and overflow are passed on.

import type { Complex } from '../core/complex.js';
import { type Dtype, dtypeOf, isComplex, type Vector } from '../core/dtype.js';
import { argumentError, checkInteger } from '../core/errors.js';
import { Matrix } from '../core/matrix.js';
import { choiceOption, flagOption } from '../core/options.js';
import { rangesOf } from '../core/ranges.js';
import { newVector, type Task } from '../core/task.js';
import { combineInto, finiteScalar } from '../linalg/elementwise/algebra.js';
import { TRANSPOSES, type Transpose } from '../linalg/elementwise/product-form.js';
import { addInto, asColumn, scaleBy } from '../linalg/internal/index.js';
import { native } from '../native/index.js';
import type { Input } from './arrays.js';
import { begin, type Common, type Options, type Results, run } from './run.js';

/** A batch as a matrix, with one problem in each column. */
function byColumns(array: Vector, size: number): Matrix {
  return new Matrix(array, size, array.length / size, size, dtypeOf(array) as Dtype);
}

function combine(name: 'add' | 'subtract', a: unknown, b: unknown, options: Options<'add'>): Results<'add'> {
  const { dtype, n } = begin(name, a, options, 'm', 'broadcast');
  const m = checkInteger(name, 'm', options.m ?? n, 1);
  const inputs: Input[] = [
    ['a', a, m, n],
    ['b', b, m, n],
  ];
  return run(name, dtype, options, inputs, { c: [dtype, m * n] } as const, {
    kernel: (_, [A, B], { c }) => combineInto(name, byColumns(c, m * n), byColumns(A, m * n), byColumns(B, m * n)),
    worksInPlace: true,
  });
}

export const add = (a: unknown, b: unknown, options: Options<'add'>): Results<'add'> => combine('add', a, b, options);

export const subtract = (a: unknown, b: unknown, options: Options<'subtract'>): Results<'subtract'> =>
  combine('subtract', a, b, options);

function transposeInto(target: Vector, a: Vector, rows: number, cols: number, order: 'C' | 'R', conjugates: boolean) {
  const [m, n] = order === 'C' ? [rows, cols] : [cols, rows];
  return native.batchTranspose(a.length / (m * n), conjugates, m, n, a, target);
}

export function transpose(a: unknown, options: Options<'transpose'>): Results<'transpose'> {
  const { dtype, n } = begin('transpose', a, options, 'm', 'conjugate');
  const m = checkInteger('transpose', 'm', options.m ?? n, 1);
  const conjugates = flagOption('transpose', 'conjugate', options.conjugate);
  return run('transpose', dtype, options, [['a', a, m, n]], { transpose: [dtype, m * n] } as const, {
    kernel: ([, , order], [A], results) => transposeInto(results.transpose, A, m, n, order, conjugates),
  });
}

/** The transposes and the products of so many elements stay in the cache from one step to the next. */
const SLICE_ELEMENTS = 1 << 16;

function weightOption(name: string, value: unknown, dtype: Dtype): number | Complex {
  const weight = finiteScalar('matmul', name, value);
  if (typeof weight === 'number' || isComplex(dtype)) return weight;
  throw argumentError('matmul', name, 'be real, as a is', 'is complex');
}

export function matmul(a: unknown, b: unknown, options: Options<'matmul'>): Results<'matmul'> {
  const { dtype, n } = begin('matmul', a, options, 'm', 'k', 'transa', 'transb', 'alpha', 'beta', 'broadcast');
  const m = checkInteger('matmul', 'm', options.m ?? n, 1);
  const k = checkInteger('matmul', 'k', options.k ?? n, 1);
  const ops = (['transa', 'transb'] as const).map(
    (name): Transpose => choiceOption('matmul', name, options[name], TRANSPOSES) ?? 'N',
  );
  const [alpha, beta] = [
    weightOption('alpha', options.alpha ?? 1, dtype),
    weightOption('beta', options.beta ?? 0, dtype),
  ];
  const adds = typeof beta === 'number' ? beta !== 0 : beta.re !== 0 || beta.im !== 0;
  if (adds && options.out?.c === undefined)
    throw argumentError('matmul', 'beta', 'come with out, whose weight it is', 'there is none');
  const inputs: Input[] = [
    ops[0] === 'N' ? ['a', a, m, k] : ['a', a, k, m],
    ops[1] === 'N' ? ['b', b, k, n] : ['b', b, n, k],
  ];
  const sizes = [m * k, k * n, m * n];
  const rooms: Vector[] = [];

  function* kernel(
    [count, level, order]: Common,
    given: Vector[],
    { c }: { c: Vector },
    _: unknown,
    shares: number,
  ): Task<void> {
    const isShared = (at: number): boolean => (shares >> at) % 2 === 1;
    const isPlain = !adds && alpha === 1 && ops.every((op, at) => op === 'N' || isShared(at));
    const length = isPlain ? count : Math.min(count, Math.ceil(SLICE_ELEMENTS / Math.max(...sizes)));
    const roomFor = (at: number, elements: number): Vector => {
      if (!(rooms[at]?.length >= elements)) rooms[at] = newVector(dtype, elements);
      return rooms[at].subarray(0, elements);
    };
    for (const { first, end } of rangesOf(count, length)) {
      const slice = (array: Vector, at: number): Vector => array.subarray(first * sizes[at], end * sizes[at]);
      const factors = given.map((array, at) => (isShared(at) ? array : slice(array, at)));
      for (const [at, [, , rows, cols]] of inputs.entries()) {
        if (ops[at] === 'N') continue;
        const turned = roomFor(at, factors[at].length);
        yield* transposeInto(turned, factors[at], rows, cols, order, ops[at] === 'C');
        factors[at] = turned;
      }
      const target = slice(c, 2);
      const product = adds ? roomFor(2, target.length) : target;
      yield* native.batchMatmul(end - first, level, order, shares, m, k, n, factors[0], factors[1], product);
      if (adds) yield* addInto(asColumn(target), asColumn(product), alpha, beta);
      else if (alpha !== 1) yield* scaleBy(asColumn(target), alpha);
    }
  }
  return run('matmul', dtype, options, inputs, { c: [dtype, m * n] } as const, { kernel });
}

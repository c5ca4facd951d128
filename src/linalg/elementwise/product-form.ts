// A matrix product as the dense and the sparse code both take it.
import type { Operand } from '../internal/index.js';
import type { Weight } from '../sparse/arithmetic.js';
import type { Out } from './out.js';

/** In the order in which the kernel numbers them. */
export const TRANSPOSES = ['N', 'T', 'C'] as const;

/** A matrix as it is, its transpose, or its conjugate transpose. */
export type Transpose = (typeof TRANSPOSES)[number];

/** C ← alpha·op(A)·op(B) + beta·C, as the caller has asked for it. */
export interface Product<Factor = Operand> {
  a: Factor;
  b: Factor;
  transa: Transpose;
  transb: Transpose;
  alpha: Weight;
  beta: Weight;
  rows: number;
  cols: number;
  out: Out | undefined;
}

// Where the entries of a file go: into a dense matrix, or into a list that becomes a sparse one.
import { storageOf } from '../../core/dtype.js';
import type { Matrix } from '../../core/matrix.js';
import { allocateTyped } from '../../core/memory.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import { listedTwice, mirrored, mirrorsNegated } from '../../core/triplets.js';
import { reserveMatrix } from '../fill.js';
import { FormatError } from '../format-error.js';
import { checkSparseSize, fromTriplets } from '../sparse.js';
import type { Header } from './header.js';

export interface Entries {
  add(i: number, j: number, re: number, im: number, line: number): void;
  finish(): Matrix | SparseMatrix;
}

/** A file that calls itself symmetric and lists both triangles would have every such entry doubled. */
function bothTriangles({ symmetry }: Header, i: number, j: number, line?: number): FormatError {
  const problem = `entry (${i + 1}, ${j + 1}) is already set, and the file lists both triangles`;
  return new FormatError(`${problem}: list one, or change '${symmetry}' in the banner to 'general'`, {
    ...(line && { line }),
  });
}

export class DenseEntries implements Entries {
  readonly #matrix: Matrix;
  readonly #data: Float32Array | Float64Array;
  readonly #parts: number;
  /** Bit 0 is set by an entry below the diagonal, and bit 1 by one above. */
  #triangles = 0;

  constructor(
    readonly header: Header,
    maxBytes: number,
    line: number,
  ) {
    const { rows, cols, layout, field, symmetry } = header;
    const dense = layout === 'array' && symmetry === 'general';
    const dtype = field === 'complex' ? 'complex128' : 'float64';
    this.#matrix = reserveMatrix({ rows, cols, dtype, dense, line }, maxBytes);
    this.#data = storageOf(this.#matrix.data);
    this.#parts = field === 'complex' ? 2 : 1;
  }

  add(i: number, j: number, re: number, im: number, line: number): void {
    const { rows, layout, symmetry } = this.header;
    const data = this.#data;
    const parts = this.#parts;
    const index = parts * (i + j * rows);
    const isMirrored = symmetry !== 'general' && i !== j;
    if (isMirrored) {
      this.#triangles |= i > j ? 1 : 2;
      const isSet = data[index] !== 0 || data[index + parts - 1] !== 0;
      if (this.#triangles === 3 && isSet) throw bothTriangles(this.header, i, j, line);
    }
    for (let part = 0; part < parts; part++) {
      const given = part === 0 ? re : im;
      // Adding to an empty place would lose the sign of -0.
      const value = layout === 'coordinate' && data[index + part] !== 0 ? data[index + part] + given : given;
      data[index + part] = value;
      if (isMirrored) data[parts * (j + i * rows) + part] = mirrorsNegated(symmetry, part) ? 0 - value : value;
    }
  }

  finish(): Matrix {
    return this.#matrix;
  }
}

export class SparseEntries implements Entries {
  readonly #i: Int32Array;
  readonly #j: Int32Array;
  readonly #values: Float64Array;
  readonly #parts: 1 | 2;
  #count = 0;

  constructor(
    readonly header: Header,
    maxBytes: number,
    line: number,
  ) {
    const { rows, cols, entries, field, symmetry } = header;
    this.#parts = field === 'complex' ? 2 : 1;
    const stored = symmetry === 'general' ? entries : 2 * entries;
    checkSparseSize({ rows, cols, entries: stored, parts: this.#parts }, maxBytes, line);
    this.#i = allocateTyped(Int32Array, entries);
    this.#j = allocateTyped(Int32Array, entries);
    this.#values = allocateTyped(Float64Array, this.#parts * entries);
  }

  add(i: number, j: number, re: number, im: number): void {
    const k = this.#count++;
    this.#i[k] = i;
    this.#j[k] = j;
    this.#values[this.#parts * k] = re;
    if (this.#parts === 2) this.#values[2 * k + 1] = im;
  }

  finish(): SparseMatrix {
    const { rows, cols, symmetry } = this.header;
    const list = { rows, cols, i: this.#i, j: this.#j, values: this.#values, parts: this.#parts };
    if (symmetry === 'general') return fromTriplets(list);
    const twice = listedTwice(list);
    if (twice) throw bothTriangles(this.header, ...twice);
    return fromTriplets(mirrored(list, symmetry));
  }
}

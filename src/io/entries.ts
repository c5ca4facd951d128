import type { Matrix } from '../core/matrix.js';
import { allocateTyped } from '../core/memory.js';
import { placeRowMajor, reserveMatrix } from './fill.js';
import { checkLimit } from './limits.js';

const [FIRST_BLOCK, LARGEST_BLOCK] = [2 ** 8, 2 ** 18];

/** The entries of a matrix of unknown size, row after row. */
export class Entries {
  count = 0;
  #block: { re: Float64Array; im?: Float64Array } = { re: new Float64Array(FIRST_BLOCK) };
  #blocks = [this.#block];
  #used = 0;

  constructor(private readonly maxBytes: number) {}

  push(re: number): void {
    if (this.#used === this.#block.re.length) {
      checkLimit('the matrix', 8 * this.count, this.maxBytes);
      this.#block = { re: allocateTyped(Float64Array, Math.min(LARGEST_BLOCK, 2 * this.#used)) };
      this.#blocks.push(this.#block);
      this.#used = 0;
    }
    this.#block.re[this.#used++] = re;
    this.count++;
  }

  /** Makes the last entry complex, and with it the matrix. */
  setImaginary(im: number): void {
    this.#block.im ??= allocateTyped(Float64Array, this.#block.re.length);
    this.#block.im[this.#used - 1] = im;
  }

  toMatrix(cols: number): Matrix {
    const dtype = this.#blocks.some((block) => block.im) ? 'complex128' : 'float64';
    const matrix = reserveMatrix({ rows: this.count / cols, cols, dtype, dense: true }, this.maxBytes);
    let first = 0;
    for (const { re, im } of this.#blocks) {
      const count = Math.min(re.length, this.count - first);
      placeRowMajor(matrix, first, dtype === 'float64' ? re.subarray(0, count) : interleave(re, im, count));
      first += re.length;
    }
    return matrix;
  }
}

function interleave(re: Float64Array, im: Float64Array | undefined, count: number): Float64Array {
  const values = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    values[2 * k] = re[k];
    if (im) values[2 * k + 1] = im[k];
  }
  return values;
}

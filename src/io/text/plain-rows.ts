// Most lines of a large file are plain numbers. The addon hands runs of them to C++'s `from_chars`.
import { type Addon, addon } from '../../core/addon.js';
import type { Entries } from '../entries.js';
import { decode } from './encoding.js';
import type { Lines } from './lines.js';

/** As in binding/support/plain-rows.h. */
const CELLS = ['text', 'index', 'real', 'real or complex'] as const;
export type Cell = (typeof CELLS)[number];

/** For fewer bytes, the addon is not worth loading. */
const LARGE = 2 ** 16;

/** The cells of a run stay in the cache. */
const RUN = 2 ** 13;

/** Small files have never needed the addon, and are read where there is none. */
function optionalAddon(): Addon | null {
  try {
    return addon();
  } catch {
    return null;
  }
}

export class PlainRows {
  /** Two numbers for each cell of the last run. An imaginary part of NaN marks a real number. */
  values: Float64Array = new Float64Array(0);
  readonly #cells: Uint8Array;
  #addon: Addon | null | undefined;

  constructor(
    readonly lines: Lines,
    cells: Cell[],
    readonly dialect: { delimiter: string; decimal: string | undefined },
    readonly quotes: boolean,
  ) {
    this.#cells = new Uint8Array(cells.map((cell) => CELLS.indexOf(cell)));
  }

  /** Takes up to `most` of the lines at hand, and stops at any that needs a closer look. Returns how many. */
  read(most: number): number {
    const { lines, dialect } = this;
    if (this.#addon === undefined && lines.range[1] >= LARGE) {
      this.#addon = optionalAddon();
      this.values = new Float64Array(2 * Math.max(RUN, this.#cells.length));
    }
    if (!this.#addon) return 0;
    const [delimiter, decimal] = [dialect.delimiter.charCodeAt(0), dialect.decimal?.charCodeAt(0) ?? 0];
    const rows = this.#addon.plainRows(
      lines.bytes,
      lines.range,
      this.#cells,
      delimiter,
      decimal,
      this.quotes,
      this.values,
      Math.min(most, RUN),
    );
    lines.line += rows;
    return rows;
  }

  /** Adds some columns of the last run, which had so many rows. */
  copy(rows: number, columns: number[], entries: Entries): void {
    const [values, stride] = [this.values, 2 * this.#cells.length];
    for (let start = 0; start < rows * stride; start += stride) {
      for (let j = 0; j < columns.length; j++) {
        const at = start + 2 * columns[j];
        entries.push(values[at]);
        if (!Number.isNaN(values[at + 1])) entries.setImaginary(values[at + 1]);
      }
    }
  }

  text(row: number, column: number): string {
    const at = 2 * (row * this.#cells.length + column);
    return decode(this.lines.bytes.subarray(this.values[at], this.values[at + 1])).trim();
  }
}

import type { Matrix } from '../../core/matrix.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import { counted, FormatError, quote } from '../format-error.js';
import type { Source } from '../source.js';
import { Lines } from '../text/lines.js';
import { type Cell, PlainRows } from '../text/plain-rows.js';
import { parseFortran } from '../text/words.js';
import { DenseEntries, type Entries, SparseEntries } from './entries.js';
import { firstStoredRow, type Header, parseBanner, parseSizes } from './header.js';

/** Fortran drops the letter from an exponent of three digits. */
const BARE_EXPONENT = /^([+-]?\d*\.\d+)([+-]\d{3})$/;

function refuseWord(line: number, word: string | undefined, expected: string): never {
  throw new FormatError(`expected ${expected}, but ${word ? `found ${quote(word)}` : 'the line ends'}`, { line });
}

function parseValue(line: number, word = ''): number {
  return (
    parseFortran(word.replace(BARE_EXPONENT, '$1e$2')) ??
    refuseWord(line, word, Math.abs(Number(word)) === Infinity ? 'a number in the range of float64' : 'a number')
  );
}

/** Counted from 0. `word` is for the message, where the index is no natural number. */
function checkIndex(line: number, index: number, name: string, size: number, word?: string): number {
  if (index >= 1 && index <= size) return index - 1;
  return refuseWord(line, word ?? String(index), `a ${name} index from 1 to ${size}`);
}

/** The part of a file after its sizes. */
class Body {
  count = 0;
  /** What a line holds: so many indices, and then so many parts of a value. */
  readonly indices: number;
  readonly parts: number;
  /** Where the next entry of an array goes. */
  #row: number;
  #col = 0;

  constructor(
    readonly header: Header,
    readonly target: Entries,
  ) {
    this.indices = header.layout === 'coordinate' ? 2 : 0;
    this.parts = header.field === 'pattern' ? 0 : header.field === 'complex' ? 2 : 1;
    this.#row = firstStoredRow(header.symmetry, 0);
  }

  addLine(text: string, line: number): void {
    const { header, indices, parts } = this;
    const words = text.replace(/(?:^|\s)%.*/s, '').match(/\S+/g);
    if (!words) return;
    if (this.count === header.entries)
      refuseWord(line, text.trim(), `the file to end after ${counted(header.entries, 'entry', 'entries')}`);
    const index = (word = '', name: string, size: number): number =>
      checkIndex(line, /^\d+$/.test(word) ? Number(word) : 0, name, size, word);
    const i = indices ? index(words[0], 'row', header.rows) : this.#row;
    const j = indices ? index(words[1], 'column', header.cols) : this.#col;
    const re = parts > 0 ? parseValue(line, words[indices]) : 1;
    this.#add(i, j, re, parts > 1 ? parseValue(line, words[indices + 1]) : 0, line);
    if (words.length > indices + parts)
      refuseWord(line, words.slice(indices + parts).join(' '), `the line to end after one ${header.field} entry`);
  }

  /** `values` are those of `PlainRows`. */
  addRun(values: Float64Array, rows: number, firstLine: number): void {
    const { header, indices, parts } = this;
    for (let line = firstLine, at = 0; line < firstLine + rows; line++, at += 2 * (indices + parts)) {
      const i = indices ? checkIndex(line, values[at], 'row', header.rows) : this.#row;
      const j = indices ? checkIndex(line, values[at + 2], 'column', header.cols) : this.#col;
      const re = parts > 0 ? values[at + 2 * indices] : 1;
      this.#add(i, j, re, parts > 1 ? values[at + 2 * indices + 2] : 0, line);
    }
  }

  #add(i: number, j: number, re: number, im: number, line: number): void {
    const { rows, symmetry } = this.header;
    if (i === j && symmetry === 'skew-symmetric' && (re !== 0 || im !== 0))
      throw new FormatError(`the diagonal of a skew-symmetric matrix is 0, but this is ${re === 0 ? im : re}`, {
        line,
      });
    this.target.add(i, j, re, im, line);
    this.count++;
    if (!this.indices && ++this.#row === rows) this.#row = firstStoredRow(symmetry, ++this.#col);
  }
}

async function readHeader(lines: Lines): Promise<Header> {
  const nextFilled = async (end: string, comments: boolean): Promise<string> => {
    for (;;) {
      const text = (lines.next() ?? (await lines.more()) ?? lines.refuse(end)).trim();
      if (text !== '' && !(comments && text[0] === '%')) return text;
    }
  };
  const banner = parseBanner(await nextFilled('the file is empty', false), lines.line);
  return parseSizes(banner, await nextFilled('the file ends before its sizes', true), lines.line);
}

/** With `keepsSparse`, a file of coordinates gives a sparse matrix. */
export async function readMatrixMarket(
  source: Source,
  maxBytes: number,
  keepsSparse = false,
): Promise<Matrix | SparseMatrix> {
  const lines: Lines = new Lines(source, maxBytes);
  const header = await readHeader(lines);
  const { entries, layout } = header;
  // An entry takes a digit and the end of a line, at the least.
  if (2 * entries > source.size)
    lines.refuse(`the file is truncated: its ${source.size} bytes cannot hold ${entries} entries`);
  const Target = keepsSparse && layout === 'coordinate' ? SparseEntries : DenseEntries;
  const body = new Body(header, new Target(header, maxBytes, lines.line));
  const cells = new Array<Cell>(body.indices + body.parts).fill('real').fill('index', 0, body.indices);
  const plain = new PlainRows(lines, cells, { delimiter: ' ', decimal: '.' }, false);
  while (lines.isBuffered || (await lines.fill())) {
    const rows = plain.read(entries - body.count);
    if (rows > 0) body.addRun(plain.values, rows, lines.line + 1 - rows);
    else body.addLine(lines.next() as string, lines.line);
  }
  if (body.count < entries)
    lines.refuse(`the file is truncated: it ends after ${body.count} of ${counted(entries, 'entry', 'entries')}`);
  return body.target.finish();
}

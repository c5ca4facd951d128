// Octave's text files: for each variable some lines of `# key: value`, and then its numbers.
import { partsOf, storageOf } from '../core/dtype.js';
import type { Matrix } from '../core/matrix.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';
import { refuse, type TableOptions } from './delimited/options.js';
import { reserveMatrix } from './fill.js';
import { counted, quote } from './format-error.js';
import { dtypeFor } from './mat/numbers.js';
import type { Source } from './source.js';
import { fromTriplets, reserveTriplets, toIndices } from './sparse.js';
import { Lines } from './text/lines.js';
import { parseFortran, parsePlain } from './text/words.js';
import { DEEPEST, fieldName, matlabArray, product, type Variable } from './variables.js';

const KEY = /^[#%] *(\w+): *(.*?)\s*$/;
const NUMERIC = /^(?:null_|sparse |float |complex |bool |u?int\d+ |diagonal |permutation )*(?:matrix|scalar|bool)$/;

interface Header {
  type: string;
  shape: number[];
  keys: Map<string, string>;
}

class OctaveFile {
  /** A line that has been looked at and not used. */
  #held: string | undefined;

  constructor(
    readonly lines: Lines,
    readonly size: number,
    readonly maxBytes: number,
    readonly options: TableOptions,
  ) {}

  async #peek(): Promise<string | undefined> {
    this.#held ??= this.lines.next() ?? (await this.lines.more());
    return this.#held;
  }

  #take(): string | undefined {
    const line = this.#held ?? this.lines.next();
    this.#held = undefined;
    return line;
  }

  /** Moves past the next line that names a value, and returns the name. */
  async nextName(): Promise<string | undefined> {
    for (;;) {
      const line = this.#take() ?? (await this.lines.more());
      if (line === undefined) return undefined;
      const [, key, name] = KEY.exec(line) ?? [];
      if (key === 'name') return name;
    }
  }

  async #member(of: string): Promise<string> {
    return (await this.nextName()) ?? this.lines.refuse(`the file is truncated inside ${quote(of)}`);
  }

  #size(text: string | undefined): number {
    return /^\d+$/.test(text ?? '')
      ? Number(text)
      : this.lines.refuse(`expected a size, but found ${text ? quote(text) : 'none'}`);
  }

  async #header(name: string): Promise<Header> {
    const keys = new Map<string, string>();
    let shape: number[] | undefined;
    // What follows a length may be any text.
    while (!keys.has('length') && !(shape && /string/.test(keys.get('type') ?? ''))) {
      const [, key, value] = KEY.exec((await this.#peek()) ?? '') ?? [];
      if (!key || key === 'name') break;
      this.#take();
      keys.set(key, value);
      if (key === 'ndims')
        shape = (await this.lines.expect('its sizes'))
          .trim()
          .split(/\s+/)
          .map((size) => this.#size(size));
    }
    const type = keys.get('type')?.replace(/^global /, '') ?? this.lines.refuse(`${quote(name)} has no type`);
    if (shape && shape.length < 2) this.lines.refuse(`${quote(name)} has fewer than two sizes`);
    const sizes = keys.has('size')
      ? ['size', 'size']
      : keys.has('elements') && keys.has('length')
        ? ['elements', 'length']
        : ['rows', 'columns'];
    shape ??= /matrix|^cell/.test(type) || keys.has(sizes[0]) ? sizes.map((key) => this.#size(keys.get(key))) : [1, 1];
    return { type, shape, keys };
  }

  /** Reads `count` lines of `width` numbers. A complex number counts as two. */
  async #numbers(
    count: number,
    width: number,
    store: (value: number, line: number, at: number) => void,
  ): Promise<void> {
    for (let k = 0; k < count && width > 0; ) {
      const line = this.#take() ?? (await this.lines.expect('its numbers do'));
      const words = (line.includes('(') ? line.replace(/[(,)]/g, ' ') : line).trim().split(/\s+/);
      if (words[0] === '' || (/^[#%]/.test(words[0]) && KEY.exec(line)?.[1] !== 'name')) continue;
      if (words.length !== width)
        this.lines.refuse(`expected ${counted(width, 'number')}, but found ${quote(line.trim())}`);
      for (let at = 0; at < width; at++) {
        const value =
          parsePlain(words[at], '.') ??
          (words[at] === 'NA' ? (this.options.missing ?? Number.NaN) : parseFortran(words[at]));
        store(value ?? this.lines.refuse(`${quote(words[at])} is not a number`), k, at);
      }
      k++;
    }
    while (/^\s*$/.test((await this.#peek()) ?? '#')) this.#take();
    if (!/^\s*[#%]/.test(this.#held ?? '#'))
      this.lines.refuse(`there are more numbers than the sizes call for: ${quote(String(this.#held).trim())}`);
  }

  #checkRoom(numbers: number): void {
    if (numbers > this.size)
      this.lines.refuse(`the file is truncated: its ${this.size} bytes cannot hold ${numbers} numbers`);
  }

  /** A matrix has a row on each line, unless it has `ndims`: then it has an entry on each, column after column. */
  async #dense({ type, keys }: Header, rows: number, cols: number): Promise<Matrix> {
    this.#checkRoom(rows * cols);
    const dtype = dtypeFor(type.includes('float'), type.includes('complex'));
    const matrix = reserveMatrix({ rows, cols, dtype, line: this.lines.line }, this.maxBytes);
    const [data, parts] = [storageOf(matrix.data), partsOf(dtype)];
    const [count, width] = keys.has('ndims') ? [rows * cols, 1] : [rows, cols];
    await this.#numbers(count, parts * width, (value, k, at) => {
      data[parts * k + (at - (at % parts)) * count + (at % parts)] = value;
    });
    return type === 'matrix' && !keys.has('ndims') ? this.#asTable(matrix) : matrix;
  }

  /** A plain matrix is also delimited text, of which the options may choose a part. */
  #asTable(matrix: Matrix): Matrix {
    const { columns, maxRows = matrix.rows } = this.options;
    if (!columns && maxRows >= matrix.rows) return matrix;
    const wanted = columns ?? Array.from({ length: matrix.cols }, (_, j) => j);
    const part = reserveMatrix(
      { rows: Math.min(maxRows, matrix.rows), cols: wanted.length, dtype: matrix.dtype },
      this.maxBytes,
    );
    for (const [k, j] of wanted.entries()) {
      if (typeof j === 'string' || j >= matrix.cols)
        refuse(this.lines, `there is no column ${j}:`, 'columns', `to positions up to ${matrix.cols - 1}`);
      storageOf(part.column(k)).set(storageOf(matrix.column(j)).subarray(0, part.rows));
    }
    return part;
  }

  /** A line has a row, a column and a value if sparse, a value if diagonal, and a row or a column if a permutation. */
  async #sparse({ type, keys }: Header, rows: number, cols: number): Promise<SparseMatrix> {
    const entries = type.includes('sparse') ? this.#size(keys.get('nnz')) : Math.min(rows, cols);
    this.#checkRoom(entries);
    const dtype = dtypeFor(type.includes('float'), type.includes('complex'));
    const parts = partsOf(dtype);
    const list = reserveTriplets({ rows, cols, entries, parts }, this.maxBytes, this.lines.line);
    const [i, j] = [0, 1].map(() => new Float64Array(entries).map((_, k) => k + 1));
    const isPermutation = type.includes('permutation');
    const indices = isPermutation ? [keys.get('orient') === 'r' ? j : i] : type.includes('sparse') ? [i, j] : [];
    list.values.fill(1);
    await this.#numbers(entries, indices.length + (isPermutation ? 0 : parts), (value, k, at) => {
      if (at < indices.length) indices[at][k] = value;
      else list.values[parts * k + at - indices.length] = value;
    });
    return fromTriplets({ ...list, i: toIndices(i, entries, rows, 1), j: toIndices(j, entries, cols, 1) }, dtype);
  }

  async #range(name: string): Promise<Variable> {
    const given: number[] = [];
    await this.#numbers(1, 3, (value) => given.push(value));
    const [base, limit, step] = given;
    // Without a step the limit is a count. With one, it may be missed by rounding.
    const steps = step === 0 ? limit - 1 : Math.floor((limit - base) / step);
    const reaches =
      step !== 0 &&
      Math.abs(base + (steps + 1) * step - limit) <= 3 * Number.EPSILON * Math.max(Math.abs(limit), Math.abs(base));
    const count = Math.max(0, steps + 1 + Number(reaches));
    if (!Number.isSafeInteger(count)) this.lines.refuse(`the range ${quote(name)} has no end`);
    return matlabArray(name, [1, count], 'range', async (rows, cols) => {
      const matrix = reserveMatrix({ rows, cols, dtype: 'float64' }, this.maxBytes);
      const data = storageOf(matrix.data);
      for (let k = 0; k < count; k++)
        data[k] = step === 0 ? base : (step > 0 ? Math.min : Math.max)(base + k * step, limit);
      return matrix;
    });
  }

  /** Text is passed over by its length, since it may look like a header. */
  async #skipText({ shape, keys }: Header): Promise<void> {
    const [count, length] = keys.has('elements') ? [keys.has('length') ? shape[0] : 0, shape[1]] : [1, product(shape)];
    for (let k = 0; k < count; k++) {
      if (k > 0) await this.lines.expect('its text does');
      for (let left = length; left >= 0; )
        left -= 1 + Buffer.byteLength(this.#take() ?? (await this.lines.expect('its text does')));
    }
  }

  /** Passes over the values inside a cell array or an object. */
  async #skipMembers(name: string, count: number, depth: number): Promise<void> {
    for (let k = 0; k < count; k++) for await (const _ of this.value(await this.#member(name), depth + 1));
  }

  /** The variables in the value whose name has just been read. */
  async *value(name: string, depth: number): AsyncGenerator<Variable> {
    if (depth > DEEPEST) this.lines.refuse(`values are nested more than ${DEEPEST} deep`);
    const header = await this.#header(name);
    const { type, shape, keys } = header;
    if (NUMERIC.test(type)) {
      const isSparse = /sparse|diagonal|permutation/.test(type);
      if (isSparse && shape.length > 2) this.lines.refuse(`a ${type} has more than two sizes`);
      yield matlabArray(name, shape, type, (rows, cols) =>
        isSparse ? this.#sparse(header, rows, cols) : this.#dense(header, rows, cols),
      );
    } else if (/^(?:double_)?range$/.test(type)) yield await this.#range(name);
    else if (type === 'lazy_index') {
      await this.#member(name);
      yield* this.value(name, depth + 1);
    } else if (type === 'scalar struct' || type === 'struct') {
      for (let fields = this.#size(keys.get('length')); fields > 0; fields--) {
        const field = await this.#member(name);
        // Each field of a struct array is a cell array.
        const count = type === 'struct' ? product((await this.#header(field)).shape) : 1;
        for (let k = 0; k < count; k++) {
          if (type === 'struct') await this.#member(name);
          yield* this.value(fieldName(name, field, k, count), depth + 1);
        }
      }
    } else {
      yield { name, shape, type };
      if (type.includes('string')) await this.#skipText(header);
      else if (type === 'cell') await this.#skipMembers(name, product(shape), depth);
      else {
        // An anonymous function has two lines of code, and then the values that it has captured.
        while (!keys.has('length') && !/^(?:[#%] name:|\s*$)/.test((await this.#peek()) ?? '')) {
          const [, key, value] = KEY.exec(this.#take() as string) ?? [];
          keys.set(key, value);
        }
        await this.#skipMembers(name, this.#size(keys.get('length') ?? '0'), depth);
      }
    }
  }
}

export async function* octaveVariables(
  source: Source,
  maxBytes: number,
  options: TableOptions,
): AsyncGenerator<Variable> {
  const file = new OctaveFile(new Lines(source, maxBytes), source.size, maxBytes, options);
  for (let name = await file.nextName(); name !== undefined; name = await file.nextName()) yield* file.value(name, 0);
}

import { FormatError } from '../format-error.js';
import { checkLimit } from '../limits.js';
import { CHUNK, type Source } from '../source.js';
import { decode } from './encoding.js';
import { HEAP_ROOM, heapError } from './heap.js';

const [LF, CR, CTRL_Z] = [10, 13, 26];

/** Longer than any row of a real matrix, and short enough to become a string. */
const LONGEST_LINE = 2 ** 28;

/** Room after a block, for a last line end and for the addon to look ahead. */
const SLACK = 64;

/** The most cells of a row: a reader holds up to about 128 bytes for each. */
export const MOST_CELLS: number = HEAP_ROOM / 128;

/** Counts whatever could be a delimiter or a quote. */
function hasTooManyCells(text: string): boolean {
  let count = 0;
  for (const marks = / +|[^\w.+-]/g; count <= MOST_CELLS && marks.test(text); ) count++;
  return count > MOST_CELLS;
}

/** Hands out lines one by one. To wait for each is slow, so a loop asks `lines.next() ?? (await lines.more())`. */
export class Lines {
  /** The number of the last line handed out, counted from 1. */
  line = 0;
  /** A block of the file, and the whole lines in it that are still to come. */
  bytes: Buffer = Buffer.alloc(0);
  readonly range: Int32Array = new Int32Array(2);
  readonly #blocks: AsyncGenerator<[bytes: Buffer, end: number]>;

  constructor(source: Source, maxBytes: number) {
    this.#blocks = this.#read(source, maxBytes);
  }

  get isBuffered(): boolean {
    return this.range[0] < this.range[1];
  }

  /** Reads on, if need be, and tells whether there is another line. */
  async fill(): Promise<boolean> {
    while (!this.isBuffered) {
      const { done, value } = await this.#blocks.next();
      if (done) return false;
      [this.bytes, this.range[1]] = value;
      this.range[0] = 0;
    }
    return true;
  }

  /** The next line, if it has been read already. */
  next(): string | undefined {
    if (!this.isBuffered) return undefined;
    const { bytes, range } = this;
    const start = range[0];
    let stop = start;
    while (bytes[stop] !== LF && bytes[stop] !== CR) stop++;
    // Windows may have translated a CRLF twice.
    const last = stop + 1 + Number(bytes[stop + 1] === CR);
    range[0] = 1 + (bytes[stop] === CR && last < range[1] && bytes[last] === LF ? last : stop);
    this.line++;
    const text = decode(bytes.subarray(start, stop));
    if (text.length > MOST_CELLS && hasTooManyCells(text)) throw heapError('this line has more cells', this.line);
    return text;
  }

  /** The next line, unless the file has ended. */
  async more(): Promise<string | undefined> {
    await this.fill();
    return this.next();
  }

  /** The next line, which the format calls for. */
  async expect(what: string): Promise<string> {
    return (await this.more()) ?? this.refuse(`the file is truncated: it ends before ${what}`);
  }

  refuse(message: string): never {
    throw new FormatError(message, { line: Math.max(1, this.line) });
  }

  async *#read(source: Source, maxBytes: number): AsyncGenerator<[Buffer, number]> {
    let room = Math.min(CHUNK, source.size + 1);
    let [bytes, spare] = [Buffer.allocUnsafe(room + SLACK), Buffer.alloc(0)];
    let held = await source.read(bytes.subarray(0, room));
    while (held === room) {
      // A CR in the last places may be part of a longer line end.
      let end = held;
      while (end > held - 2 && bytes[end - 1] === CR) end--;
      while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
      if (end === 0) {
        const line = this.line + 1;
        checkLimit('this line', room, maxBytes, line);
        if (room >= LONGEST_LINE) throw new FormatError(`this line is longer than ${room} bytes`, { line });
        room *= 2;
      }
      // The next block is read while this one is parsed. If parsing throws, nobody is left to hear of the read.
      if (spare.length < room + SLACK) spare = Buffer.allocUnsafe(room + SLACK);
      const carried = bytes.copy(spare, 0, end, held);
      const reading = source.read(spare.subarray(carried, room));
      reading.catch(() => {});
      yield [bytes, end];
      held = carried + (await reading);
      [bytes, spare] = [spare, bytes];
    }
    // Windows's `copy a+b` ends a file with this mark.
    if (bytes[held - 1] === CTRL_Z) held--;
    if (held > 0 && bytes[held - 1] !== LF) bytes[held++] = LF;
    yield [bytes, held];
  }
}

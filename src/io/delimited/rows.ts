// From lines to rows of cells.
import Papa from 'papaparse';
import { FormatError } from '../format-error.js';
import { MOST_CELLS } from '../text/lines.js';
import { PAIR } from './numbers.js';

/** `#` and `%` start a comment, unless it is a spreadsheet's error. A code fence counts as one too. */
const COMMENT = /^\s*(?:#(?!N\/A|NV\b|[A-Z/0]+[!?]|#{2,}[,;\t])|%|```)/;
const BARE_PAIRS = new RegExp(`(?<=^|[^ ] |,) *(${PAIR.source.slice(1, -1)})(?=$|[ ,])`, 'gi');
/** MATLAB and Julia display a complex number as `1 + 2i`. */
const SPACED_SIGNS = / ([+-]) (?=\S+(?:[ij]|im)\)?(?: |$))/gi;

export interface Row {
  line: number;
  text: string;
  /** Without their quotes and padding. `extent` counts them up to the last that is not empty. */
  cells: string[];
  extent: number;
  isComment: boolean;
  /** The cells that stood in quotes, once that has mattered. */
  quoted?: Set<string>;
}

/** Is given the lines of a file in turn. The delimiter `' '` stands for any run of spaces and tabs. */
export class Splitter {
  readonly #parser: Papa.Parser;
  readonly #quoted: RegExp;
  /** The start of a row whose quote is still open. */
  open: { line: number; text: string } | undefined;

  constructor(
    readonly delimiter: string,
    readonly comments = true,
  ) {
    this.#parser = new Papa.Parser({ delimiter, newline: '\n' });
    const padding = { ' ': '', '\t': ' *' }[delimiter] ?? '[ \t]*';
    this.#quoted = new RegExp(`(?<=^|\\${delimiter})${padding}((?:"[^"]*"?){1,9999})${padding}`);
  }

  /** The row that ends with this line, if one does. */
  split(next: string, nextLine: number): Row | undefined {
    const { open } = this;
    const [line, text] = open ? [open.line, `${open.text}\n${next}`] : [nextLine, next];
    const isComment = this.comments && !open && COMMENT.test(next);
    // Only the new line is parsed until the quote closes, or the time would be quadratic.
    const { data, errors } = this.#parse(open ? `"${next}` : next);
    const isOpen = errors[0]?.code === 'MissingQuotes' && !isComment;
    if (open && (isOpen ? text.length > MOST_CELLS : errors.length > 0)) this.end();
    this.open = isOpen ? { line, text } : undefined;
    if (isOpen) return undefined;
    const parsed = errors.length > 0 ? this.#loosely(text) : (open ? this.#parse(text).data : data)[0];
    const cells = parsed?.map((cell) => cell.trim()) ?? [''];
    return { line, text, cells, extent: cells.findLastIndex((cell) => cell !== '') + 1, isComment };
  }

  end(): void {
    if (this.open) throw new FormatError('a quote opens here and is not closed', { line: this.open.line });
  }

  /** The quotes of a cell such as `"Run 7" again` are part of its text. */
  #loosely(line: string): string[] {
    const cells = this.#tidy(this.delimiter === ' ' ? line.trim() : line).split(this.delimiter);
    return cells.map((cell) => cell.replace(/^\s*"([^"]*)"\s*$/, '$1'));
  }

  #parse(line: string): Papa.ParseResult<string[]> {
    const text = this.delimiter === ' ' ? line.trim().replaceAll('\t', ' ') : line;
    const parts = text.includes('"') ? text.split(this.#quoted) : [text];
    return this.#parser.parse(parts.map((part, k) => (k % 2 === 1 ? part : this.#tidy(part))).join(''), 0, false);
  }

  /** Brings blanks and complex numbers outside quotes to the form that a CSV parser expects. */
  #tidy(bare: string): string {
    const text = this.delimiter === ' ' ? bare.replace(/[ \t]{2,}|\t/g, ' ').replace(SPACED_SIGNS, '$1') : bare;
    return ', '.includes(this.delimiter) && text.includes('(') ? text.replace(BARE_PAIRS, '"$1"') : text;
  }
}

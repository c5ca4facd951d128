// The first rows of a file, split by the delimiter that makes the most sense of them.
import { FormatError } from '../format-error.js';
import type { Lines } from '../text/lines.js';
import { kindOf } from './numbers.js';
import { DELIMITER, type TableOptions } from './options.js';
import { type Row, Splitter } from './rows.js';

/** The delimiter of a file with one column. */
export const NONE = '\x1f';

/** `kinds` has the `kindOf` each cell. */
export type SampleRow = Row & { kinds: string };

/** `declared` if an option or a `sep=` line named the delimiter. `all` has the comments and empty lines too. */
export type Sample = { splitter: Splitter; declared: boolean; rows: SampleRow[]; all: Row[] };

export const hasNumber = ({ kinds }: SampleRow): boolean => kinds.includes('n');
export const startsQuoted = ({ text }: Row): boolean => /^\s*"/.test(text);

const SEP = /^"?sep=(.)"?$/i;

/** A sample ends after many rows, or a few rows after enough text, or at once after too much. */
const [MOST_ROWS, ENOUGH_TEXT, FEW_ROWS, MOST_TEXT] = [500, 2 ** 16, 4, 2 ** 23];

async function readHead(lines: Lines, skipRows: number): Promise<string[]> {
  const head: string[] = [];
  for (let [left, filled, other] = [MOST_ROWS, 0, 0]; left > 0 && other < MOST_TEXT; ) {
    const text = lines.next() ?? (await lines.more());
    if (text === undefined) break;
    if (lines.line <= skipRows && !(lines.line === 1 && SEP.test(text))) continue;
    head.push(text);
    if (/^[\s,;|]*[^#%\s,;|]/.test(text)) {
      filled += text.length;
      left = Math.min(left - 1, filled > MOST_TEXT ? 1 : filled > ENOUGH_TEXT ? FEW_ROWS : left);
    } else other += Math.max(32, text.length);
  }
  return head;
}

/** A point for each row of labels and then numbers, and half for any other with numbers that is no title. */
function merit({ rows, splitter: { delimiter } }: Sample, decimalComma: boolean): number {
  const isSplit = (row: Row): boolean =>
    delimiter === NONE ? decimalComma || startsQuoted(row) || !/^[^(]*,/.test(row.text) : row.cells.length > 1;
  const isWhole = ({ kinds, cells }: SampleRow): boolean =>
    /^[_wd]*[mn][_mn]*$/.test(kinds) &&
    !(delimiter === ' ' && /[,;]/.test(cells.slice(0, kinds.search(/[mn]/)).join('')));
  const wholes = rows.filter((row) => hasNumber(row) && isSplit(row)).map(isWhole);
  return wholes.slice(Math.max(0, wholes.indexOf(true))).reduce((sum, whole) => sum + (whole ? 1 : 0.5), 0);
}

export async function takeSample(lines: Lines, options: TableOptions): Promise<Sample> {
  const head = await readHead(lines, options.skipRows ?? 0);
  const named = SEP.exec(head[0] ?? '')?.[1];
  if (named) head.shift();
  const declared = options.delimiter ?? named?.match(DELIMITER)?.[0];
  const [firstLine, isWhole] = [lines.line + 1 - head.length, !(await lines.fill())];
  const decimalComma = options.decimal === ',';
  // A tie goes to the earlier, since a decimal comma or a space may stand inside a cell of the first two.
  const guesses = [...(decimalComma ? `\t;| ${NONE},` : `\t;,| ${NONE}`)];
  let [best, bestMerit, refusal]: [Sample?, number?, FormatError?] = [];
  for (const mark of declared ?? guesses.filter((mark) => mark === NONE || head.some((text) => text.includes(mark)))) {
    try {
      const splitter = new Splitter(mark, options.comments);
      const all = head.flatMap((text, k) => splitter.split(text, firstLine + k) ?? []);
      if (isWhole) splitter.end();
      const rows = all
        .filter((row) => !row.isComment && (row.extent > 0 || (mark === NONE && startsQuoted(row))))
        .map((row) => Object.assign(row, { kinds: row.cells.map(kindOf).join('') }));
      const sample = { splitter, declared: !!declared, rows, all };
      const value = merit(sample, decimalComma);
      if (value > (bestMerit ?? -1)) [best, bestMerit] = [sample, value];
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      refusal ??= error;
    }
  }
  if (!best || (refusal && bestMerit === 0)) throw refusal;
  return best;
}

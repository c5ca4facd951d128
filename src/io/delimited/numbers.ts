// What the text of one cell can mean.
import type { Complex } from '../../core/complex.js';
import { quote } from '../format-error.js';
import { parseFortran, parsePlain, parseSpecial } from '../text/words.js';
import { type DecimalMark, refuse } from './options.js';

/** No number is longer, and the patterns below need not be quick on what is. */
const LONGEST_CELL = 1024;

/** Thousands may be set apart by the other mark, an apostrophe or a space. `1.` is a number, but `1,` is not. */
const REAL = {
  '.': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}([,'’ \xA0\u2009\u202F])\d{3}(?:\1\d{3})*)(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i,
  ',': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}([.'’ \xA0\u2009\u202F])\d{3}(?:\1\d{3})*)(?:,\d+)?|,\d+)(?:[ed][+-]?\d+)?$/i,
};
/** A complex number as Fortran, C++ and Octave write it. To an accountant, `(2,5)` and `(1,234.5)` are debits. */
export const PAIR: RegExp =
  /^\( *([+-]?(?:[\d.][\d.ed+-]*|inf\w*|nan)) *, *([+-]?(?:[\d.][\d.ed+-]*|inf\w*|nan)) *\)$/i;
export const DEBIT: RegExp = /^\((?:[\d.]+,\d+|\d{1,3},\d{3}\.\d+)\)$/;
/** Fortran's stars and a spreadsheet's hashes stand for a number that did not fit. */
export const MISSING: RegExp = /^(?:|n\/?a|<na>|null|none|#n\/a|#nv|#[a-z/0]+[!?]|#{3,}|\*{3,})$/i;
const DATE =
  /^\d{1,4}([-/.])\d\d?\1\d{1,4}(?:\b|T)|^\d{4}-\d\d$|^\d\d?:\d\d|^(?:\d\d?\.?[- ]\p{L}{3,9}\.?[- ]\d\d|\p{L}{3,9}\.? \d\d?, \d\d)(?:\d\d)?\b/u;
const GARBLED = /^(?![ed])(?=.*[\d*])(?:[\d\s.,;|ed+*-]|nan|inf(?:inity)?)+$|^[+-]?[\d.]+[ \t;|]+[+-]?\.?\d/i;

function parseReal(text: string, decimal: DecimalMark): number | undefined {
  const match = REAL[decimal].exec(text);
  if (!match) return decimal === '.' ? parseFortran(text) : parseSpecial(text);
  return parsePlain(text.replaceAll(match[1] ?? ' ', '').replace(/d/i, 'e'), decimal);
}

/** A real number, or a complex one: `(1+2j)`, `1 - 2i`, `2im`, `(1,2)`, and older NumPy's `1+-2j`. */
export function parseNumber(cell: string, decimal: DecimalMark): number | Complex | undefined {
  if (cell.length > LONGEST_CELL) return undefined;
  const text = cell.replace(/[−–]/g, '-').replace(/[＋-９]/g, (wide) => wide.normalize('NFKC'));
  const pair = decimal === '.' ? PAIR.exec(text) : null;
  const sum = (/^\((.+)[ij]\)$/i.exec(text) ?? /^(.+?)(?:[ij]|\*?im)$/i.exec(text))?.[1];
  if (!pair && !sum) return parseReal(text, decimal);
  const [, first = '0', second = `${sum}`] = pair ?? /^(.*?[^ed +-]) ?\+?([+-] ?[^+-].*)$/i.exec(`${sum}`) ?? [];
  const [re, im] = [parseReal(first, decimal), parseReal(second.replace(/^([+-]) /, '$1'), decimal)];
  return re === undefined || im === undefined ? undefined : { re, im };
}

/** The first test passes over most labels and dates quickly. */
export const isNumber = (cell: string): boolean =>
  !/^[a-hj-mo-z]|^\d+[-/]\d+[-/]/i.test(cell) &&
  (parsePlain(cell, '.') ?? parseNumber(cell, '.') ?? parseNumber(cell, ',')) !== undefined;

/**
 * One letter for what a cell holds, so that patterns can describe rows and columns: `n` a number, `w` a word, `d` a
 * date, `_` nothing, `m` a missing value, `g` garbled numbers such as `1.5-2.5`, and `o` other text such as `12 kg`.
 */
export function kindOf(cell: string): string {
  if (isNumber(cell)) return 'n';
  const start = cell.slice(0, LONGEST_CELL);
  if (MISSING.test(start)) return cell === '' ? '_' : 'm';
  return DATE.test(start) ? 'd' : GARBLED.test(start) ? 'g' : /^\P{N}*\p{L}|^[#%]./u.test(start) ? 'w' : 'o';
}

/** The mark that some cells prove. If all could set thousands apart, only a point is trusted, and not beside `;`. */
export function findDecimalMark(rows: { line: number; cells: string[] }[], delimiter: string): DecimalMark | undefined {
  let [found, doubt]: [DecimalMark?, { line: number; cell: string }?] = [];
  for (const { line, cells } of rows) {
    for (const cell of cells) {
      if (!/[.,]/.test(cell) || DEBIT.test(cell) || !isNumber(cell)) continue;
      if (parseNumber(cell, ',') === undefined) return '.';
      if (parseNumber(cell, '.') === undefined) return ',';
      if (delimiter === ';' || cell.includes(',')) doubt ??= { line, cell };
      found = '.';
    }
  }
  if (!doubt) return found;
  const problem = `the mark in ${quote(doubt.cell)} could be decimal or set thousands apart:`;
  refuse(doubt, problem, 'decimal', "to '.' or ','");
}

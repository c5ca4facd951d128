// What each column of a table holds, and how its numbers are written.
import { FormatError, listed, quote } from '../format-error.js';
import { findHeader, hasIndex, namesColumns } from './header.js';
import { DEBIT, findDecimalMark, isNumber, PAIR } from './numbers.js';
import { type DecimalMark, refuse, type TableOptions } from './options.js';
import { hasNumber, NONE, type Sample, type SampleRow } from './sample.js';
import { commonest, countTitles } from './titles.js';

/** What a column was seen to hold. An `'index'` is a column of labels that may look like numbers. */
type Role = 'numbers' | 'nothing' | 'names' | 'index';

export interface Layout {
  delimiter: string;
  /** `undefined` until some cell has a mark. */
  decimal: DecimalMark | undefined;
  /** Whether `1 234` is one number, and `(1,2)` a complex one. */
  spacedThousands: boolean;
  pairs: boolean;
  /** The line of the first row of numbers, and the first line at which a row without any is inside the table. */
  firstLine: number;
  startLine: number;
  roles: Role[];
  /** The positions to read, and their names. */
  columns: number[];
  columnNames: string[] | undefined;
}

export const positionsOf = (roles: Role[], ...wanted: Role[]): number[] =>
  roles.map((_, j) => j).filter((j) => wanted.includes(roles[j]));

/** Truth values and amounts such as `USD 5` are data in a form that is not understood. */
const NO_NAME = /^(?:true|false|yes|no)$|\d[.,]\d|^[A-Z]{3} ?\d/i;

/** Labels stand before the numbers. Under a header, dates may stand anywhere, and names after a column of ids. */
function findRoles(
  rows: SampleRow[],
  header: SampleRow | undefined,
  width: number,
  isIndexed: () => boolean,
  labels?: boolean,
): Role[] {
  const roles = new Array<Role>(width).fill('numbers');
  const column = (j: number): string => rows.map((row) => row.kinds[j] ?? '_').join('');
  let j = 0;
  while (j < rows[0].extent && !header?.cells[j] && /^__+$/.test(column(j))) roles[j++] = 'nothing';
  if (labels === false) return roles;
  if (j < width && (labels || (j === 0 && isIndexed()))) roles[j++] = 'index';
  while (j < width - 1 && /^[wd][^n]*$/.test(column(j))) roles[j++] = 'names';
  let afterIds = rows.length > 1 && rows.every((row) => /^\d+$/.test(row.cells[j]));
  while (header && ++j < width) {
    const mayBeNames = afterIds && j < width - 1 && !rows.some((row) => NO_NAME.test(row.cells[j]));
    if ((mayBeNames ? /^[wd]+$/ : /^d+$/).test(column(j).replace(/[_m]/g, ''))) roles[j] = 'names';
    else afterIds = false;
  }
  return roles;
}

/** `1,5` is two cells, but may be one number that nobody put in quotes. */
function checkCommas(rows: SampleRow[], above: SampleRow | undefined, expectTabs: boolean): void {
  const isHalf = (cell: string, j: number): boolean => (j % 2 === 0 ? /^-?\d+$/ : /^\d+$/).test(cell);
  if (!rows.every(({ cells }) => cells.length % 2 === 0 && cells.every(isHalf))) return;
  const { length } = rows[0].cells;
  const namesHalf = above?.cells.length === length / 2 && above.line === rows[0].line - 1;
  const hasLeadingZero = (j: number): boolean => rows.some(({ cells }) => /^0\d/.test(cells[j]));
  if (!namesHalf && !(length === 2 && (expectTabs || (hasLeadingZero(1) && !hasLeadingZero(0))))) return;
  const problem = `the comma in ${quote(rows[0].cells.slice(0, 2).join(','))} could be decimal or part two cells:`;
  refuse(rows[0], problem, 'delimiter', `to ','${length === 2 ? ", or the option decimal to ','" : ''}`);
}

function findColumn(wanted: number | string, names: string[] | undefined, width: number, row: SampleRow): number {
  const position = typeof wanted === 'number' ? wanted : (names?.indexOf(wanted) ?? -1);
  if (position >= width) refuse(row, `there is no position ${position}:`, 'columns', `to positions up to ${width - 1}`);
  if (typeof wanted === 'number' || (position >= 0 && names?.lastIndexOf(wanted) === position)) return position;
  const problem = `${position < 0 ? 'no column is' : 'several columns are'} named ${quote(wanted)}:`;
  const choice = names ? `, or to some of ${listed(names.filter(Boolean))}` : ', as there is no header';
  refuse(row, problem, 'columns', `to positions${choice}`);
}

export function findLayout(sample: Sample, options: TableOptions, expectTabs: boolean): Layout {
  const [{ delimiter }, last] = [sample.splitter, sample.rows.at(-1)];
  const hidden =
    !options.comments &&
    !sample.rows.some(hasNumber) &&
    sample.all.find((row) => row.isComment && row.cells.some(isNumber));
  if (hidden) refuse(hidden, 'only comments hold numbers:', 'comments', 'to false if they are rows');
  if (!last) throw new FormatError('the file has no rows', { line: 1 });
  const problem = `no row of numbers was found, and this one starts with ${quote(last.cells[0])}:`;
  if (!sample.rows.some(hasNumber)) refuse(last, problem, 'delimiter', 'or skipRows if there are any');
  const [extent, bySpaces] = [commonest(sample.rows.filter(hasNumber).map((row) => row.extent)), delimiter === ' '];
  let start = options.header === false ? 0 : countTitles(sample.rows, extent, bySpaces);
  let header = findHeader(sample.rows.slice(0, start), extent, bySpaces, options);
  if (!header && (options.header ?? namesColumns(sample.rows.slice(start)))) header = sample.rows[start++];
  const [above, rows] = [sample.rows[start - 1], sample.rows.slice(start).slice(0, options.maxRows)];
  const first = rows[0] ?? refuse(above, 'there is no row below the header:', 'header', 'to false');
  if (first.cells.length < extent && (!hasNumber(first) || header?.extent === extent)) {
    const doubt = `the row ${quote(first.cells.join(' '))} could be data, but has ${first.cells.length} of ${extent} cells`;
    refuse(first, `${doubt}: correct it, or`, 'skipRows', `to ${first.line} to leave it out`);
  }
  if (delimiter === ',' && !sample.declared && !options.decimal) checkCommas(rows, above, expectTabs);

  // Empty cells at the end of every row are no column, unless the header names one.
  const alike = rows.concat(header && !bySpaces ? header : []).filter((row) => row.cells.length === first.cells.length);
  const width = alike.reduce((most, row) => Math.max(most, row.extent), 1);
  const isIndexed = (): boolean => !!header && hasIndex(header, rows, bySpaces, !options.columns);
  const roles = findRoles(rows, header, width, isIndexed, options.rowLabels);
  const corner = header?.extent === width - 1 && header.cells.length < first.cells.length ? [''] : [];
  // A spreadsheet takes an apostrophe as the sign of text.
  const names = header && [...corner, ...header.cells.map((name) => name.replace(/^'(?!.*'$)/, ''))];
  const columns =
    options.columns?.map((wanted) => findColumn(wanted, names, width, header ?? first)) ??
    positionsOf(roles, 'numbers');
  if (columns.length === 0) refuse(first, 'there is no column beside the labels:', 'rowLabels', 'to false');
  for (const j of columns) roles[j] = 'numbers';
  const entries = rows.map(({ line, cells }) => ({ line, cells: columns.map((j) => cells[j] ?? '') }));
  const allPairs = entries.every(({ cells }) => cells.every((cell) => PAIR.test(cell)));
  const isComplex = (cell: string): boolean =>
    PAIR.test(cell) && (!DEBIT.test(cell) || (allPairs && !/,\d{2,3}\b/.test(cell)));
  return {
    delimiter,
    decimal: options.decimal ?? findDecimalMark(entries, delimiter),
    spacedThousands: delimiter === ';' || (sample.declared && delimiter !== NONE),
    pairs: entries.some(({ cells }) => cells.some(isComplex)),
    firstLine: first.line,
    startLine: header ? above.line + 1 : first.line,
    roles,
    columns,
    columnNames: header && header.extent <= width ? columns.map((j) => names?.[j] ?? '') : undefined,
  };
}

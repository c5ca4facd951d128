// Which row names the columns, and whether numbers name the rows.
import { quote } from '../format-error.js';
import { refuse, type TableOptions } from './options.js';
import { hasNumber, type SampleRow, startsQuoted } from './sample.js';

const UNIT = /^(?:|-|%|[([].*[)\]]|.*°.*|\w{1,3}\/\w{1,3}\S?|[kMGcmµμn]?(?:m|s|g|N|Pa|Hz|V|W|J)|rad|deg|K)$/s;

const hasEmptyCorner = ({ cells }: SampleRow): boolean => cells[0] === '' || cells[0] === 'Unnamed: 0';

/** The first of some integers that count up by one, or NaN. */
const countsFrom = (cells: string[]): number =>
  cells.every((cell, k) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + k) ? Number(cells[0]) : Number.NaN;

/** Whether a first row of numbers names the columns, as pandas's `,0,1,2` does. */
export function namesColumns([first, ...rest]: SampleRow[]): boolean {
  if (rest.length === 0) return false;
  // So `writeMatrix` marks names that look like numbers.
  if (startsQuoted(first) && first.cells.every((cell) => cell[0] === "'") && hasNumber(rest[0])) return true;
  const corner = Number(first.kinds[0] !== 'n');
  const names = first.cells.slice(corner, first.extent);
  const [start, index] = [countsFrom(names), countsFrom(rest.map((row) => row.cells[0]))];
  if (hasEmptyCorner(first)) return rest.every((row) => /^[wd]/.test(row.kinds)) || (start <= 1 && index === start);
  const years = corner && names.length >= 2 && start >= 1900 && start <= 2100;
  const hasFractions = (row: SampleRow): boolean => row.cells.slice(corner, row.extent).every((x) => /[.,]/.test(x));
  if (!years && !(names.length >= 3 && start <= corner && rest.every(hasFractions))) return false;
  const problem = `the row ${quote(names.join(' '))} could be numbers or names of columns:`;
  refuse(first, problem, 'header', 'to true or false');
}

/** The header among some titles has a cell for each column, or each but that of the labels. */
export function findHeader(
  titles: SampleRow[],
  width: number,
  bySpaces: boolean,
  { columns }: TableOptions,
): SampleRow | undefined {
  const fitting = titles.filter((row) => row.extent >= width - Number(width > 2 || startsQuoted(row)));
  const wanted = columns?.filter((name) => typeof name === 'string') ?? [];
  const asked = fitting.findLast(({ cells }) => wanted.length > 0 && wanted.every((name) => cells.includes(name)));
  const names = fitting.filter((row) => row.extent <= width && !row.cells.every((cell) => UNIT.test(cell)));
  const last = names.at(-1) ?? fitting.at(-1);
  // Names stand above units, but below a title that has as many words, or a pair such as `Operator,Ann`.
  const upper = names.find((row) => row.line + 1 === last?.line && new Set(row.cells.filter(Boolean)).size === width);
  return asked ?? (upper && !bySpaces && width > 2 ? upper : last);
}

/** Whether the first column, although it holds numbers, names the rows. */
export function hasIndex(header: SampleRow, rows: SampleRow[], bySpaces: boolean, mayRefuse: boolean): boolean {
  if (!rows.every((row) => row.kinds[0] === 'n')) return false;
  const [first, labels] = [rows[0], rows.map((row) => row.cells[0])];
  // pandas leaves the corner empty, and R leaves it out.
  const emptyCorner = hasEmptyCorner(header) && header.extent === first.extent;
  const noCorner = header.extent === first.extent - 1 && header.cells.length < first.cells.length;
  const counts = noCorner && rows.length > 1 && countsFrom(labels) <= 1;
  if ((emptyCorner && labels.every((cell) => /^\d+$/.test(cell))) || (counts && startsQuoted(first))) return true;
  if (!mayRefuse || !(emptyCorner || (counts && (bySpaces || header.extent > 1)))) return false;
  refuse(first, 'the first column has no name, and could be numbers or labels:', 'rowLabels', 'to true or false');
}

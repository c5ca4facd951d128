// Where a table starts: at the first line that could be data. docs/tables.md states the rule.
import { hasNumber, type SampleRow } from './sample.js';

/** The kinds of a row's cells up to the first that is not empty. */
const leadOf = ({ kinds }: SampleRow): string => kinds.slice(0, kinds.search(/[^_]/) + 1);

/** The value that most rows have. A tie goes to the later row, as titles come first. */
export function commonest<Value>(values: Value[]): Value {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return values.reduce((best, value) => (Number(counts.get(value)) >= Number(counts.get(best)) ? value : best));
}

/** How many rows stand above the table, most of whose rows have `width` cells. */
export function countTitles(rows: SampleRow[], width: number, bySpaces: boolean): number {
  const numeric = rows.filter(hasNumber);
  const full = numeric.filter((row) => row.extent === width);
  const lead = commonest(full.map(leadOf));
  const labelled = /[wd]/.test(lead);
  const spacing = commonest(numeric.map(({ line }, k) => line - (numeric[k - 1]?.line ?? line - 1)));
  const model = full.find((row) => leadOf(row) === lead) as SampleRow;
  const margin = Math.max(1, model.kinds.indexOf('n'));
  const isDated = (row: SampleRow): boolean => lead.endsWith('d') && leadOf(row) === lead;
  const hasNames = (row: SampleRow): boolean => !isDated(row) && /[wd]/.test(row.kinds.slice(margin));
  const isHeader = (row: SampleRow): boolean => width > 1 && row.extent === width && !hasNumber(row);
  const top = rows.slice(0, rows.indexOf(model) + 2);
  const [firstHeader, lastHeader] = [top.findIndex(isHeader), top.findLastIndex((x) => isHeader(x) && hasNames(x))];
  const frame = top.findIndex((row, k) => k > 0 && row.text === rows[0].text);

  /** Stars are a number that has overflowed, unless they rule off a title. `mayOverflow` if their place suggests one. */
  function isRule(k: number, mayOverflow: boolean): boolean {
    const underlines =
      rows[k].text.length === rows[k - 1]?.text.length && rows[k].text.length !== rows[k + 1]?.text.length;
    if (k === 0 || (firstHeader >= 0 && k > firstHeader + 1 && k !== frame)) return false;
    return /[wdo]/.test(rows[k - 1].kinds) && (underlines || k === frame || !mayOverflow);
  }

  /** `onTop` says that the next line is data. */
  function couldBeData(row: SampleRow, k: number, onTop: boolean): boolean {
    const { kinds, extent, text } = row;
    const [underHeader, isFull] = [firstHeader >= 0 && k > firstHeader, extent === width];
    const [numbers, rest] = [kinds.split('n').length - 1, kinds.slice(margin)];
    if (numbers > 0 && !/[wd]/.test(leadOf(row))) return true;
    // `Samples,2` stands above a header, but so does a row above one whose numbers have turned to words.
    if (k < lastHeader) return labelled && isFull && numbers > (underHeader && leadOf(row) === lead ? 0 : 1);
    if (numbers > 0) {
      const isSentence = bySpaces && (extent > width || /[wd]$/.test(kinds));
      const isOneMore = onTop && (labelled || (numbers === width && extent === width + 1));
      return isFull || isOneMore || (underHeader && !isSentence);
    }
    if (extent === 1 && /^\*+$/.test(row.cells[0]))
      return (
        (underHeader || onTop || (k === 0 && rows[1] === model)) && !isRule(k, bySpaces || width === 1 || underHeader)
      );
    // Without a label, digits are data unless they may be part of a title, as in `2024 results`.
    const isRemains = /\p{N}/u.test(text) && (underHeader || isFull || !(labelled || /o/.test(kinds)));
    if (!/[wd]/.test(kinds)) return isRemains || /^[_m]+$/.test(kinds);
    // `about 1.5` stands above a single column.
    if (width === 1) return isFull && onTop && /\d[.,]\d+$/.test(row.cells[0]);
    // A label, and what is left of its numbers. But `1/s` is a unit, and `0-9` in a full line is a name.
    if (hasNames(row)) return false;
    if (underHeader) return /[mg]/.test(rest) || isDated(row) || (labelled && rest !== '' && !/[/%([]/.test(text));
    if (isDated(row)) return /[mg]/.test(rest) || ((onTop || isFull) && extent > 1);
    return leadOf(row) === lead && (isFull ? /m/.test(rest) : onTop && /[mg]/.test(rest));
  }

  let start = rows.length;
  for (let k = rows.length - 1; k >= 0; k--) {
    if (couldBeData(rows[k], k, start === k + 1 && (rows[start]?.line ?? 0) - rows[k].line <= spacing)) start = k;
  }
  return start < rows.length ? start : 0;
}

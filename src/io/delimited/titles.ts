// Where a table starts: at the first line that could be data. docs/tables.md states the rule.
import { hasNumber, type SampleRow } from './sample.js';

const startsWithLabel = ({ kinds }: SampleRow): boolean => /^_*[wd]/.test(kinds);

/** The value that most rows have. A tie goes to the later row, as titles come first. */
export function commonest<Value>(values: Value[]): Value {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return values.reduce((best, value) => (Number(counts.get(value)) >= Number(counts.get(best)) ? value : best));
}

/** How many rows stand above the table, most of whose rows have `width` cells. */
export function countTitles(rows: SampleRow[], width: number, bySpaces: boolean): number {
  const numeric = rows.filter(hasNumber);
  const labelled = commonest(numeric.map(startsWithLabel));
  const spacing = commonest(numeric.map(({ line }, k) => line - (numeric[k - 1]?.line ?? line - 1)));
  const model = numeric.find((row) => row.extent === width && startsWithLabel(row) === labelled) ?? numeric[0];
  const margin = Math.max(1, model.kinds.indexOf('n'));
  const isDated = ({ kinds }: SampleRow): boolean => kinds[0] === 'd' && model.kinds[0] === 'd';
  const hasNames = (row: SampleRow): boolean =>
    !hasNumber(row) && !isDated(row) && /[wd]/.test(row.kinds.slice(margin));
  const headers = rows.slice(0, rows.indexOf(model) + 2).map((row) => row.extent === width && hasNames(row));
  const [firstHeader, lastHeader] = [headers.indexOf(true), headers.lastIndexOf(true)];

  /** `onTop` says that the next line is data. */
  function couldBeData(row: SampleRow, k: number, onTop: boolean): boolean {
    const { kinds, extent, text } = row;
    const [underHeader, isFull, numbers] = [
      firstHeader >= 0 && k > firstHeader,
      extent === width,
      kinds.split('n').length - 1,
    ];
    if (numbers > 0 && !startsWithLabel(row)) return true;
    // `Samples,2` stands above a header, but so does a row above one whose numbers have turned to words.
    if (k < lastHeader) return labelled && isFull && numbers > (underHeader ? 0 : 1);
    if (numbers > 0) {
      const isSentence = bySpaces && (extent > width || /[wd]$/.test(kinds));
      return (
        isFull || (underHeader && !isSentence) || (onTop && (labelled || (numbers === width && extent === width + 1)))
      );
    }
    if (extent === 1 && /^\*+$/.test(row.cells[0])) {
      const underlines = text.length === rows[k - 1]?.text.length && text.length !== rows[k + 1]?.text.length;
      const decorates = k > 0 && /w/.test(rows[k - 1].kinds) && (underlines || text === rows[0].text);
      return !decorates && (underHeader || (onTop && (bySpaces || width === 1)));
    }
    if (!/[wd]/.test(kinds)) return !/o/.test(kinds) || ((underHeader || isFull) && /\p{N}/u.test(text));
    // `about 1.5` stands above a single column.
    if (width === 1) return isFull && onTop && /\d[.,]\d+$/.test(row.cells[0]);
    // A label, and what is left of its numbers. In a line as wide as the table, `0-9` is rather a name.
    const rest = kinds.slice(margin);
    if (hasNames(row)) return false;
    if (underHeader) return /[mg]/.test(rest) || isDated(row) || (labelled && rest !== '');
    return labelled && (onTop || isFull) && ((isDated(row) && extent > 1) || (isFull ? /m/ : /[mg]/).test(rest));
  }

  let start = rows.length;
  for (let k = rows.length - 1; k >= 0; k--) {
    if (couldBeData(rows[k], k, start === k + 1 && (rows[start]?.line ?? 0) - rows[k].line <= spacing)) start = k;
  }
  return start < rows.length ? start : 0;
}

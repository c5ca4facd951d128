// The .mtx files of Abaqus: `node, dof, node, dof, value` on each line, or in its coordinate format `row column value`.
import { listedTwice, mirrored } from '../core/triplets.js';
import { Entries } from './entries.js';
import { quote } from './format-error.js';
import type { Source } from './source.js';
import { fromTriplets, reserveTriplets } from './sparse.js';
import { Lines } from './text/lines.js';
import { isCutShort, parseFortran } from './text/words.js';
import type { Content } from './variables.js';

const BY_NODE = /^\s*(-?\d{1,10})\s*,\s*(\d{1,4})\s*,\s*(-?\d{1,10})\s*,\s*(\d{1,4})\s*,\s*([^\s,]+)[\s,]*$/;
const BY_EQUATION = /^\s*([1-9]\d*)[\s,]+([1-9]\d*)[\s,]+([^\s,]+)[\s,]*$/;

/** A node and a degree of freedom are one number, which sorts as they do. */
const DOFS = 10_000;

/** The row, column and value of each entry. */
async function readEntries(
  lines: Lines,
  maxBytes: number,
): Promise<{ table: Float64Array; count: number; byNode: boolean }> {
  const entries = new Entries(2 * maxBytes);
  let pattern: RegExp | undefined;
  let [last, previous] = ['', ''];
  for (let line = await lines.more(); line !== undefined; line = lines.next() ?? (await lines.more())) {
    if (/^\s*(?:\*\*|$)/.test(line) || (!pattern && /^\*MATRIX INPUT/i.test(line))) continue;
    if (line.startsWith('*'))
      lines.refuse(
        `only an assembled matrix of Abaqus is read, not ${quote(line.trim())}: write it with *MATRIX OUTPUT`,
      );
    pattern ??= BY_NODE.test(line) ? BY_NODE : BY_EQUATION;
    const fields = pattern.exec(line) ?? [];
    previous = last;
    last = fields.at(-1) ?? '';
    const value =
      parseFortran(last) ??
      lines.refuse(
        `expected ${pattern === BY_NODE ? 'node, dof, node, dof, value' : 'a row, a column and a value'}, but found ${quote(line.trim())}`,
      );
    entries.push(pattern === BY_NODE ? DOFS * Number(fields[1]) + Number(fields[2]) : Number(fields[1]));
    entries.push(pattern === BY_NODE ? DOFS * Number(fields[3]) + Number(fields[4]) : Number(fields[2]));
    entries.push(value);
  }
  if (!pattern) lines.refuse('the file has no entries');
  if (/\.\d{9,}e/i.test(previous) && isCutShort(last, previous))
    lines.refuse('the file is truncated inside its last number');
  return { table: entries.toMatrix(3).data as Float64Array, count: entries.count / 3, byNode: pattern === BY_NODE };
}

/** The rows are the degrees of freedom that the file names, by node and then by number. One triangle is mirrored. */
export async function readAbaqus(source: Source, maxBytes: number): Promise<Content> {
  const { table, count, byNode } = await readEntries(new Lines(source, maxBytes), maxBytes);
  const keys = Float64Array.from(new Set(table.subarray(0, 2 * count))).sort();
  const order = byNode ? keys.length : keys[keys.length - 1];
  const places = new Map(Array.from(keys, (key, k) => [key, byNode ? k : key - 1]));
  const list = reserveTriplets({ rows: order, cols: order, entries: count, parts: 1 }, maxBytes);
  const { i, j } = list;
  for (let k = 0; k < count; k++) {
    i[k] = places.get(table[k]) as number;
    j[k] = places.get(table[count + k]) as number;
  }
  list.values = table.subarray(2 * count);
  // Internal nodes have negative labels, which need not sort as Abaqus has ordered them.
  const isTriangle =
    keys[0] < 0 ? !listedTwice(list) : i.every((row, k) => row >= j[k]) || i.every((row, k) => row <= j[k]);
  const labels = byNode
    ? Array.from(keys, (key) => `${Math.floor(key / DOFS)},${key - DOFS * Math.floor(key / DOFS)}`)
    : undefined;
  return {
    matrix: fromTriplets(isTriangle ? mirrored(list, 'symmetric') : list),
    rowLabels: labels,
    columnNames: labels?.slice(),
  };
}

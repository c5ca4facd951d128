import type { Complex } from '../../core/complex.js';
import { Entries } from '../entries.js';
import { counted, FormatError, quote } from '../format-error.js';
import type { Source } from '../source.js';
import { HEAP_ROOM, heapError } from '../text/heap.js';
import { Lines } from '../text/lines.js';
import { type Cell, PlainRows } from '../text/plain-rows.js';
import { parsePlain } from '../text/words.js';
import type { Content } from '../variables.js';
import { findLayout, type Layout, positionsOf } from './layout.js';
import { DEBIT, findDecimalMark, isNumber, kindOf, MISSING, parseNumber } from './numbers.js';
import { refuse, type TableOptions } from './options.js';
import type { Row } from './rows.js';
import { takeSample } from './sample.js';

const TOTAL = /^(?:grand |sub)?(?:totals?|sum|summe|gesamt|somme):?$/i;

type Request = TableOptions & { maxBytes: number; keepsLabels?: boolean };

/** An entry of a row that has `count` others above it. */
function parseEntry(row: Row, j: number, count: number, layout: Layout, missing?: number): number | Complex {
  const [text, place] = [row.cells[j], `column ${j + 1}`];
  layout.decimal ??= findDecimalMark([{ line: row.line, cells: [text] }], layout.delimiter);
  const value = DEBIT.test(text) && !layout.pairs ? undefined : parseNumber(text, layout.decimal ?? '.');
  if (value !== undefined) {
    if (layout.spacedThousands || !/\d \d/.test(text)) return value;
    row.quoted ??= new Set(row.text.split('"').flatMap((part, k) => (k % 2 === 1 ? part.trim() : [])));
    if (row.quoted.has(text)) return value;
    refuse(row, `${quote(text)} in ${place} could be one number or several:`, 'delimiter', 'to say which');
  }
  const gap = `${place} ${text ? `holds ${quote(text)}` : 'is empty'}: fill it in, or`;
  if (MISSING.test(text)) return missing ?? refuse(row, gap, 'missing', 'to the number that it stands for');
  const problem = `${quote(text)} in ${place} is not a number`;
  const mixed = `${problem} with the decimal mark '${layout.decimal}': use one mark throughout, or`;
  if (isNumber(text) && !DEBIT.test(text)) refuse(row, mixed, 'decimal', 'to the right one');
  const [advice, leads] = [`${problem}: correct it, or`, j === layout.roles.indexOf('numbers')];
  const orHeader = count === 0 ? ', or header to true if the row is names' : '';
  if (leads && count === 0) refuse(row, advice, 'rowLabels', `to true if the column is names${orHeader}`);
  if (leads && /[wd]/.test(kindOf(text))) refuse(row, advice, 'maxRows', `to ${count} if the table has ended`);
  refuse(row, advice, 'columns', `to leave the column out${orHeader}`);
}

/** Holds a cell beside the numbers to what its column held above. */
function checkLabel(text: string, j: number, at: { line: number }, count: number, { roles, columns }: Layout): void {
  if (roles[j] === 'names' && count > 1 && TOTAL.test(text)) {
    const remedy = `to ${count} to leave it out, or rowLabels to true to keep it`;
    refuse(at, `the row ${quote(text)} may only sum up the others:`, 'maxRows', remedy);
  }
  if (roles[j] === 'names' ? !isNumber(text) : text === '') return;
  const problem = `column ${j + 1} holds ${quote(text)} here, but ${roles[j]} above:`;
  if (j > columns[0]) refuse(at, problem, 'columns', 'to leave it out');
  refuse(at, problem, 'rowLabels', 'to true if it is no part of the matrix');
}

export async function readDelimited(source: Source, request: Request, expectTabs: boolean): Promise<Content> {
  const { maxBytes, missing, maxRows = Infinity } = request;
  const lines = new Lines(source, maxBytes);
  const sample = await takeSample(lines, request);
  const layout = findLayout(sample, request, expectTabs);
  const { roles, columns, columnNames, firstLine, startLine } = layout;
  const width = roles.length;
  const labels = positionsOf(roles, 'names', 'index');
  const checked = request.columns ? [] : positionsOf(roles, 'names', 'nothing');
  const rowLabels: string[] | undefined = request.keepsLabels && labels.length > 0 ? [] : undefined;
  const entries = new Entries(maxBytes);
  // Rows of empty cells wait as gaps until another row shows that they are inside the table.
  let [count, gaps, labelBytes] = [0, 0, 0];

  function endRow(line: number, cell: (j: number) => string): void {
    for (const j of checked) checkLabel(cell(j), j, { line }, count, layout);
    count++;
    if (!rowLabels) return;
    // A copy, since a part of a string keeps the whole line alive.
    const label = Buffer.from(labels.map(cell).join(' '));
    labelBytes += 64 + 2 * label.length;
    if (labelBytes > HEAP_ROOM) throw heapError('the table has more labels', line);
    rowLabels.push(label.toString());
  }

  function readRow(row: Row): void {
    if (row.cells.length < width || row.extent > width) {
      const problem = `this row has ${counted(row.cells.length, 'cell')}, but line ${firstLine} has ${width}: correct it, or`;
      const wide = `this row has more cells than the ${width} of line ${firstLine}:`;
      if (row.extent > width)
        refuse(row, wide, 'skipRows', 'if the table starts further down, or delimiter if it is split wrongly');
      if (count === 1 && isNumber(row.cells[0])) refuse(row, problem, 'skipRows', 'if the table starts here');
      refuse(row, problem, 'maxRows', `to ${count} if the table has ended`);
    }
    for (const j of columns) {
      const value = parsePlain(row.cells[j], layout.decimal) ?? parseEntry(row, j, count, layout, missing);
      entries.push(typeof value === 'number' ? value : value.re);
      if (typeof value !== 'number') entries.setImaginary(value.im);
    }
    endRow(row.line, (j) => row.cells[j]);
  }

  function add(row: Row): void {
    // pandas writes a missing entry of a single column as "", to tell it from an empty row.
    const isEmpty = row.extent === 0 && !(width === 1 && row.text.includes('"'));
    if (row.isComment) {
      // Among labelled rows, `% change,1,2` may be one more.
      const fits = labels.length > 0 && !request.comments && row.cells.length >= width && row.extent <= width;
      if (fits && /^_*[nm][_nm]*$/.test(columns.map((j) => kindOf(row.cells[j])).join('')))
        refuse(row, `${quote(row.cells[0])} could start a comment or be a label:`, 'comments', 'to true or false');
    } else if (isEmpty) {
      if (missing !== undefined && row.line >= startLine && width > 1 && row.cells.length >= width) gaps++;
    } else if (row.line >= firstLine) {
      for (; gaps > 0 && count < maxRows; gaps--) readRow({ ...row, cells: roles.map(() => ''), extent: 0 });
      if (count < maxRows) readRow(row);
    }
  }

  for (const row of sample.all) if (count < maxRows) add(row);
  const { splitter } = sample;
  const cells = new Array<Cell>(width).fill('text');
  for (const j of columns) cells[j] = 'real or complex';
  const plain = new PlainRows(lines, cells, layout, true);
  while (count < maxRows && (lines.isBuffered || (await lines.fill()))) {
    const run = splitter.open || gaps > 0 ? 0 : plain.read(maxRows - count);
    plain.copy(run, columns, entries);
    if (checked.length === 0 && !rowLabels) count += run;
    else for (let k = 0; k < run; k++) endRow(lines.line + 1 - run + k, (j) => plain.text(k, j));
    const row = run === 0 && splitter.split(lines.next() as string, lines.line);
    if (row) add(row);
  }
  if (count < maxRows) splitter.end();
  if (count === 0) throw new FormatError('the file has no rows', { line: firstLine });
  return { matrix: entries.toMatrix(columns.length), columnNames, rowLabels };
}

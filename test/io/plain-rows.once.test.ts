// Far down in a large file, the addon reads plain rows. It must agree with the general reader, which takes the first.
import { readMatrix, readTable } from 'lapack-ts/io';
import { expect, test } from 'vitest';
import { Random } from '../support/random.js';

const CELLS = [
  ...['0', '-0', '+7', '1.', '.5', '-1.5e-3', '1D2', '2.5d-1', '2.5-101', '1e999', '1e-999', '5e-324', '1e', '0x10'],
  ...['1,5', '1,', ',5', '1,5e3', '1.234', '1.234,5', '1 234', '+-1', '++1', '-', '+', '', 'NA', '***', '#N/A'],
  ...['inf', '-Infinity', 'infi', 'nan', 'NaN(ind)', '1+2j', '(1-2j)', '1,5+2,5i', '1+nanj', '1+-2j', '2i', '1 + 2i'],
  ...['(2)', '(1,2)', '(1+2j', '1+2jj', `0.${'3'.repeat(40)}`, `${'1'.repeat(31)}e5`, `${'1'.repeat(32)}D5`],
  ...['ab', 'a b', 'a  b', 'µ', '−4', '#1', '% x', 'Total', 'a(b', '5"', 'a""b', '2024-03-01', '1\0'],
];

const DIALECTS = [
  [',', '1.5'],
  [',', '1'],
  [',', '"1,5"'],
  [';', '1,5'],
  ['\t', '1.5'],
  [' ', '1.5'],
  [' ', '1,5'],
];

/** The last row, or the error without its numbers of rows and lines. */
const outcomeOf = (text, options) =>
  readTable(Buffer.from(text), options).then(
    ({ matrix, rowLabels }) => [
      matrix.dtype,
      matrix.block(matrix.rows - 2, 0, 2, matrix.cols).toArray(),
      rowLabels?.slice(-2),
    ],
    (error) => [error.code, error.argument, error.message.replace(/(line|to) \d+/g, '')],
  );

test.for(DIALECTS)('a line reads alike wherever it stands: %j', async ([delimiter, usual]) => {
  const random = new Random(`${delimiter} ${usual}`);
  const outcomes = new Set();
  for (let trial = 0; trial < 60; trial++) {
    const cells = [random.pick(['r', usual]), usual, usual];
    const end = random.pick(['\n', '\r\n', '\r', '\r\r\n']);
    const options = random.pick([{}, {}, { missing: 9 }, { columns: [1] }]);
    // These rows fill the sample. A long comment at the end makes the file large enough for the addon.
    const top = (cells.join(delimiter) + end).repeat(501);
    const dress = random.pick([String, String, (cell) => `"${cell}"`, (cell) => ` ${cell} `]);
    const odd = cells.with(random.integer(0, 2), dress(random.pick(CELLS))).join(delimiter);
    const text = `${top}${odd}${random.pick(['', '', delimiter, `${delimiter}1`])}${end}${cells.join(delimiter)}`;
    const small = await outcomeOf(text, options);
    expect(await outcomeOf(`${text}${end}#${'-'.repeat(2 ** 16)}`, options), JSON.stringify([odd, options])).toEqual(
      small,
    );
    outcomes.add(small[0]);
  }
  expect([...outcomes]).toEqual(expect.arrayContaining(['ERR_FORMAT', 'float64']));
});

test.for([
  '1 2 3',
  '  2\t1  -1.5D+00 ',
  '1 1 2.5-101 % note',
  '1 1 "2"',
  '1 1 1+2j',
  '1.0 1 2',
  '+1 1 2',
  '0 1 2',
  '1 3 2',
  '4294967297 1 2',
  '1 1',
  '1 1 2 3',
  '1 1 2\n2 2 3',
])('an entry of Matrix Market reads alike in a small and a large file: %j', async (entry) => {
  const read = (tail) =>
    readMatrix(Buffer.from(`%%MatrixMarket matrix coordinate real general\n2 2 1\n${entry}\n${tail}`)).then(
      (matrix) => matrix.toArray(),
      (error) => error.message,
    );
  expect(await read(`%${'-'.repeat(2 ** 16)}`)).toEqual(await read(''));
});

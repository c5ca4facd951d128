// No row is lost among titles and comments, and names and labels are kept.
import { encodeMatrix, readTable } from 'lapack-ts/io';
import { describe, expect, test } from 'vitest';
import { expectRefusal, expectRejection, rows, rowsOf, z } from './support.js';

async function tableOf(content, options) {
  const { matrix, columnNames, rowLabels } = await readTable(Buffer.from(content), options);
  return [matrix.toArray(), columnNames?.join('|'), rowLabels?.join('|')];
}

describe('a line that could be data is refused, with the option that settles it', () => {
  test.for([
    [' 1.000E+00-2.000E+00\n-3.000E+00 4.000E+00', 1, { skipRows: 1 }, '-3 4'],
    ['Stress\n 5.1-117.4\n 5.2-117.5\n 5.3 -99.1', 2, { skipRows: 3 }, '5.3 -99.1'],
    ['1.0-2.0 3.0-4.0\n1 2 3 4', 1, { skipRows: 1 }, '1 2 3 4'],
    ['******** ********\n 1.0 2.0', 1, { missing: 9 }, '9 9; 1 2'],
    ['x y\n****************\n 1.0 2.0', 2, { skipRows: 2 }, '1 2'],
    ['a ****** ******\nb 1 2', 1, { missing: 9 }, '9 9; 1 2'],
    ['a,b,c\nfail,3\n1,2,3', 2, { skipRows: 2 }, '1 2 3'],
    ['a b c\nfail 3\n\n1 2 3', 2, { skipRows: 2 }, '1 2 3'],
    ['1 2 3\n4,5,6\n7,8,9', 1, { skipRows: 1 }, '4 5 6; 7 8 9'],
    ['n,x,y\na,\nb,1,2', 2, { skipRows: 2 }, '1 2'],
    ['x,y\n5 kg\n1,2', 2, { skipRows: 2 }, '1 2'],
    ['a,b,c\nfail,NA\n1,2,3', 2, { skipRows: 2 }, '1 2 3'],
    ['n,x,y\r\r\na,1,\r\r\nb,2,3\r\r\nc,4,5\r\r\n', 2, { missing: 9 }, '1 9; 2 3; 4 5'],
    ['a,1,\r\r\nb,2,3\r\r\nc,4,5\r\r\n', 1, { missing: 9 }, '1 9; 2 3; 4 5'],
    ['a,,2\n\nb,2,3\n\nc,4,5', 1, { missing: 9 }, '9 2; 2 3; 4 5'],
    ['a,1,\n\nb,2,3\n\nc,4,5', 1, { missing: 9 }, '1 9; 2 3; 4 5'],
    ['n,x,y\na,1.5-2.5\nb,1,2', 2, { skipRows: 2 }, '1 2'],
    ['n,x,y\na,1.5 kg\nb,1,2', 2, { skipRows: 2 }, '1 2'],
    ['t,x,y\n2024-03-01,err\n2024-03-02,1,2', 2, { skipRows: 2 }, '1 2'],
    ['2024-03-01,NA\n\n2024-03-02,1', 1, { missing: 9 }, '9; 1'],
    ['a,NA\nb,NA\nc,1', 1, { missing: 9 }, '9; 9; 1'],
    ['a,NA,NA\n\nb,1,2\nc,3,4', 1, { missing: 9 }, '9 9; 1 2; 3 4'],
    ['Run 1\nt Load 1 Load 2\n\n2024-03-01 NA NA\n2024-03-02 1 2\n2024-03-03 3 4', 4, { missing: 9 }, '9 9; 1 2; 3 4'],
    ['x y\nmm kN\n*****\n1 2', 3, { skipRows: 3 }, '1 2'],
    ['n,x,y\na,?\nb,1,2', 2, { skipRows: 2 }, '1 2'],
    ['********\n\n1,2', 1, { skipRows: 1 }, '1 2'],
    ['100-200-300\n1 2 3', 1, { skipRows: 1 }, '1 2 3'],
    ['***\nRun\n***\n***\n1.0', 4, { missing: 9 }, '9; 1'],
    ['n,x\n#1,5\n#2,6', 2, { comments: false }, '5; 6'],
    ['n,x\n#1,5\nb,6', 2, { comments: false }, '5; 6'],
    ['n,x\na,4\n#2,5\nb,6', 3, { comments: true }, '4; 6'],
    [',x\n0,4\n#2,5\n1,6', 3, { comments: true }, '4; 6'],
    ['n,x,y\na,1,2\n#2,NA,"5"', 3, { comments: true }, '1 2'],
  ])('%j', async ([text, line, options, expected]) => {
    const [argument] = Object.keys(options);
    expect(await expectRefusal(text, `set the option ${argument}`)).toMatchObject({ line, argument });
    expect(await rowsOf(text, options)).toEqual(rows(expected));
  });

  test('also where the titles outnumber the rows', () =>
    expectRefusal('Run 1\nt Load 1 Load 2\n2024-03-01 NA NA\n2024-03-02 1 2', 'skipRows'));

  test('also above a row of words', () => expectRefusal('n,x\na,1\nb,err\nc,3', "line 3: 'err'"));

  test('whichever way the labels are known', async () => {
    await expectRefusal('n,x\na,4\n#2,5', 'line 3', { columns: ['x'] });
    await expectRefusal('7,4\n#2,5', 'line 2', { rowLabels: true });
  });
});

test.for([
  '********\nReport\n********\n1 2 3',
  'Results of test\nMeasured on 3 March\n1 2 3',
  'x y z\nLoad 1 Load 2 Load 3\n1 2 3',
  'Operator,Ann,Lee\nSamples,2\nx,y,z\n1,2,3',
  '"Run 7" again\n2024 measurements\n1,2,3',
  '"Load\n% of most",y,z\n1,2,3',
  'n,x,y,z\n# a note,,,\na,1,2,3\n# 1,2',
  '#4,5,6\n1,2,3',
  'n,x,y,z\nGroup A\na,1,2,3',
  'Report\n******\n\n1 2 3',
  'n,x,y,z\n,mm,,\na,1,2,3',
  'A stray \0\n1,2,3',
  'Report\n******\n1 2 3',
  'Samples,2\nRate,100,Hz\nx,y,z\n1,2,3',
  'bin,0.5-1.0,1.0-1.5,1.5-2.0\na,1,2,3',
  'n,x,y,z\nunit,1/s,%,-\na,1,2,3',
  ',2024-01,2024-02,2024-03\n2024-03-01,1,2,3',
  'Operator,none\n2024-03-01,1,2,3',
])('titles and comments are still skipped: %j', async (text) => expect(await rowsOf(text)).toEqual([[1, 2, 3]]));

test('a row of only commas is missing inside the table, and nothing around it', async () => {
  expect(await rowsOf(',\n1,2\n,\n\n3,4\n,\n', { missing: 9 })).toEqual(rows('1 2; 9 9; 3 4'));
  expect(await rowsOf('x\ty\n\t\n1\t2', { missing: 9 })).toEqual(rows('9 9; 1 2'));
  expect(await rowsOf('1,2\n,\n,\n3,4', { missing: 9, maxRows: 2 })).toEqual(rows('1 2; 9 9'));
});

test.for([
  [' 1.0000E+00 2.5000-101\n-1.0+100 4', rows('1 2.5e-101; -1e100 4')],
  ['1.0 + 2.0im,3.0 - 4.0im', [[z(1, 2), z(3, -4)]]],
  ['1.0 + 2.0im\tInf - 4.0e-3im', [[z(1, 2), z(Infinity, -0.004)]]],
  ['(1,2) (3,-4)', [[z(1, 2), z(3, -4)]]],
  ['(1,2)\n(3,4)', [[z(1, 2)], [z(3, 4)]]],
  ['(1.5,2.5), (3.0D+00,-4.0)', [[z(1.5, 2.5), z(3, -4)]]],
  ['  0.5  (  1.50000,  2.00000)', [[z(0.5, 0), z(1.5, 2)]]],
])('%j', async ([text, expected]) => expect(await rowsOf(text)).toEqual(expected));

test.for([
  '1;(2,5)',
  '5\t(1,234)',
  '"(1,234.50)",7',
  '1.5 - 101\n1 2 3',
  'x,y,z\n1,USD 5,3\n2,USD 6,4',
  'x,y,z\n1,true,3\n2,false,4',
])('%j is no number', (text) => expectRefusal(text, 'is not a number'));

test.for(['[3]', 'true', 'null', '"x"', '1e999', '0x10', '', '3,5'])('%j is noticed among plain rows', async (cell) => {
  for (const options of [{}, { columns: [1] }])
    await expectRefusal(`${'1.5,2\n'.repeat(600)}4,${cell}\n`, 'line 601', options);
});

test('lines that are read together are still held to the width and to maxRows', async () => {
  const plain = '1.5,2\n'.repeat(600);
  for (const lines of ['1,2],[3,4', '1\n2,3,4', '1,[2\n3],4'])
    await expectRefusal(`${plain}${lines}\n${plain}`, 'line 601');
  expect(await rowsOf(`${plain}Total`, { maxRows: 555 })).toHaveLength(555);
});

test('names and labels', async () => {
  const log = 'Rig 2\nid,date,x,y\n,,mm,mm\n7,2024-03-01,1.5,2\n8,2024-03-02,3,4\n';
  expect(await tableOf(log)).toEqual([rows('7 1.5 2; 8 3 4'), 'id|x|y', '2024-03-01|2024-03-02']);
  expect(await tableOf(log, { columns: ['y', 0] })).toEqual([rows('2 7; 4 8'), 'y|id', '2024-03-01|2024-03-02']);
  expect(await tableOf(log, { rowLabels: true })).toEqual([rows('1.5 2; 3 4'), 'x|y', '7 2024-03-01|8 2024-03-02']);
  expect(await tableOf('id,name,x\n1,Ann,2\n2,Bo,3')).toEqual([rows('1 2; 2 3'), 'id|x', 'Ann|Bo']);
  expect(await tableOf('"V1" "V 2"\n"1" 5 6\n"2" 7 8')).toEqual([rows('5 6; 7 8'), 'V1|V 2', '1|2']);
  expect(await tableOf('Load 1\tLoad 2\n1\t2')).toEqual([[[1, 2]], 'Load 1|Load 2', undefined]);
  expect(await tableOf(Buffer.from('Ort;Größe\nZürich;1', 'latin1'))).toEqual([[[1]], 'Größe', 'Zürich']);
  expect(await tableOf(Buffer.from('µm,°C,\x80\n1,2,3', 'latin1'))).toEqual([[[1, 2, 3]], 'µm|°C|€', undefined]);
  expect(await tableOf(Buffer.from('一,b\n1,2', 'utf16le'))).toEqual([[[1, 2]], '一|b', undefined]);
  for (const date of ['2024-03-01T12:00:00Z', '01-Mar-2024', '1 March 2024'])
    expect(await tableOf(`x,t\n1,${date}`)).toEqual([[[1]], 'x', date]);
  expect(await tableOf('p,v,t\npsi,cm3,min\n1,2,3')).toEqual([[[1, 2, 3]], 'p|v|t', undefined]);
  expect(await tableOf('1,2')).toEqual([[[1, 2]], undefined, undefined]);
  await expectRefusal(log, /no column is named 'X': .* 'id', 'date', 'x', 'y'/, { columns: ['X'] });
});

test('a written header stays text in a spreadsheet, and reads back', async () => {
  const header = ['Hz', '=1+1', '-x', '@a', '2024', '1-2', '# of "runs", all', 'ζ'];
  const matrix = [header.map((_, j) => j + 0.5)];
  expect(String(await encodeMatrix(matrix, { format: 'csv', header })).split('\n')[0]).toBe(
    `\uFEFFHz,"'=1+1","'-x","'@a","'2024","'1-2","# of ""runs"", all",ζ`,
  );
  for (const format of ['csv', 'tsv', 'txt']) {
    for (const names of [header, ['10', '20'], ['# a'], ['NA', '1.5']]) {
      const numbers = [names.map((_, j) => j + 0.5)];
      expect(await tableOf(await encodeMatrix(numbers, { format, header: names }))).toEqual([
        numbers,
        names.join('|'),
        undefined,
      ]);
    }
  }
  await expectRejection(encodeMatrix(matrix, { format: 'csv', header: ['a'] }), 'ERR_ARGUMENT', 'names of 8 columns');
});

test('what stands in quotes is kept as it is', async () => {
  expect(await tableOf('"a  b" "c, ""d"""\n1 2')).toEqual([[[1, 2]], 'a  b|c, "d"', undefined]);
  expect(await tableOf('"c, ""d""", "(1,2) x"\n1,2')).toEqual([[[1, 2]], 'c, "d"|(1,2) x', undefined]);
  expect(await tableOf('n,size,x\n"a\nb",pipe 5",1\nc,pipe 6",2')).toEqual([[[1], [2]], 'x', 'a\nb pipe 5"|c pipe 6"']);
});

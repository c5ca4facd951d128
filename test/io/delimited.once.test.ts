import { readMatrix } from 'lapack-ts/io';
import { describe, expect, test } from 'vitest';
import { expectRefusal, expectRejection, rowsOf } from './support.js';

const CLEAN = '1.5,-2,1234.25\n4,0.5,6\n';
const z = (re, im) => ({ re, im });
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.for(
  Object.entries({
    'CRLF and a byte-order mark': '\uFEFF1.5,-2,1234.25\r\n4,0.5,6\r\n',
    'CR, and none at the end': '1.5,-2,1234.25\r4,0.5,6',
    'UTF-16': utf16('\uFEFFx\ty\tz\r\n1.5\t-2\t1234.25\r\n4\t0.5\t6\r\n'),
    'UTF-16, big-endian': utf16(`\uFEFF${CLEAN}`).swap16(),
    'UTF-16 without a mark': utf16(CLEAN),
    'UTF-16, big-endian, without a mark': utf16(CLEAN).swap16(),
    "DOS's end-of-file mark": '1.5,-2,1234.25\r\n4,0.5,6\r\n\x1a',
    'Windows-1252': Buffer.from('Größe;b;c\n1,5;-2;1\xa0234,25\n4;0,5;6', 'latin1'),
    'aligned with spaces and tabs': '   1.5e+00  -2\t1.23425D3 \n\t4   .5 6.\n',
    'decimal commas and semicolons': '1,5;-2;1.234,25\n4;0,5;6',
    'decimal commas and tabs': '1,5\t-2\t1234,25\n4\t0,5\t6',
    'decimal commas and spaces': '1,5 -2 1234,25\n4 0,5 6',
    'decimal commas in quotes': '"1,5",-2,"1234,25"\n4,"0,5",6',
    'thousands and a typographic minus': '1.5,−2,"1,234.25"\n４,0.5,6',
    'quotes and padding': '"1.5" , " -2", 1234.25 \n"4","0.5","6"',
    'a sep line': 'sep=|\n1.5|-2|1234.25\n4|0.5|6',
    'a title, a header and units': `Run 7, "as measured",,\n,,\nx,y,z\n-,-,-\n${CLEAN}`,
    'a title with numbers': 'Stiffness of 3 springs\n1.5 -2 1234.25\n4 0.5 6',
    'details above': `Samples,2\nDate,2024-03-01\n\n${CLEAN}`,
    'a header with line breaks': `"width,\n(""mm"")",y,"z\n1,2,3"\n${CLEAN}`,
    comments: `\`\`\`csv\n# 1,2,3\n% it's "open\n${CLEAN}# end\n\`\`\``,
    'empty rows and cells to spare': ',,,\n1.5,-2,1234.25,\n  \n,,,\n4,0.5,6,\n"","","",""',
    'a table that starts at B2': ';;;\n;x;y;z\n;1,5;-2;1234,25\n;4;0,5;6',
    'row labels': 'name,x,y,z\nrow 1,1.5,-2,1234.25\n"b,\nc",4,0.5,6',
    'row labels without a header': 'a 1.5 -2 1234.25\nb 4 0.5 6',
    'dates and names as labels': '2024-03-01,a,1.5,-2,1234.25\n2024-03-02,NA,4,0.5,6',
    "pandas's numbers": ',0,1,2\n0,1.5,-2,1234.25\n1,4,0.5,6',
    "pandas's index": ',x,y,z\n7,1.5,-2,1234.25\n3,4,0.5,6',
    'numbers above labelled rows': ',10,25,50\na,1.5,-2,1234.25\nb,4,0.5,6',
    "R's write.csv": '"","V1","V2","V3"\n"1",1.5,-2,1234.25\n"2",4,0.5,6',
    "R's write.table": '"V1" "V2" "V3"\n"1" 1.5 -2 1234.25\n"2" 4 0.5 6',
  }),
)('%s', async ([, content]) => {
  expect(await rowsOf(content)).toEqual([
    [1.5, -2, 1234.25],
    [4, 0.5, 6],
  ]);
});

test.for([
  ['7', [[7]]],
  ['x\n1.5\n\n2', [[1.5], [2]]],
  ['Run 1\n5\n6', [[5], [6]]],
  ['1,5\n2,5', JSON.parse('[[1,5],[2,5]]')],
  ['1 234\n5 678', JSON.parse('[[1,234],[5,678]]')],
  ['0,1,2\n3,4,5', JSON.parse('[[0,1,2],[3,4,5]]')],
  ['1.234\t5', [[1.234, 5]]],
  ['nan,-Inf,Infinity', [[Number.NaN, -Infinity, Infinity]]],
  [' (1.0e+00+2.0e-01j), (3.0e+00+-4.0e+00j)', [[z(1, 0.2), z(3, -4)]]],
  ['1+2i,3,-4i,1e-1-Infi,(nan+nanj)', [[z(1, 2), z(3, 0), z(0, -4), z(0.1, -Infinity), z(Number.NaN, Number.NaN)]]],
  ['  1.0000 + 2.0000i  -3.0000 - 4.0000i', [[z(1, 2), z(-3, -4)]]],
  ['1,5+2,5i;3', [[z(1.5, 2.5), z(3, 0)]]],
])('%j', async ([text, rows]) => expect(await rowsOf(text)).toEqual(rows));

describe('a file in doubt is refused, with the line and the option that settles it', () => {
  test.for([
    ['1,,3\n4,5,6', 1, { missing: 9 }, '[[1,9,3],[4,5,6]]'],
    [',2,3\n4,5,6', 1, { missing: 9 }, '[[9,2,3],[4,5,6]]'],
    ['1,2,\n4,5,6', 1, { missing: 9 }, '[[1,2,9],[4,5,6]]'],
    ['1\t2\n\t4', 2, { missing: 9 }, '[[1,2],[9,4]]'],
    ['x,y\n1,\n2,', 2, { missing: 9 }, '[[1,9],[2,9]]'],
    ['NA,NA\n1,2', 1, { missing: 9 }, '[[9,9],[1,2]]'],
    ['n,x,y\na,,\nb,1,2', 2, { missing: 9 }, '[[9,9],[1,2]]'],
    ['1,2\n#DIV/0!,4', 2, { missing: 9 }, '[[1,2],[9,4]]'],
    ['1\n""\n3', 2, { missing: 9 }, '[[1],[9],[3]]'],
    ['""\n1\n3', 1, { missing: 9 }, '[[9],[1],[3]]'],
    ['1;2\n1,234;5', 2, { decimal: ',' }, '[[1,2],[1.234,5]]'],
    ['1.234;5', 1, { decimal: ',' }, '[[1234,5]]'],
    ['"4,000",5', 1, { decimal: '.' }, '[[4000,5]]'],
    ['x\n1,5\n2,25', 2, { delimiter: ';' }, '[[1.5],[2.25]]'],
    ['1,05\n2,25', 1, { delimiter: ',' }, '[[1,5],[2,25]]'],
    ['1 234\t5\n6 000\t7', 1, { delimiter: '\t' }, '[[1234,5],[6000,7]]'],
    ['0,1,2\n0.5,1.5,2.5', 1, { header: true }, '[[0.5,1.5,2.5]]'],
    ['land,2023,2024\na,1,2', 1, { header: true }, '[[1,2]]'],
    ['1,x,3\n4,5,6', 1, { columns: [0], header: true }, '[[4]]'],
    ['x,2,3\n4,5,6', 1, { rowLabels: true }, '[[2,3],[5,6]]'],
    [',x\n0.5,2\n1.5,3', 2, { rowLabels: false }, '[[0.5,2],[1.5,3]]'],
    ['5 kg,1\n6 kg,2', 1, { rowLabels: true }, '[[1],[2]]'],
    ['   x  y\n0  5  6\n1  7  8', 2, { rowLabels: true }, '[[5,6],[7,8]]'],
    ['1 3\n4 5 6', 2, { skipRows: 1 }, '[[4,5,6]]'],
    ['a,1\nb,2,3\nc,4,5', 2, { skipRows: 1 }, '[[2,3],[4,5]]'],
    ['1,2\n3,4\nSource: us', 3, { maxRows: 2 }, '[[1,2],[3,4]]'],
    ['a,1\nb,3\nTotal,4', 3, { maxRows: 2 }, '[[1],[3]]'],
    ['x,y,note\n1,2,fine\n3,4,', 2, { columns: ['y', 0] }, '[[2,1],[4,3]]'],
  ])('%j', async ([text, line, options, rows]) => {
    const [option] = Object.keys(options);
    expect(await expectRefusal(text, new RegExp(`^line ${line}: .* option .*${option}`))).toMatchObject({
      line,
      argument: option,
    });
    expect(await rowsOf(text, options)).toEqual(JSON.parse(rows));
  });
});

test.for([
  ['1,2\n3', 'line 2: this row has 1 cell'],
  ['1,2\n3,4,5', 'line 2: this row has more cells'],
  ['1,5;2\n2.5;3', "line 2: '2.5' in column 1 is not a number with the decimal mark ','"],
  ['1,(2.5)', "'(2.5)' in column 2"],
  ['1,50%', "'50%'"],
  ['1,0x10', "'0x10'"],
  ['1,1e999', "'1e999'"],
  ['1,10²', "'10²'"],
  ['about 1.5\n2', "line 1: 'about"],
  ['about 1.5\n2\n3', "'about 1.5'"],
  ['1,2\n3,"4\n5,6', 'line 2: a quote opens'],
  ['a,1\n"b,2\n"c",3', 'line 2: a quote opens'],
  ['a,1,2\n% change,3,4', "'% change' could start a comment"],
  ['x,y\n', 'no row of numbers'],
  [' \n\n', 'no rows'],
  ['PK\x03\x04\x14\0', 'zip archive'],
])('%j is refused', ([text, message]) => expectRefusal(text, message));

test('header: false and columns are held to', async () => {
  await expectRefusal('x,y\n1,2', "'x'", { header: false });
  await expectRefusal('x,y\n1,2', "no column is named 'w'", { columns: ['w'] });
  await expectRefusal('x,y\n1,2', 'position 2', { columns: [0, 2] });
  await expectRejection(rowsOf('1', { delimiter: '1' }), 'ERR_ARGUMENT', 'delimiter must');
  await expectRejection(rowsOf('1', { seperator: ',' }), 'ERR_ARGUMENT', "no option 'seperator'");
});

test('what first appears far down is still understood', async () => {
  const top = '1;2\n'.repeat(300_000);
  const late = await readMatrix(Buffer.from(`${top}1,5;2+3i\n`));
  expect([late.rows, late.get(0, 1), late.get(300_000, 0), late.get(300_000, 1)]).toEqual([
    300_001,
    z(2, 0),
    z(1.5, 0),
    z(2, 3),
  ]);
  expect((await expectRefusal(`${top};3\n`, 'column 1 is empty')).line).toBe(300_001);
});

test('Windows-1252 may first appear far down, and beside UTF-8', async () => {
  const top = `# ${'-'.repeat(2 ** 20)}\n1;2\n`;
  const lines = [Buffer.from('1\xa0234,5;\x963\n', 'latin1'), Buffer.from('−4;5\u202F000\n')];
  expect(await rowsOf(Buffer.concat([Buffer.from(top), ...lines]))).toEqual(
    JSON.parse('[[1,2],[1234.5,-3],[-4,5000]]'),
  );
});

test('rows and quotes may be longer than a block', async () => {
  const wide = await readMatrix(Buffer.from(`${'1.25,'.repeat(1_000_000)}7\n`.repeat(2)));
  expect([wide.rows, wide.cols, wide.get(1, 1_000_000)]).toEqual([2, 1_000_001, 7]);
  const rows = await rowsOf(`${'a,1\n'.repeat(5)}"${'b,9\n'.repeat(600_000)}",2\n`);
  expect(rows.flat()).toEqual([1, 1, 1, 1, 1, 2]);
});

test('a byte-order mark may stand before Windows-1252', async () => {
  expect(await rowsOf(Buffer.from('\xef\xbb\xbf1\xa0234,5;2', 'latin1'))).toEqual([[1234.5, 2]]);
});

test('a sep line counts although it is skipped', async () => {
  expect(await rowsOf('sep=:\n7 8\n1:2', { skipRows: 2 })).toEqual([[1, 2]]);
});

test('stray quotes in one cell leave the others as they are', async () => {
  await expectRefusal('"1.5","2"x\n"4","5"', /^line 1: .*column 2/);
  expect(await rowsOf('"1.5","2"x\n"4","5"', { columns: [0] })).toEqual([[1.5], [4]]);
  expect(await rowsOf('Title\n"1,5","2,5"')).toEqual([[1.5, 2.5]]);
});

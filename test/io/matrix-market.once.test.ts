import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Matrix } from 'lapack-ts';
import { encodeMatrix, readMatrix } from 'lapack-ts/io';
import { expect, test } from 'vitest';
import { sharedPath, sharedTest } from '../support/shared.js';
import { expectRefusal, expectRejection, rowsOf } from './support.js';

const file = (banner, body) => `%%MatrixMarket matrix ${banner}\n${body.replaceAll('/', '\n')}\n`;
const z = (re, im) => ({ re, im });

sharedTest("the public files give SciPy's matrices, plain and gzipped", async () => {
  const expected = Object.entries(JSON.parse(readFileSync(sharedPath('formats/expected.json'), 'utf8')));
  expect(expected.length).toBeGreaterThan(10);
  for (const [name, rows] of expected) {
    const path = sharedPath(`formats/${name}`);
    expect((await readMatrix(path)).toArray(), name).toEqual(rows);
    expect(await rowsOf(gzipSync(readFileSync(path))), name).toEqual(rows);
  }
});

test.for([
  ['coordinate real general', '1 2 3/1 2 1.0D+00/1 2 2.5d-1/1 1 1.5-100', '[[1.5e-100,1.25]]'],
  ['coordinate integer symmetric', '2 2 3/2 1 3/2 1 4/2 2 5', '[[0,7],[7,5]]'],
  ['coordinate real symmetric', '3 3 2/1 2 3/3 1 4', '[[0,3,4],[3,0,0],[4,0,0]]'],
  ['coordinate pattern skew-symmetric', '2 2 1/2 1', '[[0,-1],[1,0]]'],
  ['COORDINATE Double GENERAL', '%/ /1 1 1/% here too//\t1\t1\t2  % and here', '[[2]]'],
  ['coordinate real general', '2 1 0', '[[0],[0]]'],
  ['array integer skew-symmetric', '1 1', '[[0]]'],
  ['array real general', '2 3/1/ 2/3/4 /% note/5/6', '[[1,3,5],[2,4,6]]'],
  ['array real general', '2 0', '[[],[]]'],
])('%s: %s', async ([banner, body, rows]) => {
  const text = file(banner, body);
  for (const end of ['\n', '\r\n', '\r']) expect(await rowsOf(text.replaceAll('\n', end))).toEqual(JSON.parse(rows));
  expect(await rowsOf(`${text}\x1a`)).toEqual(JSON.parse(rows));
  expect(await rowsOf(`\uFEFF${text.trim()}`)).toEqual(JSON.parse(rows));
  expect(await rowsOf(Buffer.from(`\uFEFF${text}`, 'utf16le'))).toEqual(JSON.parse(rows));
});

test.for([
  ['hermitian', '1 0/2 3/4 0', [z(1, 0), z(2, -3), z(2, 3), z(4, 0)]],
  ['symmetric', '1 1/2 3/4 0', [z(1, 1), z(2, 3), z(2, 3), z(4, 0)]],
  ['skew-symmetric', '2 3', [z(0, 0), z(-2, -3), z(2, 3), z(0, 0)]],
])('a complex %s array', async ([symmetry, body, entries]) => {
  expect((await rowsOf(file(`array complex ${symmetry}`, `2 2/${body}`))).flat()).toEqual(entries);
});

test.for([
  ['coordinate real general', '2 2 1/3 1 1', 3, "row index from 1 to 2, but found '3'"],
  ['coordinate real general', '2 2 1/1 0 1', 3, "column index from 1 to 2, but found '0'"],
  ['coordinate real general', '2 2 1/1 1.5 1', 3, "found '1.5'"],
  ['coordinate real general', '2 2 2/1 1/2 2 1', 3, 'expected a number, but the line ends'],
  ['coordinate real general', '2 2 2/1 1 1', 3, 'truncated: it ends after 1 of 2 entries'],
  ['coordinate real general', '2 2 1/1 1 1/2 2 1', 4, 'the file to end after 1 entry'],
  ['coordinate real general', '2 2 1/1 1 1 0', 3, 'the line to end after one real entry'],
  ['coordinate real general', '2 2 1/1 1 1,5', 3, "found '1,5'"],
  ['coordinate real general', '2 2 1/1 1 1e', 3, "found '1e'"],
  ['coordinate real general', '2 2 1/1 1 1e999', 3, 'range of float64'],
  ['coordinate real general', '2 2', 2, 'rows, columns and entries'],
  ['coordinate real general', '-2 2 0', 2, 'rows, columns and entries'],
  ['coordinate real general', '% nothing', 2, 'ends before its sizes'],
  ['coordinate real symmetric', '2 3 0', 2, 'must be square'],
  ['coordinate real symmetric', '2 2 2/2 1 5/1 2 5', 4, 'both triangles'],
  ['coordinate real skew-symmetric', '2 2 1/1 1 5', 3, 'diagonal'],
  ['array real general', '30000 30000/1', 2, 'truncated'],
  ['array real general', '1 1/1/2', 4, 'the file to end'],
  ['array pattern general', '1 1/1', 1, "field must be real or integer or complex, but is 'pattern'"],
  ['array real', '1 1/1', 1, 'symmetry .* is missing'],
])('%s: %s is refused', async ([banner, body, line, message]) => {
  expect((await expectRefusal(file(banner, body), new RegExp(message))).line).toBe(line);
});

test('a banner below a comment is not taken for a table', () =>
  expectRefusal(`% mine\n${file('coordinate real general', '1 1 1/1 1 1')}`, 'starts with a line like'));

test('lines are counted across blocks, wherever a CRLF is cut', async () => {
  for (const padding of ['', ' ', '  ']) {
    const text = `%%MatrixMarket matrix array real general${padding}\r\n400001 1\r\n${'1\r\n'.repeat(400_000)}x`;
    expect((await expectRefusal(text, "found 'x'")).line).toBe(400_003);
  }
});

test('the words of the banner can be chosen, if they are true', async () => {
  const written = async (rows, options) => String(await encodeMatrix(rows, { format: 'mtx', ...options }));
  const symmetric = Matrix.fromRowMajor(Float64Array.of(0, 1, 1, 1), 2, 2);
  expect(await written(symmetric, { symmetry: 'hermitian' })).toBe(file('array real symmetric', '2 2/0/1/1'));
  expect(await written(symmetric, { field: 'pattern' })).toBe(file('coordinate pattern general', '2 2 3/2 1/1 2/2 2'));
  expect(await written(symmetric, { field: 'integer', layout: 'coordinate', symmetry: 'symmetric' })).toBe(
    file('coordinate integer symmetric', '2 2 2/2 1 1/2 2 1'),
  );
  await expectRejection(written(symmetric, { symmetry: 'skew-symmetric' }), 'ERR_ARGUMENT', 'entry (1, 0)');
  await expectRejection(written([[z(1, 1)]], { symmetry: 'hermitian' }), 'ERR_ARGUMENT', 'exactly hermitian');
  await expectRejection(written([[1, 2]], { symmetry: 'symmetric' }), 'ERR_ARGUMENT', 'square');
  await expectRejection(written([[0.5]], { field: 'integer' }), 'ERR_ARGUMENT', 'integers');
  await expectRejection(written([[z(1, 1)]], { field: 'real' }), 'ERR_ARGUMENT', "field must be 'complex'");
});

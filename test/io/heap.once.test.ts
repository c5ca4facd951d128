// Text that would fill JavaScript's heap with strings is refused, and the process lives on.
import { expect, test } from 'vitest';
import { runNode } from '../support/child.js';

test('lines of too many cells, and too many labels', async () => {
  const source = String.raw`
    import { readTable } from 'lapack-ts/io';
    const line = (cell) => Buffer.alloc(4e7, cell);
    for (const parts of [
      [line('1,')],
      ['%%MatrixMarket matrix array real general\n1 1\n', line('12 ')],
      ['# name: A\n# type: matrix\n# rows: 1\n# columns: 2\n', line('12 ')],
      ['1,2\n'.repeat(600), '"a\n', line('"' + ','.repeat(99_997) + '"\n'), '"'],
      [line('label,1\n')],
    ]) {
      const file = Buffer.concat(parts.map((part) => Buffer.from(part)));
      console.log(await readTable(file).catch((error) => error.code + ' ' + error.message));
    }`;
  const { stdout } = await runNode(['--max-old-space-size=64', '--input-type=module', '-e', source]);
  expect(stdout.trim().split('\n')).toEqual(
    ['more cells', 'more cells', 'more cells', 'not closed', 'more labels'].map((cause) =>
      expect.stringMatching(`^ERR_FORMAT line .*${cause}`),
    ),
  );
});

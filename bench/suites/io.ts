import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Matrix } from 'lapack-ts';
import { encodeMatrix, readMatrix } from 'lapack-ts/io';
import { type PythonPeer, row, suite, trial } from '../harness/suite.js';

const N = 2000;

const loadtxt: PythonPeer = {
  name: 'numpy.loadtxt',
  target: 1,
  python: { run: "x = np.loadtxt(path, delimiter=',')" },
};
const load: PythonPeer = { name: 'numpy.load', target: 0.84, python: { run: 'x = np.load(path)' } };
const loadAndReorder: PythonPeer = {
  name: 'load + asfortranarray',
  python: { run: 'x = np.asfortranarray(np.load(path))' },
};
const mmread = (suffix: string): PythonPeer => ({
  name: 'scipy.io.mmread',
  target: 0.67,
  python: {
    setup: 'import scipy.io\nscipy.io._fast_matrix_market.PARALLELISM = 1',
    run: `x = scipy.io.mmread(path)${suffix}`,
  },
});

/** As `numpy.savetxt` writes it, with 19 digits. */
function savetxt(a: Matrix<'float64'>): Buffer {
  return Buffer.concat(a.toArray().map((line) => Buffer.from(`${line.map((x) => x.toExponential(18))}\n`)));
}

interface Log {
  /** The text of a row. */
  line?: (numbers: number[]) => string;
  columns?: number[];
  /** NumPy's further arguments. */
  python?: string;
  /** The right result. */
  expected?: string;
}

/** 20 columns of numbers with a few digits, as instruments write them. */
function logging(name: string, { line = String, columns, python = '', expected = 'a' }: Log = {}) {
  return row({
    name: `read csv ${name}`,
    input(random, folder) {
      const a = Matrix.wrap(
        random.matrix(1000).data.map((x) => Number(x.toFixed(4))),
        50_000,
        20,
      );
      const path = join(folder, 'a.csv');
      writeFileSync(path, (a.toArray() as number[][]).map((numbers) => line(numbers)).join('\n'));
      return { a, path };
    },
    ours: ({ path }) => trial({ run: () => readMatrix(path, { columns }), answer: (x) => ({ x }) }),
    peers: [{ ...loadtxt, python: { run: `x = np.loadtxt(path, delimiter=',', ${python})` } }],
    residual: `abs(x - ${expected}).max()`,
  });
}

const SOME = [1, 7, 8, 15];

const loadmat: PythonPeer = {
  name: 'scipy.io.loadmat',
  target: 1,
  python: { setup: 'import scipy.io', run: "x = scipy.io.loadmat(path)['A']" },
};
const loadz: PythonPeer = { name: 'numpy.load', target: 1, python: { run: "x = np.load(path)['A']" } };

/** As `numpy.save` writes an array in its default order. */
async function rowMajorNpy(a: Matrix<'float64'>): Promise<Buffer> {
  const bytes = Buffer.from(await encodeMatrix(Matrix.wrap(a.toRowMajor(), N, N), { format: 'npy' }));
  bytes.write('False,', bytes.indexOf('True, '));
  return bytes;
}

function reading(
  name: string,
  file: string,
  encode: (a: Matrix<'float64'>) => Uint8Array | Promise<Uint8Array>,
  ...peers: PythonPeer[]
) {
  return row({
    name: `read ${name} ${N}`,
    async input(random, folder) {
      const a = random.matrix(N);
      const path = join(folder, file);
      writeFileSync(path, await encode(a));
      return { a, path };
    },
    ours: ({ path }) => trial({ run: () => readMatrix(path), answer: (x) => ({ x }) }),
    peers,
    residual: 'abs(x - a).max()',
  });
}

export default suite('Files', [
  reading('csv', 'a.csv', (a) => encodeMatrix(a, { format: 'csv' }), loadtxt),
  reading('csv of savetxt', 'a.csv', savetxt, loadtxt),
  logging('of short numbers 50000 × 20'),
  logging('4 columns of 50000 × 20', { columns: SOME, python: `usecols=[${SOME}]`, expected: `a[:, [${SOME}]]` }),
  logging('with dates 50000 × 20', { line: (x) => `2024-03-01 12:00:00,${x}`, python: 'usecols=range(1, 21)' }),
  logging('in quotes 50000 × 20', { line: (x) => `"${x.join('","')}"`, python: `quotechar='"'` }),
  logging('complex 50000 × 20', {
    line: (x) => `${x.join('+1.5j,')}+1.5j`,
    python: 'dtype=complex',
    expected: '(a + 1.5j)',
  }),
  reading('mtx array', 'a.mtx', (a) => encodeMatrix(a, { format: 'mtx' }), mmread('')),
  reading(
    'mtx coordinate',
    'a.mtx',
    (a) => encodeMatrix(a, { format: 'mtx', layout: 'coordinate' }),
    mmread('.toarray()'),
  ),
  reading('npy column-major', 'a.npy', (a) => encodeMatrix(a, { format: 'npy' }), load),
  reading('npy row-major', 'a.npy', rowMajorNpy, load, loadAndReorder),
  reading('mat', 'a.mat', (a) => encodeMatrix(a, { format: 'mat' }), loadmat),
  reading('mat uncompressed', 'a.mat', (a) => encodeMatrix(a, { format: 'mat', compress: false }), loadmat),
  reading('npz', 'a.npz', (a) => encodeMatrix(a, { format: 'npz' }), loadz),
  reading('npz compressed', 'a.npz', (a) => encodeMatrix(a, { format: 'npz', compress: true }), loadz),
]);

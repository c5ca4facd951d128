import { astype, block, eigvals, kronecker, lyapunovFactor, Matrix, matmul, svdvals, take, transpose } from 'lapack-ts';
import { readMatrices } from 'lapack-ts/io';
import { expect } from 'vitest';
import { systemPencil } from '../support/models.js';
import { expectSameValues } from '../support/pencils.js';
import { sharedPath, sharedTest } from '../support/shared.js';

const readModel = (name) => readMatrices(sharedPath(`data/${name}.mat`));

function hankelValuesOf({ A, B, C }, dtype, e) {
  const [a, b, c] = [A, B, C].map((one) => astype(one, dtype));
  const reached = e ? lyapunovFactor(matmul(e, a), matmul(e, b), { e }) : lyapunovFactor(a, b);
  return svdvals(matmul(lyapunovFactor(transpose(a), transpose(c)), reached, { transa: 'T' }));
}

for (const [name, published, digits] of [
  ['iss', [0.05794274, 0.05794011, 0.01689768], 6],
  ['CDplayer', [1171501.972, 1148304.431, 1738.604804], 8],
]) {
  sharedTest(`the largest Hankel singular values of ${name}`, async () => {
    const model = await readModel(name);
    const n = model.A.rows;
    const e = name === 'CDplayer' && Matrix.fromFunction(n, n, (i, j) => (i === j ? 2 : Math.sin(i * j + i) / n));
    const ways = e ? [['float64'], ['float64', e], ['float32']] : [['float64']];
    for (const [dtype, mass] of ways) {
      const found = hankelValuesOf(model, dtype, mass);
      for (const [j, value] of published.entries())
        expect(found[j] / value).toBeCloseTo(1, dtype === 'float32' ? 3 : digits);
    }
  });
}

sharedTest('the CD player has 116 zeros', async () => {
  const model = await readModel('CDplayer');
  const [a, b] = systemPencil(model);
  const { values, ...structure } = kronecker(a, b);
  expect(structure).toEqual({ rank: 122, infinite: [3, 3], rightIndices: [], leftIndices: [] });
  expect(values).toHaveLength(116);
  // With C·B = 0 they are also the zeros of the system whose outputs are the derivatives C·A·x, but for two at 0.
  const [other, mass] = systemPencil({ ...model, C: matmul(model.C, model.A) });
  const expected = [...eigvals(other, { b: mass })].filter(({ re, im }) => re < Infinity && Math.hypot(re, im) > 1e-3);
  expectSameValues(values, expected, 1e-7);
  // A third output that is the sum of the two adds nothing but a left index, however the states are numbered.
  const outputs = block([[model.C], [matmul([[1, 1]], model.C)]]);
  for (const step of [1, 7, 11, 13, 17, 19, 23, 29]) {
    const order = Array.from({ length: 120 }, (_, k) => (k * step) % 120);
    const [A, B] = [take(model.A, { rows: order, cols: order }), take(model.B, { rows: order })];
    const { values: zeros, ...tall } = kronecker(...systemPencil({ A, B, C: take(outputs, { cols: order }) }));
    expect(tall).toEqual({ ...structure, leftIndices: [0] });
    expectSameValues(zeros, [...values], 1e-7);
  }
});

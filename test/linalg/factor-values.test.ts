// Factorizations as values: saved, compared, transposed and changed.
import { isDeepStrictEqual } from 'node:util';
import * as la from 'lapack-ts';
import { expect, test } from 'vitest';
import * as dense from '../support/dense.js';
import { expectFailure, expectOrthonormal } from '../support/expect.js';
import { Random } from '../support/random.js';
import { inEachPrecision, ofRank, shifted } from './precisions.js';

const { add, adjoint, banded, build, cast, isSingle, mul, norm1, op, sub, transpose, triu } = dense;
const { cholesky, ldl, lu, Matrix, qr, reviveFactorization } = la;

const unit = (i) => [0, 20, -20, 7][i % 4];
const inUnits = (a) => shifted(a, (i, j) => unit(i) + unit(j));
const permuted = (a, rows, cols) => la.take(a, { rows, cols });

/** A matrix and its factorization, for each way in which one is held. */
function squareCases(random, n) {
  const [general, definite, indefinite] = [random.matrix(n), random.positiveDefinite(n), random.hermitian(n)];
  for (let i = 0; i < n; i++) indefinite.set(i, i, 0);
  const changed = (a) => qr(a, { pivoting: true }).insert(a.row(0), 2).delete(2);
  const makers = [
    [lu, general, banded(random.dominant(n), 1, 2), inUnits(general)],
    [cholesky, definite, inUnits(definite)],
    [(a) => cholesky(a, { pivoting: true }), definite, inUnits(definite)],
    [(a) => cholesky.fromFactor(cholesky(a).l), definite, inUnits(definite)],
    [ldl, indefinite, inUnits(definite)],
    [qr, general, shifted(general, -100)],
    [(a) => qr(a, { pivoting: true, full: true }), general],
    [changed, general, shifted(general, -100)],
  ];
  return makers.flatMap(([make, ...matrices]) => matrices.map((a) => [a, make(a)]));
}

inEachPrecision('each factorization solves transposed, and gives its determinant', async ({ random, close }) => {
  for (const [a, f] of squareCases(random, 6)) {
    const b = random.matrix(6, 2);
    for (const trans of 'NTC') {
      const expected = la.solve(op(a, trans), b);
      const bound = 100 * norm1(expected);
      close(f.solve(b, { trans }), expected, bound);
      close(await f.solve.async(b.column(0), { trans }), expected.column(0), bound);
      const right = la.solve(transpose(op(a, trans)), b);
      close(transpose(f.solve(transpose(b), { trans, side: 'right' })), right, 100 * norm1(right));
    }
    const [found, expected] = [await f.slogdet.async(), la.slogdet(a)];
    // Rounding the entries changes the determinant by this many times ε, whatever their units.
    const condition = la.sum(la.abs(la.multiply(a, transpose(la.inv(a)))));
    close(found.sign, expected.sign, Math.min(100, condition));
    close(found.logAbs, expected.logAbs, Math.max(condition, Math.min(100, Math.abs(expected.logAbs))));
    expect(Math.abs(Math.log(f.rcond() / lu(a).rcond()) || 0)).toBeLessThan(Math.log(3));
  }
  expect(
    lu([
      [1, 2],
      [2, 4],
    ]).slogdet(),
  ).toEqual({ sign: 0, logAbs: -Infinity });
  for (const make of [lu, qr]) expectFailure(() => make([[1, 2]]).slogdet(), 'ERR_ARGUMENT', 'a must be square');
});

inEachPrecision('solve takes trans and side', async ({ random, close }) => {
  for (const a of [
    random.dominant(5),
    random.dominant(34),
    triu(random.dominant(34)),
    banded(random.dominant(34), 1, 3),
  ]) {
    const b = random.padded(random.matrix(3, a.rows));
    for (const trans of 'NTC') {
      close(mul(la.solve(a, b, { trans, side: 'right' }), op(a, trans)), b);
      close(mul(op(a, trans), await la.solve.async(a, transpose(b), { trans })), transpose(b));
      close(mul(transpose(la.solve(a, b.row(0), { trans, side: 'right' })), op(a, trans)), transpose(b.row(0)));
    }
  }
  expectFailure(() => la.solve([[1]], [[1, 2]], { side: 'right' }), 'ERR_ARGUMENT', 'b must have 1 column to match a');
  expectFailure(
    () =>
      la.solve(
        [
          [1, 0],
          [1, 1],
        ],
        [1, 2],
        { trans: 'T', assume: 'upper triangular' },
      ),
    'ERR_ARGUMENT',
    'as assumed',
  );
});

inEachPrecision('a rectangular QR solves with its transpose too', ({ random, close }) => {
  for (const a of [random.matrix(7, 3), random.matrix(3, 7)]) {
    const b = random.matrix(a.cols, 2);
    for (const trans of 'TC') close(qr(a, { pivoting: true }).solve(b, { trans }), la.lstsq(op(a, trans), b).x, 30);
  }
});

inEachPrecision('a revived factorization is the same one', ({ random }) => {
  const rectangular = [lu, qr, (a) => qr(a).delete(0)].map((make) => [undefined, make(random.matrix(7, 4))]);
  for (const [a, f] of [...squareCases(random, 5), ...rectangular, [undefined, ldl([])]]) {
    const saved = f.serialize();
    for (const value of [JSON.parse(JSON.stringify(f)), structuredClone(saved), saved]) {
      const revived = reviveFactorization(value);
      expect(JSON.stringify({ ...revived })).toBe(JSON.stringify({ ...f }));
      if (!a) continue;
      const b = random.vector(5);
      const outcome = (g) => JSON.stringify([g.solve(b), g.solve(b, { trans: 'T' }), g.rcond(), g.slogdet()]);
      expect(outcome(revived)).toBe(outcome(f));
    }
  }
});

test('factorizations compare by their factors, and share no memory with their saved form', () => {
  const random = new Random('values');
  const [a, b] = [random.positiveDefinite(3), random.positiveDefinite(3)];
  for (const make of [lu, cholesky, ldl, qr]) {
    const f = make(a);
    const x = f.solve([1, 2, 3]);
    expect([isDeepStrictEqual(f, make(a)), isDeepStrictEqual(f, make(b))]).toEqual([true, false]);
    const saved = f.serialize();
    const revived = reviveFactorization(saved);
    for (const part of Object.values(saved.parts)) part.data?.fill(0);
    expect([f.solve([1, 2, 3]), revived.solve([1, 2, 3])]).toEqual([x, x]);
  }
});

test('what version 1 stored still opens', () => {
  const text =
    '{"format":"lapack-ts factorization","version":1,"kind":"lu","parts":{"norm":6,"packed":{"rows":2,"cols":2,"dtype":"float64","data":[4,0.5,1,2.5]},"pivots":[1,2],"hasZeroPivot":false,"isStable":true},"checksum":"bc4e846ffcb6ab0f"}';
  expect(reviveFactorization(JSON.parse(text)).solve([6, 8])).toEqual(Float64Array.of(1, 2));
});

test('any damage to a saved factorization is noticed', () => {
  const f = lu([
    [4, 1],
    [2, 3],
  ]);
  const text = JSON.stringify(f);
  let refused = 0;
  for (let at = 0; at < text.length; at++) {
    let value = {};
    try {
      value = JSON.parse(text.slice(0, at) + (text[at] === '7' ? '8' : '7') + text.slice(at + 1));
    } catch {
      continue;
    }
    expect(() => reviveFactorization(value), `character ${at}`).toThrow(la.LapackError);
    refused++;
  }
  expect(refused).toBeGreaterThan(100);
  expectFailure(() => reviveFactorization({ ...f.serialize(), version: 2 }), 'ERR_FORMAT', 'version 2');
  expectFailure(() => reviveFactorization({ ...f.serialize(), kind: 'qr' }), 'ERR_FORMAT', 'checksum');
  expectFailure(() => reviveFactorization(text), 'ERR_ARGUMENT', 'JSON.parse');
  expectFailure(() => reviveFactorization(structuredClone(f)), 'ERR_ARGUMENT', 'serialize()');
});

inEachPrecision(
  'a Cholesky factorization is updated, downdated and extended in any units',
  async ({ random, dtype, close }) => {
    for (const units of [() => 0, unit]) {
      const scaled = (a, sign = 1) => shifted(a, (i, j) => sign * (units(i) + units(j)));
      const whole = random.positiveDefinite(8);
      const [a, plain] = [whole.block(0, 0, 6, 6), random.matrix(6, 2)];
      const v = shifted(plain, units);
      const expectFactors = (f, expected) => {
        const back = f.permutation && Array.from(f.permutation, (_, i) => f.permutation.indexOf(i));
        close(scaled(permuted(mul(f.l, f.u), back, back), -1), expected);
        expect([f.l.dtype, f.l.toArray().every((row, i) => dense.re(row[i]) > 0 && dense.im(row[i]) === 0)]).toEqual([
          dtype,
          true,
        ]);
        const b = random.matrix(expected.rows, 1);
        close(mul(expected, shifted(f.solve(shifted(b, units)), units)), b);
      };
      for (const pivoting of [false, true]) {
        const f = cholesky(scaled(a), { pivoting });
        expectFactors(f.update(v), add(a, mul(plain, adjoint(plain))));
        expectFactors(await f.downdate.async(v.column(0)), sub(a, mul(plain.column(0), adjoint(plain.column(0)))));
        const big = scaled(whole);
        expectFactors(f.append(big.block(0, 6, 6, 2), big.block(6, 6, 2, 2)), whole);
        expectFactors(await f.append.async([...big.column(6)].slice(0, 6), big.get(6, 6)), whole.block(0, 0, 7, 7));
        expectFactors(f, a);
        const y = f.solveL(v);
        close(mul(adjoint(y), y), mul(adjoint(v), f.solve(v)));
        close(shifted(f.solveL(y, { trans: 'C' }), units), shifted(f.solve(v), units));
      }
    }
  },
);

inEachPrecision('a factor is taken as it is given, or as QR leaves it', ({ random, close }) => {
  const x = random.matrix(9, 4);
  const expected = cholesky(mul(adjoint(x), x), { uplo: 'L' }).l;
  const { r } = qr(x);
  r.set(3, 0, Number.NaN);
  close(cholesky.fromFactor(r, { uplo: 'U' }).l, expected);
});

test('a change that leaves no definite matrix is refused', () => {
  const f = cholesky([
    [4, 0],
    [0, 2],
  ]);
  expect(expectFailure(() => f.downdate([0, Math.SQRT2]), 'ERR_NOT_POSITIVE_DEFINITE').info).toBe(2);
  expect(expectFailure(() => f.append([4, 0], 3), 'ERR_NOT_POSITIVE_DEFINITE').info).toBe(3);
  expectFailure(() => f.append([0, 0], { re: 1, im: 1 }), 'ERR_ARGUMENT', 'corner must be Hermitian');
  expectFailure(() => f.update([1]), 'ERR_ARGUMENT', 'cholesky.update: v must have 2 elements');
  expectFailure(() => f.update([1, Number.NaN]), 'ERR_NOT_FINITE', 'entry 1 is NaN');
  expectFailure(
    () =>
      cholesky.fromFactor([
        [1, 1],
        [0, 1],
      ]),
    'ERR_ARGUMENT',
    'l must be lower triangular',
  );
  expectFailure(
    () =>
      cholesky.fromFactor([
        [1, 0],
        [1, 0],
      ]),
    'ERR_NOT_POSITIVE_DEFINITE',
  );
  expect(cholesky([]).append([], 4).append([2], 5).l).toEqual(
    Matrix.from([
      [2, 0],
      [1, 2],
    ]),
  );
  expect(f.update([{ re: 0, im: 1 }, 0]).l.dtype).toBe('complex128');
});

inEachPrecision('pivoted Cholesky finds the rank in any units', ({ random, dtype, close }) => {
  for (const rank of [0, 3, 7]) {
    const g = ofRank(random, 7, 9, rank);
    const a = cast(mul(g, adjoint(g)), dtype);
    for (const units of [() => 0, unit, () => (isSingle(dtype) ? 40 : -400)]) {
      const f = cholesky(
        shifted(a, (i, j) => units(i) + units(j)),
        { pivoting: true },
      );
      const l = shifted(f.l, (i) => -units(f.permutation[i]));
      expect(f.rank).toBe(rank);
      close(mul(l, adjoint(l)), permuted(a, f.permutation, f.permutation));
    }
    const f = cholesky(a, { pivoting: true });
    if (rank === 7) continue;
    expectFailure(() => f.solve(a), 'ERR_SINGULAR', `its rank is ${rank}`);
    expect([f.rcond(), f.slogdet().logAbs]).toEqual([0, -Infinity]);
    expect([f.update(la.scale(random.vector(7), 100)).rank, f.append(a.column(0), a.get(0, 0)).rank]).toEqual([
      rank + 1,
      rank,
    ]);
  }
  expect(
    [undefined, 1e-3].map((tolerance) => cholesky(la.diag([1, 1e-18]), { pivoting: true, tolerance }).rank),
  ).toEqual([2, 1]);
  for (const a of [
    [
      [0, 1],
      [1, 0],
    ],
    [
      [1, 2],
      [2, 1],
    ],
    [[-1]],
  ]) {
    expectFailure(() => cholesky(a, { pivoting: true }), 'ERR_NOT_POSITIVE_DEFINITE', 'not positive semidefinite');
  }
});

inEachPrecision('a QR factorization follows changes to its matrix', async ({ random, dtype, close }) => {
  const lines = (length, from, count) => Array.from({ length }, (_, i) => i).toSpliced(from, count);
  for (const [m, n, options] of [
    [7, 3],
    [7, 3, { full: true, pivoting: true }],
    [4, 4],
    [3, 5, { pivoting: true }],
    [4, 3],
    [12, 10],
  ]) {
    const expectFactors = (f, a) => {
      expect([f.q.dtype, f.q.cols, f.r]).toEqual([dtype, options?.full ? a.rows : Math.min(a.rows, a.cols), triu(f.r)]);
      expectOrthonormal(f.q, dtype);
      close(mul(f.q, f.r), permuted(a, undefined, f.permutation), 10);
    };
    const [tall, wide] = [random.matrix(m + 2, n), random.matrix(m, n + 2)];
    const [byRows, byCols] = [permuted(tall, lines(m + 2, 1, 2)), permuted(wide, undefined, lines(n + 2, 1, 2))];
    expectFactors(qr(byRows, options).insert(tall.block(1, 0, 2, n), 1), tall);
    expectFactors(await qr(byCols, options).insert.async(wide.block(0, 1, m, 2), 1, { which: 'col' }), wide);
    expectFactors(await qr(tall, options).delete.async(1, { count: 2 }), byRows);
    expectFactors(qr(wide, options).delete(1, { count: 2, which: 'col' }), byCols);
    const f = qr(byRows, options);
    const v = random.matrix(n, 2);
    for (const u of [random.matrix(m, 2), byRows.block(0, 0, m, 2), Matrix.zeros(m, 2)]) {
      expectFactors(f.update(u, v), add(byRows, mul(u, adjoint(v))));
    }
    expectFactors(f.insert(byRows.column(0), n, { which: 'col' }), la.block([[byRows, byRows.column(0)]]));
    for (const g of [f, f.insert(v.column(0), m)]) {
      for (const trans of 'NTC') {
        const q = op(g.q, trans);
        const [c, d] = [random.matrix(q.cols, 2), random.matrix(2, q.rows)];
        close(g.multiply(c, { trans }), mul(q, c));
        close(g.multiply(d, { trans, side: 'right' }), mul(d, q));
      }
    }
  }
  const axes = qr(build(3, 2, (i, j) => Number(i === j), dtype));
  expectOrthonormal(axes.delete(0).q, dtype);
});

test('a sliding window stays accurate, and a column that has cancelled is not solved with', () => {
  const random = new Random('window');
  const [rows, b] = [random.matrix(208, 3), random.vector(8)];
  let f = qr(rows.block(0, 0, 8, 3));
  for (let i = 8; i < 208; i++) f = f.insert(rows.row(i), 8).delete(0);
  expect(la.norm(la.subtract(f.solve(b), la.lstsq(rows.block(200, 0, 8, 3), b).x))).toBeLessThan(1e-13);
  expectFailure(() => f.insert([1e15, 1, 1], 0).delete(0).solve(b), 'ERR_SINGULAR', 'Factor it again');
  expectFailure(() => f.delete(8), 'ERR_ARGUMENT', 'qr.delete: k must be an integer from 0 to 7');
  expectFailure(() => f.insert([[1, 2]], 0), 'ERR_ARGUMENT', 'u must have 3 columns to match a');
});

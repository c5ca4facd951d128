// Block Arnoldi with Krylov-Schur restarts (Stewart), for some dominant eigenpairs of any operator.
import type { Complex } from '../../../core/complex.js';
import { complexOf, epsilon, isComplex } from '../../../core/dtype.js';
import type { Matrix } from '../../../core/matrix.js';
import { newIntegers, type Task } from '../../../core/task.js';
import { addInto, convert, copyOf, distanceOf, leading, maxOf, partOf, productOf } from '../../internal/index.js';
import { columnLengths, columnsAt, KrylovBasis, type KrylovSpace } from '../../krylov/basis.js';
import type { Tally } from '../../krylov/iteration.js';
import { orderSchur, schurFormOf } from '../../schur/schur-form.js';
import { solveStandard } from '../standard/solve.js';

export interface ArnoldiRun extends Pick<KrylovSpace, 'dtype' | 'order' | 'operator'> {
  wanted: number;
  /** The wanted eigenvalues are those for which this is least. */
  distance: (theta: Complex) => number;
  /** The residual that will do once restarts have shown that no better can be had, as in a cluster that rounding has split. */
  fairResidual: (modulus: number) => number;
  /** So many leading components of the vectors are returned. */
  rows: number;
  tally: Tally;
}

const BLOCK = 2;
const PATIENCE = 6;
const MOST_RESTARTS = 300;

/** A pair has converged once its residual is within so many ε of its value. */
const TOLERANCE = 64;

export const arnoldiCapacity = (wanted: number): number => 2 * wanted + 40;

const modulusOf = ({ re, im }: Complex): number => Math.hypot(re, im);

function placesByDistance(values: Complex[], { distance }: ArnoldiRun): number[] {
  const distances = values.map(distance);
  return [...values.keys()].sort((i, j) => distances[i] - distances[j] || 0);
}

/** The `count` most wanted eigenpairs of the projection, and how many of them have converged. */
function* ritzPairsOf(basis: KrylovBasis, run: ArnoldiRun, count: number, isLenient: boolean) {
  const wanted = { right: true, left: false, bounds: false };
  const { alpha, right } = (yield* solveStandard(run.tally.routine, yield* copyOf(basis.projection), wanted, false))
    .result;
  const all = [...alpha];
  const places = placesByDistance(all, run).slice(0, count);
  const [values, vectors] = [places.map((j) => all[j]), yield* columnsAt(right as Matrix, places)];
  const residuals = yield* columnLengths(yield* productOf(yield* convert(basis.coupling, vectors.dtype), vectors));
  const largest = maxOf(all.map(modulusOf));
  const limitOf = (modulus: number): number =>
    Math.max(epsilon(run.dtype) * Math.max(TOLERANCE * modulus, largest), isLenient ? run.fairResidual(modulus) : 0);
  return { values, vectors, converged: values.filter((value, j) => residuals[j] <= limitOf(modulusOf(value))).length };
}

/** Keeps the Schur vectors of the most wanted values, and of the other half of a conjugate pair. */
function* restart(basis: KrylovBasis, run: ArnoldiRun, kept: number): Task<void> {
  const { routine } = run.tally;
  const { result: form } = yield* schurFormOf(routine, yield* copyOf(basis.projection));
  const flags = newIntegers(basis.size);
  for (const j of placesByDistance([...form.values], run).slice(0, kept)) flags[j] = 1;
  const { t, z, selected } = yield* orderSchur(routine, form, flags);
  yield* basis.restart(leading(z, basis.size, selected), leading(t, selected, selected));
}

/** The most copies that there are of a value that is nearer than the last. */
function multiplicityOf(values: Complex[], { distance }: ArnoldiRun): number {
  const isSame = (x: Complex, y: Complex): boolean => distanceOf(x, y) <= 2 ** -24 * modulusOf(x);
  const last = values[values.length - 1];
  const inner = values.filter((value) => distance(value) < (1 - 2 ** -40) * distance(last));
  return maxOf(inner.map((value) => values.filter((other) => isSame(value, other)).length));
}

/** V·S, where S is complex though V may not be. */
function* combined(v: Matrix, s: Matrix): Task<Matrix> {
  if (isComplex(v.dtype)) return yield* productOf(v, s);
  const x = yield* convert(yield* productOf(v, yield* partOf(s, 're')), complexOf(v.dtype));
  yield* addInto(x, yield* convert(yield* productOf(v, yield* partOf(s, 'im')), x.dtype), { re: 0, im: 1 });
  return x;
}

/** The wanted pairs, in that order. */
export function* krylovSchur(run: ArnoldiRun): Task<{ values: Complex[]; vectors: Matrix }> {
  const { wanted, tally } = run;
  const capacity = arnoldiCapacity(wanted);
  const basis = yield* KrylovBasis.of({ ...run, routine: tally.routine, isHermitian: false, block: BLOCK, capacity });
  for (let restarts = 0, starts = 1, count = wanted, nextLook = wanted + 8; ; ) {
    do yield* basis.expand();
    while (basis.size < nextLook && !basis.isFull);

    const { values, vectors, converged } = yield* ritzPairsOf(basis, run, count, restarts >= PATIENCE);
    tally.report(Math.min(converged, wanted - 1));
    if (converged === count) {
      const found = values.slice(0, wanted);
      // Each random block brings in as many copies of an eigenvalue as it has columns. If all did, there may be more.
      if (multiplicityOf(found, run) < BLOCK * starts) {
        const x = yield* combined(leading(basis.vectors, run.rows, basis.size), leading(vectors, basis.size, wanted));
        return { values: found, vectors: x };
      }
      yield* restart(basis, run, wanted);
      yield* basis.startAfresh();
      count = basis.size + 1;
      starts++;
    } else if (basis.isFull) {
      if (restarts++ === MOST_RESTARTS) throw tally.failure(Math.min(converged, wanted - 1));
      yield* restart(basis, run, count + Math.floor((capacity - count) / 3));
    }
    nextLook = basis.size + Math.max(4 * BLOCK, count - converged);
  }
}

// The Fréchet derivative of the exponential, by differentiating each step of scaling and squaring (Al-Mohy and Higham, 2009).

import { epsilon, isSingle } from '../../core/dtype.js';
import { excessExponent, exponentOf } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import type { Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import {
  balancedCopy,
  balanceSimilarly,
  bestOf,
  type Checked,
  copyOf,
  type Input,
  isStrong,
  largestOf,
  multiplyInto,
  overflowError,
  type Posed,
  probeCommutator,
  probeIdentity,
  productOf,
  scaleByPowerOfTwo,
  speakingAs,
  timesPowerOfTwo,
  unbalance,
  underflowOf,
  unlessSetback,
  unsetOf,
  withinRange,
  zerosOf,
} from '../internal/index.js';
import { schurFormOf } from '../schur/schur-form.js';
import { halvingsFor, requireSettled } from './expm.js';

/** The exponential and its derivative, or neither. It only reads its matrices. */
function* scaleAndSquare(routine: string, given: Matrix, e: Matrix, leastHalvings: number): Task<Matrix[]> {
  const { dtype, rows: n } = given;
  const a = yield* copyOf(given);
  const excess = Math.max(0, exponentOf(yield* largestOf(a)) + exponentOf(n) - (isSingle(dtype) ? 40 : 400));
  yield* scaleByPowerOfTwo(a, -excess);
  let [x, slope] = [yield* unsetOf(dtype, n, n), yield* unsetOf(dtype, n, n)];
  const more = yield* native.padeDerivative(Math.max(0, leastHalvings - excess), a, e, x, slope);
  if (more < 0) return [];
  // Only a triangle's closed forms read A again.
  const isTriangular = (yield* native.bandwidths(a)).below === 0;
  let spare = isTriangular ? yield* zerosOf(dtype, n, n) : a;
  if (isTriangular) yield* native.recomputeExpDiagonals(0, a, x);
  for (let done = 1; done <= excess + more; done++) {
    yield* multiplyInto(spare, x, slope, 'NN', 0.5);
    yield* multiplyInto(spare, slope, x, 'NN', 0.5, 1);
    yield* multiplyInto(slope, x, x);
    [x, slope, spare] = [slope, spare, x];
    if (isTriangular) yield* native.recomputeExpDiagonals(done, a, x);
    else if (done === -exponentOf(epsilon(dtype)) - 3) yield* speakingAs(routine, requireSettled(x));
  }
  return [x, slope];
}

/** Squaring a matrix that is far from normal cancels digits, which its Schur form keeps. */
function* bySchurForm(routine: string, a: Matrix, e: Matrix, leastHalvings: number): Task<Matrix[]> {
  const input = { matrix: yield* copyOf(a), largest: yield* largestOf(a) };
  const { exponent } = yield* withinRange(input, 'own');
  const { t, z } = (yield* schurFormOf(routine, input.matrix)).result;
  yield* scaleByPowerOfTwo(t, exponent);
  const results: Matrix[] = [];
  for (const one of yield* scaleAndSquare(routine, t, yield* productOf(yield* productOf(z, e, 'CN'), z), leastHalvings))
    results.push(yield* productOf(yield* productOf(z, one), z, 'NC'));
  return results;
}

/** The exponential of A, and its derivative along E. It only reads both. */
export function* derivativeOf(
  routine: string,
  input: Input,
  e: Matrix,
): Task<Checked<{ expm: Matrix; frechet: Matrix }>> {
  const { matrix: a } = input;
  function* by(
    method: typeof scaleAndSquare,
    posed: Posed,
  ): Task<Checked<{ expm: Matrix; frechet: Matrix }> | undefined> {
    const direction = posed.balancing ? yield* balancedCopy(e, posed.balancing) : e;
    const exponent = excessExponent(yield* largestOf(direction), a.dtype);
    const [expm, frechet] = yield* method(
      routine,
      posed.matrix,
      yield* timesPowerOfTwo(direction, -exponent),
      halvingsFor(posed),
    );
    if (!expm) return undefined;
    if (posed.balancing) yield* unbalance(expm, posed.balancing);
    yield* posed.balancing ? unbalance(frechet, posed.balancing, exponent) : scaleByPowerOfTwo(frechet, exponent);
    const sizes = [yield* largestOf(expm), yield* largestOf(frechet)];
    if (sizes.includes(Infinity))
      throw overflowError(routine, sizes[0] === Infinity ? 'the exponential' : 'the derivative', a.dtype);
    // The derivative of A·X = X·A.
    const hasUnderflowed = Math.min(...sizes) < underflowOf(a);
    const ofSlope = hasUnderflowed
      ? 0
      : yield* probeIdentity([1, a, frechet], [1, e, expm], [-1, frechet, a], [-1, expm, e]);
    return { result: { expm, frechet }, index: Math.max(ofSlope, yield* probeCommutator(input, expm, underflowOf(a))) };
  }
  const posed = yield* balanceSimilarly(a, 0);
  const best = yield* bestOf([
    () => by(scaleAndSquare, posed),
    () => unlessSetback(by(bySchurForm, posed)),
    isStrong(posed.balancing) && (() => unlessSetback(by(scaleAndSquare, { matrix: a }))),
  ]);
  if (!best) throw overflowError(routine, 'the exponential', a.dtype);
  return best;
}

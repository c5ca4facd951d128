// Circular and hyperbolic functions: Taylor series of a halved matrix, and then the formulas for a double angle. That
// keeps a real matrix real, and the digits of the sine of a small one.

import { complexOf, epsilon, isComplex, isSingle } from '../../core/dtype.js';
import { LapackError } from '../../core/errors.js';
import { exponentOf } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import { Complex } from '../../core/scalars.js';
import type { Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import {
  addInto,
  addToDiagonal,
  balanceSimilarly,
  bestOf,
  type Checked,
  checked,
  convert,
  copyOf,
  type Input,
  isStrong,
  largestOf,
  multiplyInto,
  normOf,
  overflowError,
  type Posed,
  partOf,
  probeCommutator,
  productOf,
  realDiagonalOf,
  scaleByPowerOfTwo,
  speakingAs,
  sumInto,
  sumOf,
  underflowOf,
  unlessSetback,
  zerosOf,
} from '../internal/index.js';
import { solutionOf } from '../solve/solve.js';
import { exponentialOf, halvingsFor } from './expm.js';
import { functionOf } from './general.js';
import { finish } from './principal.js';
import type { Series } from './taylor.js';
import { type MatrixFunction, matrixFunction } from './unary.js';

/** The square of the unit in the exponent: −1 for the circular functions, and 1 for the hyperbolic ones. */
type Sign = 1 | -1;

/** Up to this size of the matrix, so many terms in its square reach working precision. */
const REACH = 2;
const termsFor = ({ dtype }: Matrix): number => (isSingle(dtype) ? 8 : 12);

/** With more, the exponential's closed forms and checks are worth their cost. */
const MOST_HALVINGS = 8;

/** Σ Bᵏ / (2·k + offset)!, by Horner's rule in B⁴ (Paterson and Stockmeyer). `powers` are B to B⁴. */
function* sumSeries(powers: Matrix[], offset: 0 | 1): Task<Matrix> {
  const weights = [1];
  for (let k = 1; k < termsFor(powers[0]); k++)
    weights.push(weights[k - 1] / ((2 * k + offset) * (2 * k + offset - 1)));
  let sum: Matrix | undefined;
  for (let k = weights.length - 4; k >= 0; k -= 4) {
    const part = yield* sumOf(powers[2], powers[1], weights[k + 3], weights[k + 2]);
    yield* addInto(part, powers[0], weights[k + 1]);
    addToDiagonal(part, weights[k]);
    if (sum) yield* multiplyInto(part, powers[3], sum, 'NN', 1, 1);
    sum = part;
  }
  return sum as Matrix;
}

/** The two functions of A / 2^halvings, and matrices of their shape to work in. */
interface Halved {
  cosine: Matrix;
  sine: Matrix;
  halvings: number;
  spare: Matrix[];
}

/** Halves A until it is no larger than `reach`. Nothing if that takes over `most` halvings. */
function* ofHalved(posed: Posed, sign: Sign, reach: number, most: number): Task<Halved | undefined> {
  const a = yield* copyOf(posed.matrix);
  const excess = Math.max(0, exponentOf(yield* largestOf(a)) + exponentOf(a.rows) - (isSingle(a.dtype) ? 14 : 96));
  yield* scaleByPowerOfTwo(a, -excess);
  const powers = [yield* productOf(a, a, 'NN', sign)];
  for (const [left, right] of [
    [0, 0],
    [1, 0],
    [1, 1],
  ])
    powers.push(yield* productOf(powers[left], powers[right]));
  const size = Math.max((yield* normOf(powers[2])) ** (1 / 6), (yield* normOf(powers[3])) ** (1 / 8));
  const more = Math.max(0, halvingsFor(posed) - excess, Math.ceil(Math.log2(size / reach)));
  if (excess + more > most) return undefined;
  for (const [k, power] of powers.entries()) yield* scaleByPowerOfTwo(power, -2 * (k + 1) * more);
  const sine = yield* productOf(a, yield* sumSeries(powers, 1), 'NN', 2 ** -more);
  return { cosine: yield* sumSeries(powers, 0), sine, halvings: excess + more, spare: powers };
}

/** Doubles the angle until it is whole, or until the cosine has an entry above `limit`. */
function* doubled(halved: Halved, sign: Sign, limit = Infinity): Task<Halved> {
  let { cosine, sine, halvings } = halved;
  let [sum, difference, next] = halved.spare;
  for (; halvings > 0 && (limit === Infinity || (yield* largestOf(cosine)) <= limit); halvings--) {
    yield* multiplyInto(next, sine, cosine, 'NN', 2);
    yield* sumInto(sum, cosine, sine);
    if (sign < 0) yield* sumInto(difference, cosine, sine, 1, -1);
    yield* multiplyInto(cosine, sum, sign < 0 ? difference : sum);
    if (sign > 0) yield* addInto(cosine, next, -1);
    [sine, next] = [next, sine];
  }
  return { cosine, sine, halvings, spare: [sum, difference, next] };
}

function* byDoubling(posed: Posed, sign: Sign, wanted: 'cosine' | 'sine'): Task<Matrix | undefined> {
  const halved = yield* ofHalved(posed, sign, REACH, MOST_HALVINGS);
  return halved && (yield* doubled(halved, sign))[wanted];
}

function* byExponentials({ matrix, largest }: Input, sign: Sign, wanted: 'cosine' | 'sine'): Task<Checked<Matrix>> {
  const unit = sign < 0 ? Complex(0, 1) : 1;
  const a = sign < 0 ? yield* convert(matrix, complexOf(matrix.dtype)) : matrix;
  const weightOf = (z: Complex) => (isComplex(a.dtype) ? z : z.re);
  function* exponential(direction: number): Task<Checked<Matrix>> {
    return yield* exponentialOf({
      matrix: yield* sumOf(a, a, weightOf(Complex.multiply(unit, direction)), 0),
      largest,
    });
  }
  const rising = yield* exponential(1);
  if (a !== matrix) return { ...rising, result: yield* partOf(rising.result, wanted === 'sine' ? 'im' : 're') };
  const falling = yield* exponential(-1);
  const [first, second] = [0.5, -0.5].map((half) => (wanted === 'sine' ? weightOf(Complex.divide(half, unit)) : 0.5));
  return {
    result: yield* sumOf(rising.result, falling.result, first, second),
    index: Math.max(rising.index, falling.index),
  };
}

/** Brings a function of the posed matrix back to the caller's units, and checks it there. */
function* assessed(input: Input, posed: Posed, method: Task<Matrix | undefined>): Task<Checked<Matrix> | undefined> {
  const x = yield* unlessSetback(method);
  if (!x || (yield* largestOf(yield* finish(x, input.matrix, posed, false))) === Infinity) return undefined;
  return { result: x, index: yield* probeCommutator(input, x, underflowOf(x)) };
}

function wave(routine: string, sign: Sign, wanted: 'cosine' | 'sine'): MatrixFunction {
  return matrixFunction(routine, function* (input): Task<Checked<Matrix>> {
    const posed = yield* balanceSimilarly(input.matrix, 0);
    const best = yield* bestOf<Matrix>([
      () => assessed(input, posed, byDoubling(posed, sign, wanted)),
      function* () {
        const found = yield* speakingAs(routine, byExponentials(input, sign, wanted));
        yield* finish(found.result, input.matrix, { matrix: input.matrix }, false);
        return found;
      },
    ]);
    if (!best) throw overflowError(routine, 'the result', input.matrix.dtype);
    return best;
  });
}

/** The tangent obeys t′ = 1 − sign·t², which gives each coefficient from those before it. */
function tangentSeries(sign: Sign): Series {
  return (z) => {
    const [x, y] = sign > 0 ? [z.re, z.im] : [z.im, z.re];
    const [h, t] = [Math.tanh(x), Math.tan(y)];
    const [along, across] = [h * (1 + t * t), t / Math.cosh(x) ** 2].map((part) => part / (1 + (h * t) ** 2));
    const known = [sign > 0 ? Complex(along, across) : Complex(across, along)];
    return (k) => {
      if (k === 0) return known[0];
      const square = known.reduce(
        (sum, one, j) => Complex.add(sum, Complex.multiply(one, known[k - 1 - j])),
        Complex(0),
      );
      known.push(Complex.divide(Complex.subtract(Number(k === 1), Complex.multiply(square, sign)), k));
      return known[k];
    };
  };
}

/**
 * Once the cosine is large, the quotient of sine and cosine cancels digits. So from `limit` on the tangent itself is
 * doubled, which is safe unless it comes near a pole on the way.
 */
function* tangentByDoubling(routine: string, posed: Posed, sign: Sign, limit: number): Task<Matrix | undefined> {
  // Well short of the first pole, at π/2.
  const start = yield* ofHalved(posed, sign, 1.2, 2 * MOST_HALVINGS);
  if (!start) return undefined;
  const halved = yield* doubled(start, sign, limit);
  let t = yield* solutionOf(routine, halved.cosine, halved.sine, 0);
  const [divisor] = halved.spare;
  for (let left = halved.halvings; left > 0; left--) {
    yield* multiplyInto(divisor, t, t, 'NN', sign / 2);
    addToDiagonal(divisor, 0.5);
    t = yield* solutionOf(routine, divisor, t, 0);
  }
  return t;
}

/** Refuses a tangent with an eigenvalue so large that rounding A decides it. The trace of its square shows one. */
function* requireOffPoles(routine: string, t: Matrix, size: number): Task<void> {
  const limit = 1 / (16 * epsilon(t.dtype) * Math.max(1, size));
  if (t.rows * (yield* largestOf(t)) < limit) return;
  const square = yield* zerosOf(t.dtype, t.rows, t.rows);
  yield* multiplyInto(square, t, t, 'NN', 1 / limit);
  if (Math.abs(realDiagonalOf(square).reduce((sum, entry) => sum + entry)) < limit) return;
  const message = `${routine}: an eigenvalue of a lies at a pole of the function, to working precision`;
  throw new LapackError('ERR_SINGULAR', message, { routine, argument: 'a' });
}

function tangent(routine: string, sign: Sign): MatrixFunction {
  return matrixFunction(routine, function* (input): Task<Checked<Matrix>> {
    const posed = yield* balanceSimilarly(input.matrix, 0);
    const plain = { matrix: input.matrix };
    const best = yield* bestOf<Matrix>([
      ...[4, 0].map((limit) => () => assessed(input, posed, tangentByDoubling(routine, posed, sign, limit))),
      () => functionOf(routine, input, tangentSeries(sign)),
      isStrong(posed.balancing) && (() => assessed(input, plain, tangentByDoubling(routine, plain, sign, 0))),
    ]);
    if (!best) throw overflowError(routine, 'the result', input.matrix.dtype);
    // The eigenvalues of a triangle are exact, and those of a large hyperbolic tangent are near ±1.
    const isExact = sign > 0 || (yield* native.bandwidths(posed.matrix)).below === 0;
    yield* requireOffPoles(routine, best.result, isExact ? 1 : yield* largestOf(posed.matrix));
    return { ...best, result: yield* checked(routine, 'the result', best.result) };
  });
}

/** The sine of a square matrix. */
export const sinm: MatrixFunction = wave('sinm', -1, 'sine');

/** The cosine of a square matrix. */
export const cosm: MatrixFunction = wave('cosm', -1, 'cosine');

/**
 * The tangent of a square matrix.
 * @throws `ERR_SINGULAR` if an eigenvalue is an odd multiple of π/2, to working precision.
 */
export const tanm: MatrixFunction = tangent('tanm', -1);

/** The hyperbolic sine of a square matrix. */
export const sinhm: MatrixFunction = wave('sinhm', 1, 'sine');

/** The hyperbolic cosine of a square matrix. */
export const coshm: MatrixFunction = wave('coshm', 1, 'cosine');

/**
 * The hyperbolic tangent of a square matrix.
 * @throws `ERR_SINGULAR` if an eigenvalue is an odd multiple of i·π/2, to working precision.
 */
export const tanhm: MatrixFunction = tangent('tanhm', 1);

// The sign function, from a Schur form with the stable eigenvalues first.

import type { Complex } from '../../core/complex.js';
import { epsilon } from '../../core/dtype.js';
import { LapackError } from '../../core/errors.js';
import { complexLdexp } from '../../core/exponents.js';
import type { Matrix } from '../../core/matrix.js';
import type { Task } from '../../core/task.js';
import { native } from '../../native/index.js';
import { solverOf } from '../factor/square-solver.js';
import {
  addToDiagonal,
  bestOf,
  type Checked,
  checked,
  type Input,
  identityOf,
  largestOf,
  leading,
  noConvergence,
  normOf,
  type Posed,
  probeCommutator,
  probeRoot,
  productOf,
  scaleBy,
  shownBriefly,
  sumOf,
  unlessSetback,
  withinRange,
} from '../internal/index.js';
import { couldBeEigenvalue, SCHUR_ERROR } from '../schur/pseudospectrum.js';
import { orderSchur } from '../schur/schur-form.js';
import { flagsOf } from '../schur/select.js';
import { solutionOf } from '../solve/solve.js';
import { balancedOrNot, finish } from './principal.js';
import { mayMixEntries, type Reduction, reduce } from './reduction.js';
import { type MatrixFunction, matrixFunction } from './unary.js';

/** So many of the eigenvalues nearest to the axis get a rank test, which finds defective ones too. */
const MOST_TESTED = 4;

function onAxis(eigenvalue: Complex, exponent: number): LapackError {
  const value = shownBriefly(complexLdexp(eigenvalue, exponent));
  const message = `signm: the eigenvalue ${value} of a lies on the imaginary axis, to working precision, so it has no sign`;
  return new LapackError('ERR_NO_SOLUTION', message, { routine: 'signm', argument: 'a' });
}

/** An eigenvalue that the rounding errors of its own diagonal block could have moved off the axis. */
function* findOnAxis({ t, values, blocks, noise }: Reduction, { balancing }: Posed): Task<Complex | undefined> {
  const starts = blocks === t ? undefined : balancing?.starts;
  for (let from = 0, to = 0; from < t.rows; from = to) {
    to = starts ? starts.lastIndexOf(from) + 1 : t.rows;
    const block = t.block(from, from, to - from, to - from);
    const size = block.rows === 1 ? 0 : Math.min(noise, yield* normOf(block, 'fro'));
    const near = [...values.subarray(from, to)].filter(({ re }) => Math.abs(re) <= epsilon(t.dtype) ** (1 / 6) * size);
    for (const { re, im } of near.sort((x, y) => Math.abs(x.re) - Math.abs(y.re)).slice(0, MOST_TESTED)) {
      if (re === 0 || (yield* couldBeEigenvalue({ re: 0, im }, size / 4, block))) return { re, im };
    }
  }
}

/** In the Schur basis the sign is [−I Y; 0 I]. The form is used up. */
function* bySchurForm(form: Reduction): Task<Matrix> {
  const {
    t,
    z,
    selected: k,
  } = yield* orderSchur(
    'signm',
    form,
    flagsOf(form.values, ({ re }) => re < 0),
  );
  const n = t.rows;
  const [y, second] = [t.block(0, k, k, n - k), t.block(k, k, n - k, n - k)];
  yield* scaleBy(second, -1);
  yield* native.solveSchurEquation(false, 0, leading(t, k, k), second, y);
  // I − 2·P, where P = Z₁·[I Y]·Zᴴ projects onto the stable subspace.
  yield* scaleBy(leading(t, k, k), 0);
  addToDiagonal(leading(t, k, k), 1);
  const x = yield* productOf(leading(z, n, k), yield* productOf(leading(t, k, n), z, 'NC'), 'NN', -2);
  addToDiagonal(x, 1);
  return x;
}

/** Newton's iteration takes only inverses and sums, so it keeps entries that are small in these units alone. */
function* byIteration(a: Matrix, spread: number): Task<Matrix> {
  // Each step doubles the length of the paths that have been accounted for.
  let left = Math.ceil(Math.log2(a.rows)) + 1;
  let x = yield* sumOf(a, a, 1 / spread, 0);
  for (let step = 0; step < 100; step++) {
    const inverse = yield* solutionOf('signm', x, undefined, 0);
    const change = (yield* normOf(yield* sumOf(x, inverse, 1, -1))) / (yield* normOf(x));
    x = yield* sumOf(x, inverse, 0.5, 0.5);
    if (change < Math.sqrt(epsilon(a.dtype)) && left-- === 0) return x;
  }
  throw noConvergence('signm', 'sign');
}

function* signOf(a: Matrix, exponent: number, posed: Posed): Task<Checked<Matrix>> {
  const form = yield* reduce('signm', posed);
  const doubtful = yield* findOnAxis(form, posed);
  // The eigenvalues of a Hermitian matrix are real, so a graded one has a sign however small they are.
  const isGraded =
    doubtful &&
    form.isHermitian &&
    (yield* (yield* solverOf('signm', posed.matrix)).isNonsingular(SCHUR_ERROR * a.rows * epsilon(a.dtype)));
  if (doubtful && !isGraded) throw onAxis(doubtful, exponent);
  const identity = yield* identityOf(a.dtype, a.rows);
  const moduli = Array.from(form.values, ({ re, im }) => Math.hypot(re, im)).sort((x, y) => x - y);
  function* assessed(method: Task<Matrix>): Task<Checked<Matrix>> {
    const x = yield* checked('signm', 'the sign', yield* finish(yield* method, a, posed, false));
    const index = yield* probeCommutator({ matrix: a, largest: yield* largestOf(a) }, x, 0);
    return { result: x, index: Math.max(index, yield* probeRoot(identity, x)) };
  }
  if (isGraded) return yield* assessed(byIteration(posed.matrix, form.norm * epsilon(a.dtype) ** 0.5));
  const stable = [...form.values].filter(({ re }) => re < 0).length;
  if (stable === 0 || stable === a.rows) {
    if (stable > 0) for (let j = 0; j < a.rows; j++) identity.set(j, j, -1);
    return { result: identity, index: form.index };
  }
  const middle = Math.sqrt(moduli[0]) * Math.sqrt(moduli[moduli.length - 1]);
  const iteration = () => unlessSetback(assessed(byIteration(posed.matrix, middle)));
  const schur = () => assessed(bySchurForm(form));
  const isDoubtful = yield* mayMixEntries(posed);
  const best = yield* bestOf(isDoubtful ? [iteration, schur] : [schur, iteration]);
  if (!best) throw noConvergence('signm', 'sign');
  return best;
}

/**
 * The sign of a square matrix: −1 on the invariant subspace of the left half plane, and 1 on that of the right.
 * @throws `ERR_NO_SOLUTION` if an eigenvalue lies on the imaginary axis, to working precision.
 */
export const signm: MatrixFunction = matrixFunction('signm', function* (input: Input): Task<Checked<Matrix>> {
  const { matrix: a, exponent } = yield* withinRange(input, 'read');
  return yield* balancedOrNot(a, (posed) => signOf(a, exponent, posed));
});

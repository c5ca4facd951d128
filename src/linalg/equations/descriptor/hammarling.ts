// The factor of a Gramian by Hammarling's method. It forms neither B·Bᴴ nor X, so it keeps the small singular values.

import { complexOf, epsilon, isComplex, realOf } from '../../../core/dtype.js';
import { LapackError } from '../../../core/errors.js';
import { ldexp } from '../../../core/exponents.js';
import type { Matrix } from '../../../core/matrix.js';
import { Complex } from '../../../core/scalars.js';
import { newIntegers, newMatrix, newVector, type Task } from '../../../core/task.js';
import { native } from '../../../native/index.js';
import { triangularFactorOf } from '../../factor/lq.js';
import {
  absoluteOf,
  applyScaling,
  bestOrRefusal,
  type Checked,
  checked,
  componentwiseErrors,
  convert,
  copyInto,
  type Input,
  inOrder,
  maxOf,
  multiplyInto,
  negated,
  partOf,
  permuteRows,
  probeIdentity,
  productOf,
  realsOf,
  roundingLevel,
  scaleBy,
  scaleExponentsOf,
  shownBriefly,
  unlessSetback,
  zerosOf,
} from '../../internal/index.js';
import { eigenvalueOf, findMarginal, type Operator, sidesOf } from './operator.js';
import {
  balancedSide,
  inOtherUnits,
  narrowed,
  needsWiderRange,
  type PosedPencil,
  posingsOf,
  widened,
} from './posed.js';
import { type Eigenvalue, type PencilReduction, reducePencil } from './reduction.js';

export interface GramianEquation {
  routine: string;
  kind: 'continuous' | 'discrete';
  a: Input;
  e: Input | undefined;
  b: Matrix;
  tolerance: number | undefined;
}

function* requireStable(equation: GramianEquation, posed: PosedPencil, operator: Operator): Task<void> {
  const { routine, kind, e, tolerance = 2 * epsilon(posed.a.dtype) } = equation;
  const [ofA, ofB] = operator.weights.map((weight) => Math.sqrt(Math.abs(weight)));
  const isUnstable = ({ entries: [a, b] }: Eigenvalue): boolean =>
    kind === 'discrete' ? ofA * Complex.abs(a) >= ofB * Complex.abs(b) : a.re * b.re + a.im * b.im >= 0;
  const unstable = operator.left.eigenvalues.find(isUnstable);
  const culprit = unstable ?? (yield* findMarginal(operator, tolerance));
  if (!culprit) return;
  const value = eigenvalueOf(culprit, posed);
  if (value.re === Infinity) {
    const message = `${routine}: e is singular to working precision, so the system has no Gramian`;
    throw new LapackError('ERR_SINGULAR', message, { routine, argument: 'e' });
  }
  const region = kind === 'discrete' ? 'inside the unit circle' : 'in the open left half plane';
  const found = `its eigenvalue ${shownBriefly(value)} is not ${region}${unstable ? '' : ', to working precision'}`;
  const message = `${routine}: ${e ? 'a − λ·e' : 'a'} must be stable, but ${found}`;
  throw new LapackError('ERR_NO_SOLUTION', message, { routine, argument: 'a' });
}

/** Triangular and complex. A form that is complex already is used up. */
function* triangularForm(form: PencilReduction): Task<Matrix[]> {
  const dtype = complexOf(form.a.dtype);
  const matrices: Matrix[] = [];
  for (const one of [form.a, form.b, form.q, form.z]) matrices.push(yield* convert(one, dtype));
  if (isComplex(form.a.dtype)) return matrices;
  const [alpha, beta] = [
    newVector(dtype, form.a.rows),
    realsOf(
      dtype,
      form.eigenvalues.map(({ entries }) => entries[1].re),
    ),
  ];
  for (const [j, { entries }] of form.eigenvalues.entries()) alpha.set(j, entries[0]);
  yield* native.splitPencilPairs(matrices[0], matrices[1], matrices[2], matrices[3], alpha, beta);
  return matrices;
}

/** F with X = F·Fᴴ, in the precision of B. A real one is wide, with the real and the imaginary parts side by side. */
function* solveReduced({ kind, left, weights }: Operator, b: Matrix): Task<Matrix> {
  const { dtype, rows: n } = b;
  const [s, t, q, z] = yield* triangularForm(left);
  for (const [k, one] of [s, t].entries()) yield* scaleBy(one, Math.sqrt(Math.abs(weights[k])));
  const u = yield* zerosOf(s.dtype, n, n);
  yield* native.factorGramian(kind === 'discrete', s, t, yield* productOf(q, yield* convert(b, s.dtype), 'CN'), u);
  yield* native.trmm('R', 'U', 'N', 'N', 1, u, z);
  if (isComplex(dtype)) return z;
  const f = yield* zerosOf(dtype, n, 2 * n);
  for (const [k, part] of (['re', 'im'] as const).entries())
    yield* copyInto(f.block(0, k * n, n, n), yield* partOf(z, part));
  return f;
}

/** The largest residual, beside the most that the terms could be for the sizes of the rows. It is the same in all units. */
function* errorOf({ kind, weights }: Operator, { a, b: e }: PosedPencil, b: Matrix, f: Matrix): Task<number> {
  function* rowSums(of: Matrix): Task<Matrix> {
    const ones = newMatrix(realOf(of.dtype), of.cols, 1);
    ones.data.fill(1);
    return yield* productOf(yield* absoluteOf(of), ones);
  }
  const [ofB, ofF] = [yield* rowSums(b), yield* rowSums(f)];
  const [residuals, sizes] = [yield* productOf(b, b, 'NC'), yield* productOf(ofB, ofB, 'NC')];
  const images = [yield* productOf(a, f), yield* productOf(e, f)];
  const bounds = [yield* productOf(yield* absoluteOf(a), ofF), yield* productOf(yield* absoluteOf(e), ofF)];
  for (const [k, weight] of weights.entries()) {
    const other = kind === 'discrete' ? k : 1 - k;
    yield* multiplyInto(residuals, images[k], images[other], 'NC', weight, 1);
    yield* multiplyInto(sizes, bounds[k], bounds[other], 'NC', Math.abs(weight), 1);
  }
  return maxOf(yield* componentwiseErrors(residuals, sizes, 0));
}

/** In the caller's units, the factor is 2^(exponent / 2) times `f`. */
interface Attempt {
  posed: PosedPencil;
  f: Matrix;
  exponent: number;
  error: number;
}

function* attempt(equation: GramianEquation, posed: PosedPencil): Task<Attempt> {
  const { routine, kind } = equation;
  const form = yield* reducePencil(routine, posed);
  const operator = { ...sidesOf(kind, posed), left: form, right: form };
  yield* requireStable(equation, posed, operator);
  const cols = newIntegers(equation.b.cols);
  const inputs = { ...posed.balancing, cols, colOrder: inOrder(cols.length) };
  const { side, exponent } = yield* balancedSide(equation.b, inputs);
  const b = side.cols > side.rows ? yield* triangularFactorOf(side) : side;
  const f = yield* checked(routine, 'the factor', yield* solveReduced(operator, b));
  const error = posed.isDoubtful ? yield* errorOf(operator, posed, b, f) : 0;
  return { posed, f, exponent: 2 * exponent - operator.exponent, error };
}

function* probe({ kind, a: { matrix: a }, e, b }: GramianEquation, l: Matrix): Task<number> {
  const x = [l, { adjoint: l }];
  const [before, after] = e ? [[e.matrix], [{ adjoint: e.matrix }]] : [[], []];
  return yield* kind === 'discrete'
    ? probeIdentity([1, a, ...x, { adjoint: a }], [-1, ...before, ...x, ...after], [1, b, { adjoint: b }])
    : probeIdentity([1, a, ...x, ...after], [1, ...before, ...x, { adjoint: a }], [1, b, { adjoint: b }]);
}

/** A factor cannot be refined. If it is poor, it is sought again in the units that make its rows even. */
function* solveInBestUnits(equation: GramianEquation, posed: PosedPencil): Task<Checked<Matrix>> {
  const n = posed.a.rows;
  let best = yield* attempt(equation, posed);
  let latest: Attempt | undefined = best;
  for (let round = 0; latest && round < 4 && best.error > roundingLevel(posed.a); round++) {
    const cols = negated(yield* scaleExponentsOf(latest.f, 'L', newIntegers(latest.f.cols)));
    latest = yield* unlessSetback(attempt(equation, yield* inOtherUnits(latest.posed, { cols })));
    if (latest && latest.error < best.error) best = latest;
  }
  const { cols, colOrder } = best.posed.balancing;
  yield* permuteRows(best.f, colOrder, 'back');
  const l = yield* triangularFactorOf(best.f);
  const half = best.exponent >> 1;
  yield* scaleBy(l, Math.sqrt(ldexp(1, best.exponent - 2 * half)));
  yield* applyScaling(l, { rows: cols, cols: newIntegers(n).fill(half) });
  return { result: l, index: yield* probe(equation, yield* checked(equation.routine, 'the factor', l)) };
}

/** The inputs are only read. */
export function* factorGramian(equation: GramianEquation): Task<Checked<Matrix>> {
  if (equation.b.rows === 0) return { result: newMatrix(equation.b.dtype, 0, 0), index: 0 };
  const posings = yield* posingsOf(equation.a, equation.e);
  if (needsWiderRange(posings[0])) {
    const { dtype } = equation.b;
    const [a, e] = [yield* widened(equation.a), equation.e && (yield* widened(equation.e))];
    const tolerance = equation.tolerance ?? 2 * epsilon(dtype);
    const wide = { ...equation, a, e, tolerance, b: yield* convert(equation.b, a.matrix.dtype) };
    return yield* narrowed(equation.routine, dtype, yield* factorGramian(wide));
  }
  return yield* bestOrRefusal(posings.map((posed) => () => solveInBestUnits(equation, posed)));
}

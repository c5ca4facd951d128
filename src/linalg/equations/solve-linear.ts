// A linear matrix equation in any units: it is balanced, and its solution is refined and checked.

import { excessExponent, ldexp } from '../../core/exponents.js';
import { Matrix } from '../../core/matrix.js';
import type { Task } from '../../core/task.js';
import { newIntegers, newMatrix } from '../../core/task.js';
import { native } from '../../native/index.js';
import type { Balancing, Checked, Input, Posed } from '../internal/index.js';
import {
  absoluteOf,
  addInto,
  adjointOf,
  applyScaling,
  asColumn,
  balancedCopy,
  balanceSimilarly,
  bestOrRefusal,
  checked,
  componentwiseErrors,
  copyOf,
  evenScaling,
  identityOf,
  inOrder,
  isStrong,
  largestOf,
  mapIntegers,
  maxOf,
  mayHideErrors,
  multiplyInto,
  negated,
  POOR,
  probeStein,
  probeSylvester,
  productOf,
  roundingLevel,
  scaleExponentsOf,
  timesPowerOfTwo,
  unbalance,
  unlessSetback,
  unscaled,
  zerosOf,
} from '../internal/index.js';
import { solutionOf } from '../solve/solve.js';
import type { Coefficients, Method, Operator } from './bartels-stewart.js';
import { operatorOf, solveReduced } from './bartels-stewart.js';

/** Up to so many unknowns, the equation can be solved as one linear system. */
const MOST_UNKNOWNS = 600;

const MOST_STEPS = 3;

/** target ← target + factor·(the left side at X). */
function* addLeftSide(
  target: Matrix,
  { a, b, isDiscrete, shift }: Coefficients,
  x: Matrix,
  factor: number,
): Task<void> {
  yield* multiplyInto(target, isDiscrete ? yield* productOf(a, x) : x, b, 'NN', factor, 1);
  yield* isDiscrete ? addInto(target, x, -shift * factor) : multiplyInto(target, a, x, 'NN', factor, 1);
}

/** The residual of X, and the largest ratio of an entry to the terms that it is summed from. That is the same in all units. */
function* assess(
  coefficients: Coefficients,
  c: Matrix,
  x: Matrix,
): Task<{ residuals: Matrix; sizes: Matrix; error: number }> {
  const { a, b, shift } = coefficients;
  const moduli = { ...coefficients, a: yield* absoluteOf(a), b: yield* absoluteOf(b), shift: -shift };
  const [residuals, sizes] = [yield* copyOf(c), yield* absoluteOf(c)];
  yield* addLeftSide(residuals, coefficients, x, -1);
  yield* addLeftSide(sizes, moduli, yield* absoluteOf(x), 1);
  return { residuals, sizes, error: maxOf(yield* componentwiseErrors(residuals, sizes, 0)) };
}

/** The normwise error in the units that make the terms even. It ranks solutions whose least entries are all noise. */
function* evenErrorOf(coefficients: Coefficients, c: Matrix, x: Matrix): Task<number> {
  const { residuals, sizes } = yield* assess(coefficients, c, x);
  yield* applyScaling(residuals, yield* evenScaling(sizes));
  return yield* largestOf(residuals);
}

const levelOf = ({ a, b }: Coefficients): number => roundingLevel(a) + roundingLevel(b);

/** Corrects X until its residual is small entry by entry, and returns the error that is left. */
function* refine(coefficients: Coefficients, operator: Operator, c: Matrix, x: Matrix): Task<number> {
  for (let step = 0; ; step++) {
    const { residuals, error } = yield* assess(coefficients, c, x);
    if (error <= levelOf(coefficients) || step === MOST_STEPS) return error;
    const correction = yield* solveReduced(operator, residuals);
    if (!(4 * (yield* largestOf(correction)) < (yield* largestOf(x)))) return error;
    yield* addInto(x, correction);
  }
}

/** Elimination on the Kronecker product is slow, but as accurate in one set of units as in another. */
function* solveAsSystem(routine: string, { a, b, isDiscrete, shift }: Coefficients, c: Matrix): Task<Matrix> {
  const { dtype, rows: m, cols: n } = c;
  const [system, identity] = [yield* zerosOf(dtype, m * n, m * n), yield* identityOf(dtype, m)];
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < n; k++)
      yield* addInto(system.block(j * m, k * m, m, m), isDiscrete ? a : identity, b.get(k, j));
    yield* addInto(system.block(j * m, j * m, m, m), isDiscrete ? identity : a, isDiscrete ? -shift : 1);
  }
  return new Matrix((yield* solutionOf(routine, system, asColumn(c.data), 0)).data, m, n, m, dtype);
}

/** The balancing of X that goes with those of A and B. */
function jointBalancing({ rows: m, cols: n }: Matrix, left?: Balancing, right?: Balancing): Balancing {
  const [rows, rowOrder] = left ? [left.rows, left.rowOrder] : [newIntegers(m), inOrder(m)];
  const [cols, colOrder] = right ? [right.cols, right.colOrder] : [newIntegers(n), inOrder(n)];
  return { rows, cols, rowOrder, colOrder, starts: newIntegers(0) };
}

/** A solution in the caller's units. The index is normwise. */
interface Attempt extends Checked<Matrix> {
  /** The componentwise backward error, or 0 where the units leave no doubt. */
  error: number;
}

/** With no `b`, B is Aᴴ. */
function* solvePosed(
  method: Method,
  given: Coefficients,
  c: Matrix,
  a: Posed,
  b?: Posed,
  isDoubtful = false,
): Task<Attempt> {
  const right = b ? b.balancing : a.balancing && { ...a.balancing, cols: a.balancing.rows };
  const balancing = (a.balancing || right) && jointBalancing(c, a.balancing, right);
  const operator = yield* operatorOf(method, given, a, b);
  // The largest entry of the balanced C is brought near 1.
  const exponent = balancing
    ? (yield* scaleExponentsOf(c, 'R', balancing.rows)).reduce(
        (least, shift, j) => Math.min(least, shift - balancing.cols[j]),
        Infinity,
      )
    : 0;
  const side = balancing ? yield* balancedCopy(c, balancing, exponent) : c;
  const x = yield* solveReduced(operator, side);
  isDoubtful ||= (yield* mayHideErrors(a)) || (b !== undefined && (yield* mayHideErrors(b)));
  const isTriangle = function* (posed: Posed): Task<boolean> {
    return (yield* native.bandwidths(posed.matrix)).below === 0;
  };
  let error = 0;
  if (isDoubtful && !((yield* isTriangle(a)) && (yield* isTriangle(b ?? a)))) {
    const balanced = { ...given, a: a.matrix, b: b?.matrix ?? (yield* adjointOf(a.matrix)) };
    error = yield* refine(balanced, operator, side, x);
  }
  if (balancing) yield* unbalance(x, balancing, -exponent);
  return yield* withIndex(method, given, c, x, error);
}

function* withIndex({ routine }: Method, given: Coefficients, c: Matrix, x: Matrix, error: number): Task<Attempt> {
  yield* checked(routine, 'the solution', x);
  const { a, b, shift, isDiscrete } = given;
  return { result: x, index: yield* isDiscrete ? probeStein(a, b, shift, c, x) : probeSylvester(a, b, c, x), error };
}

/** The same order, in other units. */
function* inUnits(a: Matrix, { balancing }: Posed, rows: Int32Array): Task<Posed> {
  const order = balancing?.rowOrder ?? inOrder(a.rows);
  const starts = balancing?.starts ?? newIntegers(a.rows);
  const other = { rows, cols: negated(rows), rowOrder: order, colOrder: order, starts };
  return { matrix: yield* balancedCopy(a, other), balancing: other };
}

/**
 * Balancing can take residue for a unit. So if its solution is poor entry by entry, the equation is solved again in
 * the units that make C even, and then X.
 */
function* solveInBestUnits(method: Method, given: Coefficients, c: Matrix, a: Posed, b?: Posed): Task<Attempt> {
  let best = yield* solvePosed(method, given, c, a, b);
  let latest = best;
  function* consider(task: Task<Attempt>): Task<void> {
    latest = (yield* unlessSetback(task)) ?? latest;
    const isSound = (one: Attempt): boolean => one.index <= POOR;
    const isTied = Math.min(latest.error, best.error) > 0.01;
    const errorOf = function* (one: Attempt): Task<number> {
      return isTied ? yield* evenErrorOf(given, c, one.result) : one.error;
    };
    const isBetter = 2 * (yield* errorOf(latest)) < (yield* errorOf(best));
    if (isSound(latest) === isSound(best) ? isBetter : isSound(latest)) best = latest;
  }
  function* evening(even: Matrix): Task<Attempt> {
    const { rows, cols } = yield* evenScaling(even);
    if (!b)
      return yield* solvePosed(
        method,
        given,
        c,
        yield* inUnits(
          given.a,
          a,
          mapIntegers(rows, (row, i) => (row + cols[i]) >> 1),
        ),
        undefined,
        true,
      );
    return yield* solvePosed(
      method,
      given,
      c,
      yield* inUnits(given.a, a, rows),
      yield* inUnits(given.b, b, negated(cols)),
      true,
    );
  }
  function* asSystem(): Task<Attempt> {
    const x = yield* solveAsSystem(method.routine, given, c);
    // Entries that should be zero never pass the test, and no method does better on them.
    return yield* withIndex(method, given, c, x, Math.min((yield* assess(given, c, x)).error, 2 * levelOf(given)));
  }
  const isPoor = (): boolean => best.error > levelOf(given);
  for (let round = 0; round < 3 && isPoor(); round++) yield* consider(evening(round === 0 ? c : latest.result));
  if (isPoor() && c.rows * c.cols <= MOST_UNKNOWNS) yield* consider(asSystem());
  return best;
}

/** X with A·X + X·B = C or with A·X·B − X = C. With no `b`, B is Aᴴ. The inputs are only read. */
export function* solveLinear(
  method: Method,
  first: Input,
  second: Input | undefined,
  side: Input,
): Task<Checked<Matrix>> {
  const { routine, isDiscrete } = method;
  const { dtype, rows, cols } = side.matrix;
  if (rows === 0 || cols === 0) return { result: newMatrix(dtype, rows, cols), index: 0 };
  const excess = excessExponent(Math.max(first.largest, second?.largest ?? 0), dtype);
  // Halfway, so that the shift stays in range too.
  const exponent = isDiscrete ? Math.max(0, excess >> 1) : excess;
  const sideExponent = excessExponent(side.largest, dtype);
  const [a, c] = [yield* timesPowerOfTwo(first.matrix, -exponent), yield* timesPowerOfTwo(side.matrix, -sideExponent)];
  const b = yield* second ? timesPowerOfTwo(second.matrix, -exponent) : adjointOf(a);
  const given = { a, b, isDiscrete, shift: isDiscrete ? ldexp(1, -2 * exponent) : 1, exponent };

  const [left, right] = [yield* balanceSimilarly(a), second && (yield* balanceSimilarly(b))];
  const { result, index } = yield* bestOrRefusal([
    () => solveInBestUnits(method, given, c, left, right),
    (isStrong(left.balancing) || isStrong(right?.balancing)) &&
      (() => solvePosed(method, given, c, { matrix: a }, second && { matrix: b })),
  ]);
  return {
    result: yield* unscaled(routine, 'the solution', result, sideExponent - exponent * (isDiscrete ? 2 : 1)),
    index,
  };
}

// The map X → w₀·L₀·X·R₀ᴴ + w₁·L₁·X·R₁ᴴ between two generalized Schur forms, and whether it is singular.

import { epsilon } from '../../../core/dtype.js';
import { complexLdexp, ldexp } from '../../../core/exponents.js';
import type { Matrix } from '../../../core/matrix.js';
import { Complex } from '../../../core/scalars.js';
import { newIntegers, type Task } from '../../../core/task.js';
import { native } from '../../../native/index.js';
import { largestOf, multiplyInto, normOf, productOf, zerosOf } from '../../internal/index.js';
import { couldBeEigenvalue } from '../../schur/pseudospectrum.js';
import type { Pencil } from '../../schur/regularity.js';
import type { PosedPencil } from './posed.js';
import type { Eigenvalue, PencilReduction } from './reduction.js';

/**
 * For pencils (A, B) on the left and (C, D) on the right, the left side is A·X·Cᴴ + B·X·Dᴴ. For the same pencil on both
 * it is A·X·Bᴴ + B·X·Aᴴ if 'continuous', and A·X·Aᴴ − B·X·Bᴴ if 'discrete'.
 */
export type Kind = 'sylvester' | 'continuous' | 'discrete';

/** The caller's left side is 2^exponent times this one, once the balancing is undone. */
export interface Sides<Side extends Pencil> {
  kind: Kind;
  left: Side;
  right: Side;
  weights: [number, number];
  exponent: number;
}

export type Operator = Sides<PencilReduction>;

/** The two things of the right pencil, in the order of the terms. */
function inTerms<T>(kind: Kind, [first, second]: T[]): [T, T] {
  return kind === 'continuous' ? [second, first] : [first, second];
}

export function sidesOf(kind: Kind, left: PosedPencil, right = left): Sides<PosedPencil> {
  const [first, second] = inTerms(kind, right.exponents).map((exponent, k) => exponent + left.exponents[k]);
  const exponent = Math.max(first, second);
  const sign = kind === 'discrete' ? -1 : 1;
  return { kind, left, right, exponent, weights: [ldexp(1, first - exponent), ldexp(sign, second - exponent)] };
}

export function termsOf({
  kind,
  left,
  right,
  weights,
}: Sides<Pencil>): [weight: number, left: Matrix, right: Matrix][] {
  return inTerms(kind, [right.a, right.b]).map((factor, k) => [weights[k], k ? left.b : left.a, factor]);
}

function substitute(operator: Operator, c: Matrix): Task<void> {
  const [[first, a, b], [second, otherA, otherB]] = termsOf(operator);
  return native.solvePencilEquation(first, second, a, otherA, b, otherB, c);
}

/** It only reads C. */
export function* solveReduced(operator: Operator, c: Matrix): Task<Matrix> {
  const { left, right } = operator;
  const room = yield* productOf(left.q, c, 'CN');
  const x = yield* productOf(room, right.q);
  yield* substitute(operator, x);
  yield* multiplyInto(room, left.z, x);
  yield* multiplyInto(x, room, right.z, 'NC');
  return x;
}

/** An eigenvalue of each pencil, and the relative change in their blocks that would make them clash, to first order. */
export interface Clash {
  left: Eigenvalue;
  right: Eigenvalue;
  distance: number;
}

/** For each eigenvalue of the left pencil, the one of the right that comes nearest to a clash. Nearest first. */
function* nearestClashes({ kind, left, right, weights }: Operator, onlyItself = false): Task<Clash[]> {
  const partners = right.eigenvalues.map(({ entries, block }) => {
    const [x, y] = inTerms(kind, entries).map((entry, k) => Complex.multiply(entry, weights[k]));
    const [normX, normY] = inTerms(kind, block.norms).map((norm, k) => norm * Math.abs(weights[k]));
    return { x, y, sizeX: Complex.abs(x), sizeY: Complex.abs(y), normX, normY };
  });
  const clashes: Clash[] = [];
  for (const one of left.eigenvalues) {
    if (clashes.length % 16 === 15) yield;
    const [[a, b], [normA, normB], [sizeA, sizeB]] = [one.entries, one.block.norms, one.entries.map(Complex.abs)];
    let [nearest, distance] = [clashes.length % partners.length, Infinity];
    const [first, end] = onlyItself ? [clashes.length, clashes.length + 1] : [0, partners.length];
    for (let j = first; j < end; j++) {
      const { x, y, sizeX, sizeY, normX, normY } = partners[j];
      const re = a.re * x.re + a.im * x.im + b.re * y.re + b.im * y.im;
      const gap = Math.abs(re) + Math.abs(a.im * x.re - a.re * x.im + b.im * y.re - b.re * y.im);
      const ratio = gap && gap / (normA * sizeX + sizeA * normX + normB * sizeY + sizeB * normY);
      if (ratio < distance) [nearest, distance] = [j, ratio];
    }
    clashes.push({ left: one, right: right.eigenvalues[nearest], distance });
  }
  return clashes.sort((x, y) => x.distance - y.distance);
}

/** One solve shows that the operator is far from singular, as most are. */
function* isClearlyRegular(operator: Operator, tolerance: number): Task<boolean> {
  const RISK = 1e-3;
  const probe = yield* zerosOf(operator.left.a.dtype, operator.left.a.rows, operator.right.a.rows);
  yield* native.larnv(2, newIntegers(4).fill(1), probe.data);
  yield* substitute(operator, probe);
  let norm = 0;
  for (const [weight, a, b] of termsOf(operator))
    norm += Math.abs(weight) * (yield* normOf(a, 'fro')) * (yield* normOf(b, 'fro'));
  return (yield* largestOf(probe)) < Infinity && (yield* normOf(probe, 'fro')) * norm * tolerance < RISK;
}

/** Whether a change of `tolerance` could make x̄·A + ȳ·B singular, for the block of an eigenvalue. */
function* couldVanish({ block }: Eigenvalue, factors: Complex[], tolerance: number): Task<boolean> {
  if (block.a.rows === 1) return false;
  const [major, minor] = Complex.abs(factors[0]) >= Complex.abs(factors[1]) ? [0, 1] : [1, 0];
  const { re, im } = Complex.divide(factors[minor], factors[major]);
  const noise = ((block.norms[major] + Math.hypot(re, im) * block.norms[minor]) * tolerance) / epsilon(block.a.dtype);
  const matrices = [block.a, block.b];
  return yield* couldBeEigenvalue({ re: -re, im }, noise / 4, matrices[major], matrices[minor]);
}

/** Rounding scatters a defective eigenvalue, and so hides its clash from all but a rank test. So many pairs get one. */
const MOST_TESTED = 16;

/** Eigenvalues that make the operator singular to within `tolerance`, if there are any. */
export function* findClash(operator: Operator, tolerance: number): Task<Clash | undefined> {
  const { kind, weights } = operator;
  const clashes = yield* nearestClashes(operator);
  if (clashes[0].distance <= tolerance) return clashes[0];
  if (tolerance === 0 || (yield* isClearlyRegular(operator, tolerance))) return undefined;
  const factorsOf = (entries: Complex[]): Complex[] => entries.map((entry, k) => Complex.multiply(entry, weights[k]));
  for (const clash of clashes.slice(0, MOST_TESTED)) {
    const { left, right } = clash;
    if (yield* couldVanish(left, factorsOf(inTerms(kind, right.entries)), tolerance)) return clash;
    if (yield* couldVanish(right, inTerms(kind, factorsOf(left.entries)), tolerance)) return clash;
  }
}

/** Of a stable pencil: an eigenvalue that a change of `tolerance` could move to the boundary, where it clashes with itself. */
export function* findMarginal(operator: Operator, tolerance: number): Task<Eigenvalue | undefined> {
  const { kind, weights } = operator;
  for (const { left, distance } of (yield* nearestClashes(operator, true)).slice(0, 2)) {
    const factors = inTerms(kind, left.entries).map((entry, k) => Complex.multiply(entry, weights[k]));
    if (distance <= tolerance) return left;
    if (distance <= tolerance ** (1 / 6) && (yield* couldVanish(left, factors, tolerance))) return left;
  }
}

/** In the caller's units. It is infinite if rounding alone may have made it finite. */
export function eigenvalueOf({ entries, block }: Eigenvalue, { exponents }: PosedPencil): Complex {
  if (Complex.abs(entries[1]) <= 8 * epsilon(block.a.dtype) * block.norms[1]) return { re: Infinity, im: 0 };
  return complexLdexp(Complex.divide(entries[0], entries[1]), exponents[0] - exponents[1]);
}

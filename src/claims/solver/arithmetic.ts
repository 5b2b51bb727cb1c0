/** A constant, and a coefficient for each unknown. Unknowns are whole numbers from 0 up. */
export interface Sum<Unknown> {
  readonly constant: bigint;
  readonly terms: ReadonlyMap<Unknown, bigint>;
}

/** The sum is zero, or at least zero. */
export interface Constraint<Unknown, Reason> extends Sum<Unknown> {
  readonly isEquation: boolean;
  readonly reasons: readonly Reason[];
}

export type Solution<Unknown, Reason> =
  | { readonly contradiction: readonly Reason[] }
  /** `values` gives `undefined` where the constraints were too many, or leave only fractions. */
  | { readonly values: () => Map<Unknown, bigint> | undefined };

const MAX_CONSTRAINTS = 400;

/** How far above its lower bound an unknown is tried, and how many values are tried in all. */
const MAX_GAP = 12n;
const MAX_TRIES = 500;

/** `a * x + b * y`. */
export function combine<U>(a: bigint, x: Sum<U>, b: bigint, y: Sum<U>): Sum<U> {
  const terms = new Map<U, bigint>();
  for (const unknown of [...x.terms.keys(), ...y.terms.keys()]) {
    const factor = a * (x.terms.get(unknown) ?? 0n) + b * (y.terms.get(unknown) ?? 0n);
    if (factor !== 0n) terms.set(unknown, factor);
  }
  return { constant: a * x.constant + b * y.constant, terms };
}

const abs = (n: bigint): bigint => (n < 0n ? -n : n);
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));
const floorDivide = (n: bigint, by: bigint): bigint => (n < 0n ? n - by + 1n : n) / by;

/** Divides by the coefficients' common factor, which rules out fractions. */
function tighten<U, R>(constraint: Constraint<U, R>): Constraint<U, R> {
  const { terms, constant, isEquation } = constraint;
  const factor = [...terms.values()].map(abs).reduce(gcd, 0n);
  if (factor <= 1n) return constraint;
  if (isEquation && constant % factor !== 0n) return { ...constraint, terms: new Map() };
  return {
    ...constraint,
    constant: floorDivide(constant, factor),
    terms: new Map([...terms].map(([unknown, own]) => [unknown, own / factor])),
  };
}

function isMet({ isEquation }: { isEquation: boolean }, total: bigint): boolean {
  return isEquation ? total === 0n : total >= 0n;
}

/** What the constraints that mention an unknown say of the others, by Fourier and Motzkin. */
function eliminate<U, R>(unknown: U, around: readonly Constraint<U, R>[]): Constraint<U, R>[] {
  const factor = ({ terms }: Sum<U>): bigint => terms.get(unknown)!;
  const cancel = (kept: Constraint<U, R>, other: Constraint<U, R>): Constraint<U, R> => {
    const scale = abs(factor(other));
    return tighten({
      ...combine(scale, kept, (-factor(kept) * scale) / factor(other), other),
      isEquation: kept.isEquation,
      reasons: [...new Set([...kept.reasons, ...other.reasons])],
    });
  };
  const equations = around.filter(({ isEquation }) => isEquation);
  const pivot = equations.find((one) => abs(factor(one)) === 1n) ?? equations[0];
  if (pivot) return around.filter((one) => one !== pivot).map((one) => cancel(one, pivot));
  const uppers = around.filter((one) => factor(one) < 0n);
  return around.flatMap((one) => (factor(one) > 0n ? uppers.map((up) => cancel(one, up)) : []));
}

/** An unknown that an equation fixes if there is one, and otherwise the least entangled. */
function easiest<U, R>(unknowns: readonly U[], constraints: readonly Constraint<U, R>[]): U {
  const cost = (unknown: U): number => {
    const around = constraints.filter(({ terms }) => terms.has(unknown));
    const equations = around.filter(({ isEquation }) => isEquation);
    if (equations.length === 0) return around.length;
    return equations.some(({ terms }) => abs(terms.get(unknown)!) === 1n) ? -2 : -1;
  };
  const costs = unknowns.map(cost);
  return unknowns[costs.lastIndexOf(Math.min(...costs))]!;
}

type Stage<U, R> = readonly [U, readonly Constraint<U, R>[]];

/** Gives each unknown the least value that its constraints allow, the last eliminated first. */
function assign<U, R>(stages: readonly Stage<U, R>[]): Map<U, bigint> | undefined {
  const values = new Map<U, bigint>();
  const total = ({ constant, terms }: Sum<U>): bigint =>
    [...terms].reduce((sum, [one, factor]) => sum + factor * values.get(one)!, constant);
  let tries = 0;
  const from = (index: number): boolean => {
    if (index < 0) return true;
    const [unknown, around] = stages[index]!;
    values.set(unknown, 0n);
    let least = 0n;
    for (const constraint of around) {
      const factor = constraint.terms.get(unknown)!;
      if (factor < 0n && !constraint.isEquation) continue;
      const bound = -floorDivide(total(constraint) * (factor < 0n ? -1n : 1n), abs(factor));
      if (bound > least) least = bound;
    }
    for (let value = least; value <= least + MAX_GAP && tries < MAX_TRIES; value++) {
      values.set(unknown, value);
      if (!around.every((one) => isMet(one, total(one)))) continue;
      if (from(index - 1)) return true;
      tries++;
    }
    return false;
  };
  return from(stages.length - 1) ? values : undefined;
}

/** Solves linear constraints, with `least` as small as can be. A contradiction is always real. */
export function solveLinear<U, R>(given: readonly Constraint<U, R>[], least?: U): Solution<U, R> {
  let unknowns = [...new Set(given.flatMap(({ terms }) => [...terms.keys()]))];
  let constraints = [
    ...given.map(tighten),
    ...unknowns.map((unknown) => ({
      constant: 0n,
      terms: new Map([[unknown, 1n]]),
      isEquation: false,
      reasons: [],
    })),
  ];
  const stages: Stage<U, R>[] = [];
  while (constraints.length <= MAX_CONSTRAINTS) {
    const broken = constraints.find((one) => one.terms.size === 0 && !isMet(one, one.constant));
    if (broken) return { contradiction: broken.reasons };
    if (unknowns.length === 0) return { values: () => assign(stages) };
    const others = unknowns.filter((one) => one !== least);
    const unknown = others.length > 0 ? easiest(others, constraints) : least!;
    const around = constraints.filter(({ terms }) => terms.has(unknown));
    stages.push([unknown, around]);
    unknowns = unknowns.filter((one) => one !== unknown);
    constraints = [
      ...constraints.filter(({ terms }) => terms.size > 0 && !terms.has(unknown)),
      ...eliminate(unknown, around),
    ];
  }
  return { values: () => undefined };
}

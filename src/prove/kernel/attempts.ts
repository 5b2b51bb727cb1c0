/** Which theorems are tried for a claim, in what order, and with which lemmas. */
import type { Claim } from '../statement/claim.js';
import { reachedFrom } from '../tree/walk.js';

const BOUNDS = [1e15, 1e12, 1e9, 1e6, 1e3];

export interface Attempt {
  readonly claim: Claim;
  readonly name: string;
  readonly statement: string;
  readonly bound?: number;
  /** It is tried only if all of these were proved, and none of `better`. */
  readonly needs: readonly string[];
  readonly better: readonly string[];
}

/** Each is tried only if none before it that says more was proved. */
export function attemptsAt(claim: Claim, ending = ''): Attempt[] {
  const { stem, always, inRange, upTo } = claim;
  const attempt = (kind: string, statement: string, more: Partial<Attempt> = {}): Attempt => ({
    claim,
    name: `${stem}_${kind}${ending}`,
    statement,
    needs: [],
    better: [],
    ...more,
  });
  const whole = attempt('agrees', always);
  if (!inRange) return [whole];
  const ranged = attempt('agrees_in_range', inRange, { better: [whole.name] });
  if (!upTo) return [whole, ranged];
  const ladder: Attempt[] = [];
  for (const bound of BOUNDS) {
    const more = { bound, needs: [ranged.name], better: ladder.map(({ name }) => name) };
    ladder.push(attempt(`agrees_up_to_${bound}`, `${upTo} ${bound}`, more));
  }
  return [whole, ranged, ...ladder];
}

/** Each after those that it calls. */
export function calleesFirst(claims: readonly Claim[]): Claim[] {
  const sizes = new Map(claims.map((claim) => [claim, reachedFrom([claim.port]).length]));
  return claims.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!);
}

/** The claims about what a function calls. Of functions that call one another, only the earlier count. */
export function calleesOf(claim: Claim, claims: readonly Claim[]): Claim[] {
  const reached = new Set(reachedFrom([claim.port]));
  const isEarlier = (other: Claim): boolean =>
    claims.indexOf(other) < claims.indexOf(claim) ||
    !reachedFrom([other.port]).includes(claim.port);
  return claims.filter(
    (other) =>
      other.port !== claim.port && other.isWhole && reached.has(other.port) && isEarlier(other),
  );
}

export function theoremLine({ name, statement }: Attempt, lemmas: readonly string[]): string {
  return `theorem ${name} : ${statement} := by prove_port [${lemmas.join(', ')}]`;
}

export function attemptLine(attempt: Attempt, lemmas: readonly string[]): string {
  // With no lemma that holds only in range, a weaker claim fails on the path where a stronger one did.
  const hopeless = lemmas.length === 0 ? attempt.better.map((name) => `${name}.hopeless`) : [];
  return `#attempt [${attempt.needs.join(', ')}] [${[...attempt.better, ...hopeless].join(', ')}] ${theoremLine(attempt, lemmas)}`;
}

/** The strongest first, since a proof takes the first lemma that fits. */
export function lemmasFor(claim: Claim, claims: readonly Claim[], ending = ''): string[] {
  return calleesOf(claim, claims).flatMap((callee) =>
    attemptsAt(callee, ending)
      .toSorted((a, b) => strengthOf(b, callee) - strengthOf(a, callee))
      .map(({ name }) => name),
  );
}

export function strengthOf(
  { statement, bound }: Pick<Attempt, 'statement' | 'bound'>,
  claim: Claim,
): number {
  return statement === claim.always ? Number.MAX_VALUE : (bound ?? 0);
}

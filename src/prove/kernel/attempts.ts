/** Which theorems are tried for a claim, in what order, and with which lemmas. */
import type { Claim, Claims } from '../statement/claim.js';
import { type Definitions, reachedFrom } from '../translation.js';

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

/** The claims about what a function calls. */
export function calleesOf(
  claim: Claim,
  claims: readonly Claim[],
  definitions: Definitions,
): Claim[] {
  const reached = new Set(reachedFrom(definitions, [claim.port]).map(({ name }) => name));
  return claims.filter(
    (other) => other.port !== claim.port && other.isWhole && reached.has(other.port),
  );
}

/** Each after those that it calls. */
export function calleesFirst(claims: readonly Claim[], definitions: Definitions): Claim[] {
  const sizes = new Map(
    claims.map((claim) => [claim, reachedFrom(definitions, [claim.port]).length]),
  );
  return claims.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!);
}

export function theoremLine({ name, statement }: Attempt, lemmas: readonly string[]): string {
  return `theorem ${name} : ${statement} := by prove_port [${lemmas.join(', ')}]`;
}

export function attemptLine(attempt: Attempt, lemmas: readonly string[]): string {
  return `#attempt [${attempt.needs.join(', ')}] [${attempt.better.join(', ')}] ${theoremLine(attempt, lemmas)}`;
}

/** The strongest first, since a proof takes the first lemma that fits. */
export function lemmasFor(
  claim: Claim,
  claims: readonly Claim[],
  all: Claims,
  ending = '',
): string[] {
  return calleesOf(claim, claims, all.definitions).flatMap((callee) =>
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

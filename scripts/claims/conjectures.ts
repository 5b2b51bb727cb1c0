import fc from 'fast-check';
import { SEMANTICS } from '../../src/calculus/reduction/semantics.js';
import { join } from '../../src/claims/language/operators.js';
import { parseClaim } from '../../src/claims/language/parse.js';
import { premisesOf } from '../../src/claims/questions.js';
import { search, type SearchOptions } from '../../src/claims/search.js';
import type { Expression, Quantified } from '../../src/claims/language/syntax.js';
import type { Conjecture } from '../../src/paper/certify/attempts.js';
import { bruteForce, smallValues } from './brute-force.js';
import { anyClaim } from './generate.js';

/** Random claims as they come, under each semantics in turn, with what `search` says of them. */
export function conjectures(numRuns: number, seed: number, options?: SearchOptions): Conjecture[] {
  return fc.sample(anyClaim, { numRuns, seed }).map((text, index) => {
    const [claim, semantics] = [parseClaim(text), SEMANTICS[index % SEMANTICS.length]!];
    return { claim, semantics, result: search(claim, semantics, options) };
  });
}

export function contradictsBruteForce(
  { claim, semantics, result }: Conjecture,
  maxSize: number,
): boolean {
  const domain = smallValues(maxSize);
  const { variables, premises, conclusion } = claim;
  const over = (kind: Quantified['kind'], formula: Expression): Expression =>
    variables.reduceRight((body, variable) => ({ kind, variable, body }), formula);
  const body = join('→', [...premises, conclusion]);
  if (result.counterexample) {
    const values = result.counterexample.map(
      ({ value }, index) => [variables[index]!, value] as const,
    );
    return bruteForce(domain, semantics, body, new Map(values)) === true;
  }
  if (result.verdict === 'vacuous') {
    return bruteForce(domain, semantics, over('exists', premisesOf(claim))) === true;
  }
  return (
    result.verdict === 'unrefuted' && bruteForce(domain, semantics, over('forall', body)) === false
  );
}

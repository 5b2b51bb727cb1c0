import { type Semantics, systemOf } from '../calculus/reduction/semantics.js';
import type { Term } from '../calculus/term.js';
import { bindingTexts } from '../claims/binding-text.js';
import { evaluate } from '../claims/language/evaluate.js';
import type { SearchResult } from '../claims/search.js';
import { argsOf, type Claim, headOf, partsOf, variablesIn } from '../claims/language/syntax.js';
import { type TraceFields, traceFields } from '../conformance/cases.js';

const TRACE_STEPS = 3;

/** What the engine's search found, with its terms as text. */
export interface Evidence extends Omit<SearchResult, 'counterexample' | 'example'> {
  readonly example?: Readonly<Record<string, string>>;
  readonly counterexample: Readonly<Record<string, string>> | null;
  /** For a counterexample, how the term at the heart of it runs. */
  readonly trace: TraceFields | null;
}

/** The first term that the claim takes a step from, or else its first term variable. */
function subjectOf(claim: Claim, semantics: Semantics, values: Term[]): Term | undefined {
  for (const part of [...claim.premises, claim.conclusion].flatMap(partsOf)) {
    const [source] = ['⟶', '⟶*'].includes(headOf(part)) ? argsOf(part) : [];
    const isBound = source && variablesIn(source).every(({ slot }) => slot in values);
    if (isBound) return evaluate({ semantics }, source, values) as Term;
  }
  return values.find((value) => typeof value === 'object');
}

export function evidenceOf(
  claim: Claim,
  semantics: Semantics,
  { counterexample, example, ...bounds }: SearchResult,
): Evidence {
  // The claim's own variables have the first slots, in order.
  const subject =
    counterexample &&
    subjectOf(
      claim,
      semantics,
      counterexample.map(({ value }) => value as Term),
    );
  return {
    ...bounds,
    ...(example && { example: bindingTexts(example) }),
    counterexample: counterexample ? bindingTexts(counterexample) : null,
    trace: subject ? traceFields(systemOf(semantics), subject, TRACE_STEPS) : null,
  };
}

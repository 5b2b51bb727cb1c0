/**
 * `step`, `classify`, `complete` and `iterate` as the paper has them, with no regard for speed or for the stack.
 * `npm start` proves these equal to Lean's. The tuned ones beside them are tested against these.
 */

// This file ships as source, alone, so it has its own types.
type Semantics = 'literal' | 'intended' | 'upstream';
type State = 'Normal' | 'Paradox' | 'Integrate' | 'Reentry';
type Rule = 'Paradox' | 'Integrate' | 'Reentry' | 'Node' | 'Named';

export type PlainTerm =
  | { readonly kind: 'base' }
  | { readonly kind: 'self_ref' }
  | { readonly kind: 'node' | 'cap' | 'enter'; readonly body: PlainTerm }
  | { readonly kind: 'named'; readonly label: string; readonly body: PlainTerm };

export interface PlainStep {
  readonly rule: Rule;
  readonly next: PlainTerm;
}

function isNamedSelfRef(term: PlainTerm): boolean {
  return term.kind === 'named' && term.body.kind === 'self_ref';
}

function stepByRules(guarded: boolean, term: PlainTerm): PlainStep | undefined {
  if (isNamedSelfRef(term)) return { rule: 'Paradox', next: { kind: 'cap', body: term } };
  switch (term.kind) {
    case 'cap':
      return { rule: 'Integrate', next: { kind: 'enter', body: term.body } };
    case 'enter':
      if (guarded && isNamedSelfRef(term.body)) return undefined;
      return { rule: 'Reentry', next: { kind: 'node', body: term.body } };
    case 'node':
      return { rule: 'Node', next: { kind: 'node', body: term } };
    case 'named': {
      const { label, body } = term;
      const premise = stepByRules(guarded, body);
      return premise && { rule: 'Named', next: { kind: 'named', label, body: premise.next } };
    }
    default:
      return undefined;
  }
}

function isUpstreamParadox(term: PlainTerm): boolean {
  if (term.kind === 'self_ref') return true;
  return term.kind !== 'base' && term.kind !== 'cap' && isUpstreamParadox(term.body);
}

function unlabel(term: PlainTerm): PlainTerm {
  return term.kind === 'named' ? unlabel(term.body) : term;
}

function classifyUpstream(term: PlainTerm): State {
  if (isUpstreamParadox(term)) return 'Paradox';
  const inner = unlabel(term);
  if (inner.kind === 'cap' && isUpstreamParadox(inner.body)) return 'Integrate';
  return inner.kind === 'enter' && inner.body.kind === 'cap' ? 'Reentry' : 'Normal';
}

function stepUpstream(term: PlainTerm): PlainStep {
  switch (classifyUpstream(term)) {
    case 'Paradox':
      return { rule: 'Paradox', next: { kind: 'cap', body: term } };
    case 'Integrate':
      return { rule: 'Integrate', next: { kind: 'enter', body: term } };
    case 'Reentry':
      return { rule: 'Reentry', next: { kind: 'node', body: term } };
    case 'Normal':
      return { rule: 'Node', next: { kind: 'node', body: term } };
  }
}

export function classify(semantics: Semantics, term: PlainTerm): State {
  if (semantics === 'upstream') return classifyUpstream(term);
  if (isNamedSelfRef(term)) return 'Paradox';
  if (term.kind === 'cap') return 'Integrate';
  return term.kind === 'enter' ? 'Reentry' : 'Normal';
}

export function step(semantics: Semantics, term: PlainTerm): PlainStep | undefined {
  return semantics === 'upstream' ? stepUpstream(term) : stepByRules(semantics === 'literal', term);
}

/** Takes up to `steps` steps. A term that has none stays as it is. */
export function iterate(semantics: Semantics, start: PlainTerm, steps: bigint): PlainTerm {
  let term = start;
  for (let left = steps; left > 0n; left--) {
    const found = step(semantics, term);
    if (!found) break;
    term = found.next;
  }
  return term;
}

/** Mirror-Completion: the subterm `p = named s self_ref` becomes `node p`. */
export function complete(term: PlainTerm): PlainTerm {
  if (isNamedSelfRef(term)) return { kind: 'node', body: term };
  if (term.kind === 'base' || term.kind === 'self_ref') return term;
  return { ...term, body: complete(term.body) };
}

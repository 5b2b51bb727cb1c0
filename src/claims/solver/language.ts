import { collapse, withoutNodes } from '../../calculus/reduction/canonical.js';
import * as calculus from '../../calculus/engine.js';
import type { Term } from '../../calculus/engine.js';
import { wrapTimes } from '../../calculus/power.js';
import { underLabels } from '../../calculus/structure.js';
import { byName, FUNCTIONS, operator } from '../language/operators.js';
import { CLAIM_LANGUAGE, type Language } from '../language/parse.js';
import { apply, type Expression, headOf, type Operator } from '../language/syntax.js';

function hasState(name: string, state: calculus.State): Operator {
  const test = (s: calculus.Semantics, t: Term): boolean => calculus.classify(s, t) === state;
  return operator(name, ['Term', 'Prop'], `classify $s $1 = .${state}`, test);
}

/** The value of a list of labels is `base` under those labels. */
const HELPERS = [
  operator('False', ['Prop'], 'False', () => false),
  operator('nil', ['Labels'], '[]', () => calculus.base),
  operator('cons', ['Label', 'Labels', 'Labels'], 'List.cons $1 $2', (_, s: string, ls: Term) =>
    calculus.named(s, ls),
  ),
  operator('labelled', ['Labels', 'Term', 'Term'], 'labelled $1 $2', (_, ls: Term, t: Term) =>
    underLabels(ls, () => t),
  ),
  operator('nodes', ['Nat', 'Term', 'Term'], 'Nat.repeat node $1 $2', (_, n: bigint, t: Term) =>
    wrapTimes({ kind: 'node' }, n, t),
  ),
  operator('collapse', ['Term', 'Term'], 'collapse $1', (_, t: Term) => collapse(t)),
  operator('without_nodes', ['Term', 'Term'], 'withoutNodes $1', (_, t: Term) => withoutNodes(t)),
  operator('nodeless', ['Term', 'Prop'], 'withoutNodes $1 = $1', (_, t: Term) => t.kind !== 'node'),
  operator('completes', ['Term', 'Prop'], 'containsParadox .intended $1 = true', (_, t: Term) =>
    calculus.containsParadox('intended', t),
  ),
  hasState('integrates', 'Integrate'),
  hasState('reenters', 'Reentry'),
];

/** The claim language, with two families of terms: under any labels, and under `n` nodes. */
export const SOLVER_LANGUAGE: Language = {
  functions: byName([...FUNCTIONS.values(), ...HELPERS]),
  types: { ...CLAIM_LANGUAGE.types, Labels: 'Labels', State: 'State', Prop: 'Prop' },
};

export function call(name: string, ...args: Expression[]): Expression {
  return apply(SOLVER_LANGUAGE.functions.get(name)!, ...args);
}

export const CONSTRUCTORS: ReadonlySet<string> = new Set([
  ...['base', 'self_ref', 'node', 'cap', 'enter', 'named'],
  ...['Normal', 'Paradox', 'Integrate', 'Reentry', 'nil', 'cons'],
]);

/** Whether a term is built and not computed, at its top. */
export function isPattern(term: Expression): boolean {
  const head = headOf(term);
  return (
    term.kind !== 'application' || CONSTRUCTORS.has(head) || ['nodes', 'labelled'].includes(head)
  );
}

import { SEMANTICS, type Semantics } from '../calculus/reduction/semantics.js';

/** A claim's text is all that is recorded here. Its verdicts come from Lean. */
export interface CatalogueEntry {
  readonly id: string;
  /** Where the paper or its author's code says it; absent for our own statements. */
  readonly source?: string;
  readonly summary: string;
  readonly text: string;
  /** The semantics that it is stated for. */
  readonly semantics: readonly Semantics[];
  /** The nearest statement to offer wherever this one turns out to be false. */
  readonly nearest?: Readonly<Partial<Record<Semantics, string>>>;
}

const PAPER_RULES = ['literal', 'intended'] as const;
const LIAR = 'named "Liar" self_ref';

function everywhere(id: string): Record<Semantics, string> {
  return { literal: id, intended: id, upstream: id };
}

const PAPER: readonly Omit<CatalogueEntry, 'semantics'>[] = [
  {
    id: 'determinism',
    source: '§3.3',
    summary: 'A term has at most one step.',
    text: 'forall t u v, t ~> u -> t ~> v -> u = v',
  },
  {
    id: 'leaves-irreducible',
    source: '§3.3',
    summary: 'Neither leaf has a step.',
    text: '(not exists u, base ~> u) /\\ not exists u, self_ref ~> u',
    nearest: { upstream: 'leaves-step' },
  },
  {
    id: 'progress',
    source: 'Theorem 5.1',
    summary: 'A term is base or has a step.',
    text: 'forall t, t = base \\/ exists u, t ~> u',
    nearest: { literal: 'stuck-terms-as-printed', intended: 'stuck-terms' },
  },
  {
    id: 'label-preservation',
    source: 'Theorem 5.2',
    summary: 'A labelled term steps only under its label.',
    text: 'forall (s : Label) t u, named s t ~> u -> exists v, t ~> v /\\ u = named s v',
    nearest: { literal: 'labels-kept', intended: 'labels-kept', upstream: 'labels-wrapped' },
  },
  {
    id: 'controlled-reaction',
    source: 'Theorem 5.3',
    summary: 'A paradox t steps to cap t, enter t and node t.',
    text: 'forall t, is_paradox t -> t ~> cap t /\\ cap t ~> enter t /\\ enter t ~> node t',
    nearest: { literal: 'reaction-blocked', upstream: 'reaction-wraps' },
  },
  {
    id: 'case-study',
    source: '§7.2',
    summary: 'The Liar runs as its printed trace shows.',
    text: `${LIAR} ~> cap (${LIAR}) /\\ cap (${LIAR}) ~> enter (${LIAR}) /\\ enter (${LIAR}) ~> node (${LIAR})`,
    nearest: { literal: 'reaction-blocked', upstream: 'reaction-wraps' },
  },
  {
    id: 'paradox-diverges',
    source: '§6',
    summary: 'A paradox never stops reducing.',
    text: 'forall t, is_paradox t -> diverges t',
    nearest: { literal: 'reaction-blocked' },
  },
  {
    id: 'completion-shortcut',
    source: '§6.1',
    summary: "A paradox's completion is where three steps lead.",
    text: 'forall t, is_paradox t -> complete t = run t 3',
    nearest: { literal: 'reaction-blocked', upstream: 'upstream-reaction' },
  },
  {
    id: 'completion-irreducible',
    source: 'Proposition 6.1',
    summary: 'A completion has no step.',
    text: 'forall t, not exists u, complete t ~> u',
    nearest: everywhere('completion-stuck'),
  },
  {
    id: 'completion-removes-paradox',
    source: 'Proposition 6.1, proof',
    summary: 'A completion contains no paradox.',
    text: 'forall t, not contains_paradox (complete t)',
    nearest: { ...everywhere('completion-hides-paradox'), upstream: 'canonical-not-paradox' },
  },
  {
    id: 'completion-idempotent',
    source: '§6',
    summary: 'Completing a completion changes nothing.',
    text: 'forall t, complete (complete t) = complete t',
    nearest: everywhere('canonical-idempotent'),
  },
  {
    id: 'upstream-reaction',
    source: "the author's code",
    summary: 'Three steps take a paradox t to node (enter (cap t)).',
    text: 'forall t, is_paradox t -> run t 3 = node (enter (cap t))',
    nearest: { literal: 'reaction-blocked', intended: 'controlled-reaction' },
  },
  {
    id: 'upstream-label-preservation',
    source: "the author's code",
    summary: 'A step that keeps a label is a step under it.',
    text: 'forall (s : Label) t u, named s t ~> named s u -> t ~> u',
  },
];

const OURS: readonly CatalogueEntry[] = [
  {
    id: 'leaves-step',
    summary: 'Both leaves step: base grows, and self_ref is a paradox.',
    text: 'base ~> node base /\\ self_ref ~> cap self_ref',
    semantics: ['upstream'],
  },
  {
    id: 'stuck-terms',
    summary: 'The terms without a step are exactly self_ref, and base under any labels.',
    text: 'forall t, (not exists u, t ~> u) <-> t = self_ref \\/ unlabel t = base',
    semantics: ['intended'],
  },
  {
    id: 'stuck-terms-as-printed',
    summary:
      'The terms without a step are exactly self_ref, and, under any labels, base or enter over a paradox.',
    text:
      'forall t, (not exists u, t ~> u) <-> t = self_ref \\/ unlabel t = base \\/ ' +
      'classify (unlabel t) = Reentry /\\ contains_paradox (unlabel t) /\\ size (unlabel t) = 3',
    semantics: ['literal'],
  },
  {
    id: 'labels-kept',
    summary: 'A labelled term that is not a paradox steps only under its label.',
    text:
      'forall (s : Label) t u, not is_paradox (named s t) -> named s t ~> u -> ' +
      'exists v, t ~> v /\\ u = named s v',
    semantics: PAPER_RULES,
  },
  {
    id: 'labels-wrapped',
    summary: 'A step keeps a labelled term whole, under one more wrapper.',
    text:
      'forall (s : Label) t u, named s t ~> u -> ' +
      'u = cap (named s t) \\/ u = enter (named s t) \\/ u = node (named s t)',
    semantics: ['upstream'],
  },
  {
    id: 'reaction-blocked',
    summary: "A paradox t steps to cap t and enter t, where Reentry's condition stops it.",
    text: 'forall t, is_paradox t -> t ~> cap t /\\ cap t ~> enter t /\\ not exists u, enter t ~> u',
    semantics: ['literal'],
  },
  {
    id: 'reaction-wraps',
    summary: 'A paradox gains cap, enter and node in turn, and keeps all three.',
    text:
      'forall t, is_paradox t -> ' +
      't ~> cap t /\\ cap t ~> enter (cap t) /\\ enter (cap t) ~> node (enter (cap t))',
    semantics: ['upstream'],
  },
  {
    id: 'completion-stuck',
    summary: 'A completion has no step exactly when the term had no paradox in it and no step.',
    text:
      'forall t, (not exists u, complete t ~> u) <-> ' +
      'not contains_paradox t /\\ not exists u, t ~> u',
    semantics: SEMANTICS,
  },
  {
    id: 'completion-hides-paradox',
    summary: 'A completion is never itself a paradox, but keeps any that the term contained.',
    text:
      'forall t, not is_paradox (complete t) /\\ ' +
      '(contains_paradox (complete t) <-> contains_paradox t)',
    semantics: PAPER_RULES,
  },
  {
    id: 'canonical-not-paradox',
    summary: 'A canonical form is never a paradox.',
    text: 'forall t, not is_paradox (canonical t)',
    semantics: SEMANTICS,
  },
  {
    id: 'canonical-idempotent',
    summary: 'A canonical form is its own canonical form.',
    text: 'forall t, canonical (canonical t) = canonical t',
    semantics: SEMANTICS,
  },
  {
    id: 'canonical-if-joinable',
    summary: 'Terms that reduce to a common term have the same canonical form.',
    text: 'forall t u (m n : Nat), run t m = run u n -> canonical t = canonical u',
    semantics: SEMANTICS,
  },
  {
    id: 'canonical-joins',
    summary: "A term's canonical form reduces to where three steps take the term.",
    text:
      'forall t (n : Nat), size (canonical t) + n = size (run t 3) -> ' +
      'run (canonical t) n = run t 3',
    semantics: SEMANTICS,
  },
  {
    id: 'fate-decided',
    summary: 'A term diverges exactly when it still has a step after three.',
    text: 'forall t, diverges t <-> exists u, run t 3 ~> u',
    semantics: SEMANTICS,
  },
  {
    id: 'steady-growth',
    summary: 'After three steps a divergent term gains one constructor a step.',
    text: 'forall t (n : Nat), diverges t -> size (run t (3 + n)) = size (run t 3) + n',
    semantics: SEMANTICS,
  },
];

/** The paper's claims, then their corrections and our own results. */
export const CATALOGUE: readonly CatalogueEntry[] = [
  ...PAPER.map((entry) => ({ ...entry, semantics: SEMANTICS })),
  ...OURS,
];

import type { Semantics } from '../../calculus/reduction/semantics.js';

// Each law is a theorem, and a certificate proves the ones that it uses. The first that fits a fact
// replaces it: `a -> b` turns `a` into `b`, and `a <-> b` also turns `not a` into `not b`.

/** The variables of every law. `r` and `c` are results. */
export const VARIABLES =
  'forall t u x y r (s z : Label) (k j n : Nat) (ls ms : Labels) (c : State) (p q : Prop),';

// `nodes k` comes first, or a law for `node` would take a long run apart one at a time.
const WRAPPERS = ['nodes k', 'node', 'cap', 'enter'];
const ALL_WRAPPERS = [...WRAPPERS, 'named s', 'labelled ls'];
const LEAVES = ['base', 'self_ref'];

const LOGIC = [
  '¬¬p → p',
  '¬(p ∨ q) → ¬p ∧ ¬q',
  '¬(p → q) → p ∧ ¬q',
  '¬(p ∧ q) → ¬p ∨ ¬q',
  '(p → q) → ¬p ∨ q',
  '(p ↔ q) → p ∧ q ∨ ¬p ∧ ¬q',
  '¬(p ↔ q) → p ∧ ¬q ∨ ¬p ∧ q',
];

const EQUALITY = [
  'k ≠ j → k < j ∨ j < k',
  'nodes k x = nodes k y ↔ x = y',
  'nodes k x = nodes j y → (∃ d : Nat, k = j + d ∧ nodes d x = y) ∨ ∃ d : Nat, j = k + d + 1 ∧ x = nodes (d + 1) y',
  'nodes k x ≠ nodes j y → (∃ d : Nat, k = j + d ∧ nodes d x ≠ y) ∨ ∃ d : Nat, j = k + d + 1 ∧ x ≠ nodes (d + 1) y',
  ...['node', 'cap', 'enter', 'labelled ls'].map((wrap) => `${wrap} x = ${wrap} y ↔ x = y`),
  'named s x = named z y ↔ s = z ∧ x = y',
  'labelled ls x = labelled ms y → ls = ms ∧ x = y ∨ (∃ (a : Label) (d : Labels), x = named a (labelled d y)) ∨ ∃ (a : Label) (d : Labels), y = named a (labelled d x)',
];

const JOINABLE = '(∃ w, t ⟶* w ∧ u ⟶* w) ↔ canonical t = canonical u';

/** Everything that speaks of steps comes down to `run`. */
const STEPS = [
  't ⟶ u ↔ run t 1 = u ∧ t ≠ u',
  'stuck t ↔ t ≠ base ∧ run t 1 = t',
  'diverges t ↔ run t 4 ≠ run t 3',
  't ⟶* u → ∃ d : Nat, run t d = u',
  '¬t ⟶* t → False',
  '¬t ⟶* u → t ≠ u ∧ run t 1 ≠ u ∧ run t 2 ≠ u ∧ (size u < size (run t 3) ∨ ∃ d : Nat, size u = size (run t 3) + d ∧ run t (d + 3) ≠ u)',
  JOINABLE,
  'canonical t = r → collapse (run t 3) = r',
  'run t 0 = r → t = r',
];

/** A function leaves these terms as they are. */
function fixes(name: string, terms: readonly string[]): string[] {
  return terms.map((term) => `${name} (${term}) = r → ${term} = r`);
}

/** A predicate looks through these wrappers. */
function ignores(name: string, wrappers: readonly string[]): string[] {
  return wrappers.map((wrap) => `${name} (${wrap} x) ↔ ${name} x`);
}

const STRUCTURE = [
  ...fixes('unlabel', [...LEAVES, 'node x', 'cap x', 'enter x']),
  ...fixes('collapse', [...LEAVES, 'cap x', 'enter x']),
  ...['named s', 'labelled ls'].flatMap((wrap) => [
    `unlabel (${wrap} x) = r → unlabel x = r`,
    `collapse (${wrap} x) = r → ${wrap} (collapse x) = r`,
  ]),
  'collapse (node x) = r → node (without_nodes x) = r',
  ...['nodes k', 'node'].map((wrap) => `without_nodes (${wrap} x) = r → without_nodes x = r`),
  ...fixes('without_nodes', [...LEAVES, 'cap x', 'enter x', 'named s x']),
  'without_nodes t = r → ∃ d : Nat, t = nodes d r ∧ nodeless r',
  'nodeless (node x) → False',
  'nodeless (nodes k x) → k = 0 ∧ nodeless x',
];

const COMPLETION = [
  ...fixes('complete', LEAVES),
  ...WRAPPERS.map((wrap) => `complete (${wrap} x) = r → ${wrap} (complete x) = r`),
  'complete (named s x) = r → x = self_ref ∧ node (named s self_ref) = r ∨ x ≠ self_ref ∧ named s (complete x) = r',
  'complete (labelled ls x) = r → x = self_ref ∨ labelled ls (complete x) = r',
  ...ignores('completes', WRAPPERS),
  'completes (named s x) ↔ x = self_ref ∨ completes x',
  'completes (labelled ls x) → x = self_ref ∨ completes x',
  '¬completes (labelled ls x) → ¬completes x',
];

const PAPER = [
  'is_paradox t → ∃ a : Label, t = named a self_ref',
  '¬is_paradox (named s x) → x ≠ self_ref',
  'contains_paradox t ↔ completes t',
  'classify (cap x) = c → Integrate = c',
  'classify (enter x) = c → Reentry = c',
  'classify (node x) = c → Normal = c',
  'classify t = c → is_paradox t ∧ Paradox = c ∨ (∃ b, t = cap b ∧ Integrate = c) ∨ (∃ b, t = enter b ∧ Reentry = c) ∨ Normal = c ∧ (t = base ∨ t = self_ref ∨ (∃ b, t = node b) ∨ ∃ (a : Label) b, t = named a b ∧ b ≠ self_ref)',
  ...LEAVES.map((leaf) => `run ${leaf} n = r → ${leaf} = r`),
  'run (node x) n = r → node (nodes n x) = r',
  'run (cap x) (n + 1) = r → run (enter x) n = r',
  'run (named s self_ref) (n + 1) = r → run (cap (named s self_ref)) n = r',
  'run (named s x) (n + 1) = r → x = self_ref ∧ run (cap (named s self_ref)) n = r ∨ x ≠ self_ref ∧ named s (run x (n + 1)) = r',
  'run (labelled ls x) n = r → x = self_ref ∨ labelled ls (run x n) = r',
];

const UPSTREAM = [
  'is_paradox (cap x) → False',
  ...ignores('is_paradox', ALL_WRAPPERS.toSpliced(ALL_WRAPPERS.indexOf('cap'), 1)),
  ...ignores('contains_paradox', ALL_WRAPPERS),
  ...ignores('integrates', ['named s', 'labelled ls']),
  ...ignores('reenters', ['named s', 'labelled ls']),
  'integrates (cap x) ↔ is_paradox x',
  'integrates t → ∃ (d : Labels) b, t = labelled d (cap b) ∧ is_paradox b',
  'reenters t → ∃ (d : Labels) b, t = labelled d (enter (cap b))',
  '¬reenters (enter (cap x)) → False',
  'classify t = c → is_paradox t ∧ Paradox = c ∨ integrates t ∧ Integrate = c ∨ reenters t ∧ Reentry = c ∨ ¬is_paradox t ∧ ¬integrates t ∧ ¬reenters t ∧ Normal = c',
  'run t (n + 1) = r → is_paradox t ∧ run (cap t) n = r ∨ integrates t ∧ nodes n (enter t) = r ∨ ¬is_paradox t ∧ ¬integrates t ∧ node (nodes n t) = r',
];

const REENTRY = {
  intended: 'run (enter x) (n + 1) = r → node (nodes n x) = r',
  literal:
    'run (enter x) (n + 1) = r → is_paradox x ∧ enter x = r ∨ ¬is_paradox x ∧ node (nodes n x) = r',
};

export interface Laws {
  readonly rewrites: readonly string[];
  /** What follows from a fact that no law replaces. The fact stays. */
  readonly consequences: readonly string[];
}

/** What is known without looking into a term. Where that is enough, the proof is short. */
export const OVERVIEW: Laws = {
  rewrites: [...LOGIC, ...EQUALITY, JOINABLE],
  consequences: [
    't ⟶ u → t ⟶* u',
    'run t n = r → t ⟶* r',
    't ⟶* u → canonical t = canonical u ∧ size t ≤ size u',
    'canonical t = r → canonical r = r',
  ],
};

export function definitions(semantics: Semantics): Laws {
  const isUpstream = semantics === 'upstream';
  const own = isUpstream ? UPSTREAM : [...PAPER, REENTRY[semantics]];
  const paradox = isUpstream ? '(is_paradox r ↔ is_paradox t)' : '¬is_paradox r';
  return {
    rewrites: [...LOGIC, ...EQUALITY, ...STEPS, ...STRUCTURE, ...COMPLETION, ...own],
    consequences: [
      `complete t = r → ¬completes t ∧ t = r ∨ completes t ∧ completes r ∧ size r = size t + 1 ∧ ${paradox}`,
      ...(isUpstream
        ? ['is_paradox t → contains_paradox t', 'completes t → contains_paradox t']
        : []),
    ],
  };
}

/** The cases of a variable. `closedForm` has a case for each way that a term can run. */
export const SPLITS = {
  Nat: 'n = 0 ∨ ∃ d : Nat, n = d + 1',
  Labels: 'ls = nil ∨ ∃ (a : Label) (d : Labels), ls = cons a d',
  Term: 't = base ∨ t = self_ref ∨ (∃ b, t = node b) ∨ (∃ b, t = cap b) ∨ (∃ b, t = enter b) ∨ ∃ (a : Label) b, t = named a b',
  closedForm:
    't = self_ref ∨ ∃ d : Labels, t = labelled d base ∨ (∃ a : Label, t = labelled d (named a self_ref)) ∨ (∃ b, t = labelled d (node b)) ∨ (∃ b, t = labelled d (cap b)) ∨ ∃ b, t = labelled d (enter b)',
};

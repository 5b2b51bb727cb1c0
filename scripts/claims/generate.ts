import fc from 'fast-check';

type Text = fc.Arbitrary<string>;
type Sort = 'Term' | 'Nat' | 'Label';
type Scope = readonly (readonly [name: string, sort: Sort])[];

const MAX_VARIABLES = 3;

function words(...parts: (string | Text)[]): Text {
  const all = parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part));
  return fc.tuple(...all).map((texts) => texts.join(' '));
}

const oneOf = (...choices: string[]): Text => fc.constantFrom(...choices);

function weighted(...choices: [weight: number, arbitrary: Text][]): Text {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** A variable of the sort three times in four, if there is one. */
function leaf(scope: Scope, sort: Sort, constant: Text): Text {
  const names = scope.filter(([, own]) => own === sort).map(([name]) => name);
  return names.length === 0 ? constant : weighted([3, oneOf(...names)], [1, constant]);
}

const label = (scope: Scope): Text => leaf(scope, 'Label', oneOf('"a"', '"b"'));
const count = (scope: Scope): Text => leaf(scope, 'Nat', fc.nat(7).map(String));

function term(scope: Scope, depth: number): Text {
  const simplest = leaf(scope, 'Term', oneOf('base', 'self_ref', '(named "a" self_ref)'));
  if (depth === 0) return simplest;
  const inner = term(scope, depth - 1);
  return weighted(
    [6, simplest],
    [3, words('(', oneOf('node', 'cap', 'enter', 'node^3', 'cap^2'), inner, ')')],
    [1, words('( named', label(scope), inner, ')')],
    [2, words('( run', inner, count(scope), ')')],
    [2, words('(', oneOf('complete', 'canonical', 'unlabel'), inner, ')')],
  );
}

function atom(scope: Scope): Text {
  const t = term(scope, 2);
  const summand = fc.oneof(count(scope), words('size', t));
  const number = weighted([2, summand], [1, words(summand, '+', summand)]);
  return weighted(
    [6, words(t, oneOf('=', '!=', '~>', '~>*'), t)],
    [4, words(number, oneOf('=', '!=', '<', '<=', '>', '>='), number)],
    [4, words(oneOf('is_paradox', 'contains_paradox', 'diverges', 'stuck'), t)],
    [1, words('classify', t, '=', oneOf('Normal', 'Paradox', 'Integrate', 'Reentry'))],
  );
}

const anySort = fc.constantFrom<Sort[]>('Term', 'Term', 'Term', 'Term', 'Nat', 'Label');

function bound(scope: Scope, quantifier: Text, body: (inner: Scope) => Text): Text {
  const name = 'tuv'[scope.length]!;
  return anySort.chain((sort) =>
    words(quantifier, `(${name} : ${sort}),`, body([...scope, [name, sort]])),
  );
}

function formula(scope: Scope, depth: number): Text {
  if (depth === 0) return atom(scope);
  const inner = formula(scope, depth - 1);
  const quantified = bound(scope, oneOf('forall', 'exists'), (wider) => formula(wider, depth - 1));
  return weighted(
    [4, atom(scope)],
    [1, words('not (', inner, ')')],
    [3, words('((', inner, ')', oneOf('/\\', '\\/', '->', '<->'), '(', inner, '))')],
    [scope.length < MAX_VARIABLES ? 2 : 0, words('(', quantified, ')')],
  );
}

/** Up to two premises and a conclusion. */
function statement(scope: Scope): Text {
  const premise = words(formula(scope, 1), '->');
  const premises = fc.array(premise, { maxLength: 2 }).map((all) => all.join(' '));
  return words(premises, formula(scope, 2));
}

function opened(scope: Scope): Text {
  const quantifier = weighted([7, oneOf('forall')], [1, oneOf('exists')]);
  return bound(scope, quantifier, (wider) =>
    wider.length < MAX_VARIABLES ? fc.oneof(statement(wider), opened(wider)) : statement(wider),
  );
}

/** A claim from the whole language, with one to three variables in scope at any place. */
export const anyClaim: Text = fc.noBias(opened([]));

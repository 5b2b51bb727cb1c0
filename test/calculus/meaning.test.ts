// Each test is named after the Lean theorem that it mirrors.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as calculus from '../../src/calculus/index.js';
import { anyLabel, anyTerm } from '../../src/claims/trials/arbitraries.js';

const {
  base,
  cap,
  conjunction,
  disjunction,
  enter,
  FOUR,
  informationLe,
  meaning,
  named,
  negation,
  node,
  observe,
  selfRef,
  step,
  truthLe,
} = calculus;

const terms = anyTerm(5);
const le = (a, b) => calculus.meaningLe(meaning(a), meaning(b));
const triples = FOUR.flatMap((a) => FOUR.flatMap((b) => FOUR.map((c) => [a, b, c])));

test('the two orders, truthLe_lattice, de_morgan, connectives_monotone', () => {
  for (const [a, b, c] of triples) {
    for (const order of [truthLe, informationLe]) {
      expect(order(a, b) && order(b, a)).toBe(a === b);
      if (order(a, b) && order(b, c)) expect(order(a, c)).toBe(true);
    }
    expect(truthLe(c, conjunction(a, b))).toBe(truthLe(c, a) && truthLe(c, b));
    expect(truthLe(disjunction(a, b), c)).toBe(truthLe(a, c) && truthLe(b, c));
    expect(negation(conjunction(a, b))).toBe(disjunction(negation(a), negation(b)));
    for (const connective of [negation, conjunction, disjunction]) {
      if (informationLe(a, b)) expect(informationLe(connective(a, c), connective(b, c))).toBe(true);
    }
  }
});

test('value_both_iff', () => {
  fc.assert(
    fc.property(
      terms,
      (t) => (meaning(t).value === 'both') === calculus.containsParadox('intended', t),
    ),
  );
});

test('paradox_contained_and_reentered', () => {
  fc.assert(
    fc.property(anyLabel, (label) => {
      const paradox = named(label, selfRef);
      const meanings = [paradox, cap(paradox), enter(paradox)].map(meaning);
      expect(meanings.map(observe)).toEqual(['both', 'neither', 'both']);
      expect(new Set(meanings.map(({ phase }) => phase)).size).toBe(3);
    }),
  );
});

test('cap_monotone, enter_monotone, node_monotone', () => {
  fc.assert(
    fc.property(terms, terms, fc.constantFrom(cap, enter, node), (a, b, wrap) => {
      fc.pre(le(a, b));
      return le(wrap(a), wrap(b));
    }),
  );
});

test('node_strict', () => {
  fc.assert(fc.property(terms, (term) => le(term, node(term)) && !le(node(term), term)));
});

test.each(['literal', 'intended'])('step_adds_information under %s', (semantics) => {
  fc.assert(
    fc.property(terms, (term) => {
      const next = step(semantics, term)?.next;
      return !next || (le(term, next) && !le(next, term));
    }),
  );
});

test('upstream_step_keeps_information, upstream_step_can_lose_information', () => {
  const keeps = (term) => le(term, step('upstream', term).next);
  fc.assert(fc.property(terms, (term) => calculus.isParadox('upstream', term) || keeps(term)));
  expect(keeps(enter(selfRef))).toBe(false);
});

test('liar_does_not_explode, non_explosion', () => {
  const atom = (term) => ({ kind: 'atom', term });
  const not = (operand) => ({ kind: 'not', operand });
  const liar = atom(named('Liar', selfRef));
  const contradiction = { kind: 'and', left: liar, right: not(liar) };
  expect(calculus.holds(calculus.mirrorModel, contradiction)).toBe(true);
  expect(calculus.holds(calculus.mirrorModel, not(atom(base)))).toBe(false);
  expect(calculus.entails(contradiction, not(atom(base)))).toBe(false);
  expect(calculus.entails(contradiction, atom(named('Liar', selfRef)))).toBe(true);
});

test('entails refuses more atoms than it can try', () => {
  const wide = [...calculus.enumerate(2)]
    .map((term) => ({ kind: 'atom', term }))
    .reduce((left, right) => ({ kind: 'or', left, right }));
  expect(() => calculus.entails(wide, wide)).toThrow('up to 8');
});

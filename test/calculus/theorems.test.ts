// Each test is named after the Lean theorem that it mirrors.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as calculus from '../../src/calculus/index.js';
import { anyTerm } from '../../src/claims/trials/arbitraries.js';

const {
  canonical,
  cap,
  complete,
  containsParadox,
  enter,
  equals,
  fate,
  iterate,
  named,
  node,
  print,
  run,
  selfRef,
  size,
  step,
  unlabel,
} = calculus;

const terms = anyTerm(8, fc.constantFrom('a', 'b'));
const smallTerms = fc.constantFrom(...calculus.enumerate(3));
const counts = fc.bigInt(0n, 30n);

describe.each(calculus.SEMANTICS)('%s', (semantics) => {
  const after = (term, steps) => iterate(semantics, term, steps).term;
  const path = (term) =>
    Array.from(calculus.trace(semantics, term, 12), (entry) => print(entry.term));

  test('run_eq_iterate', () => {
    fc.assert(
      fc.property(terms, counts, (term, steps) => {
        const [fast, plain] = [run, iterate].map((go) => go(semantics, term, steps));
        expect([print(fast.term), fast.taken]).toEqual([print(plain.term), plain.taken]);
      }),
    );
  });

  test('settle_stops_or_grows', () => {
    fc.assert(
      fc.property(terms, (term) => {
        const settled = after(term, 3);
        const next = step(semantics, settled)?.next;
        return (
          !next ||
          (unlabel(settled).kind === 'node' && equals(unlabel(next), node(unlabel(settled))))
        );
      }),
    );
  });

  test('fate_diverges_iff, fate_value_iff, fate_stuck', () => {
    fc.assert(
      fc.property(terms, (term) => {
        const found = fate(semantics, term);
        const long = iterate(semantics, term, 20);
        expect(found.kind === 'diverges').toBe(long.taken === 20n);
        expect(found.kind === 'value').toBe(term.kind === 'base' && semantics !== 'upstream');
        if (found.kind !== 'stuck') return;
        expect([print(found.term), BigInt(found.after)]).toEqual([print(long.term), long.taken]);
        const shapes = {
          bareSelfRef: /^self_ref$/,
          labelledBase: /^base$/,
          blockedReentry: /^enter \(named "." self_ref\)$/,
        };
        expect(print(unlabel(found.term))).toMatch(shapes[found.obstacle]);
      }),
    );
  });

  test('confluence', () => {
    fc.assert(
      fc.property(terms, counts, counts, (t, m, n) =>
        equals(after(after(t, m), n), after(after(t, n), m)),
      ),
    );
  });

  test('canonical_idempotent, canonical_iterate', () => {
    fc.assert(
      fc.property(terms, counts, (term, steps) => {
        const form = canonical(semantics, term);
        return (
          equals(canonical(semantics, form), form) &&
          equals(canonical(semantics, after(term, steps)), form)
        );
      }),
    );
  });

  test('canonical_eq_iff_joinable, meet_sound, meet_complete', () => {
    const related = fc
      .tuple(smallTerms, fc.bigInt(0n, 7n), fc.bigInt(0n, 7n))
      .map(([t, m, n]) => [after(t, m), after(t, n)]);
    fc.assert(
      fc.property(fc.oneof(related, fc.tuple(smallTerms, smallTerms)), ([a, b]) => {
        const shared = path(a).find((term) => path(b).includes(term));
        const meeting = calculus.meet(semantics, a, b);
        expect(calculus.equivalent(semantics, a, b)).toBe(shared !== undefined);
        expect(meeting && print(meeting.term)).toBe(shared);
        expect(meeting?.steps.map(Number)).toEqual(
          shared && [a, b].map((term) => path(term).indexOf(shared)),
        );
      }),
    );
  });

  test('containsParadox_complete, complete_stuck_iff', () => {
    fc.assert(
      fc.property(terms, (term) => {
        expect(containsParadox(semantics, complete(term))).toBe(containsParadox(semantics, term));
        expect(!step(semantics, complete(term))).toBe(
          !containsParadox(semantics, term) && !step(semantics, term),
        );
      }),
    );
  });
});

test('size_complete, complete_eq_self_iff, complete_complete_iff', () => {
  fc.assert(
    fc.property(terms, (term) => {
      const changes = containsParadox('intended', term);
      expect(size(complete(term)) - size(term)).toBe(changes ? 1n : 0n);
      expect(equals(complete(term), term)).toBe(!changes);
      expect(equals(complete(complete(term)), complete(term))).toBe(!changes);
    }),
  );
});

describe('detectors', () => {
  const circular = calculus.withDetector(calculus.isCircular);
  const labelChains = fc
    .tuple(
      fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 12 }),
      fc.constantFrom(calculus.base, selfRef),
    )
    .map(([labels, leaf]) => labels.reduce((body, label) => named(label, body), leaf));

  test('circular_admissible, reaction', () => {
    let detected = 0;
    fc.assert(
      fc.property(labelChains, (term) => {
        if (!calculus.isCircular(term)) return;
        detected++;
        expect(circular.step(term.body)).toBeUndefined();
        const seen = Array.from(calculus.trace(circular, term, 3), (entry) => print(entry.term));
        expect(seen).toEqual([term, cap(term), enter(term), node(term)].map(print));
      }),
    );
    expect(detected).toBeGreaterThan(10);
  });

  test('no_reaction_if_guarded', () => {
    const guarded = calculus.withDetector(calculus.isCircular, { guarded: true });
    expect(guarded.step(calculus.parse('enter (named "a" (named "a" base))'))).toBeUndefined();
  });

  test('labels_over_self_ref_not_deterministic', () => {
    const natural = calculus.withDetector(
      (term) => term.kind === 'named' && unlabel(term).kind === 'self_ref',
    );
    const term = named('a', named('b', selfRef));
    expect([natural.step(term).rule, natural.step(term.body).rule]).toEqual(['Paradox', 'Paradox']);
  });

  test('a detector sees inside a power', () => {
    const { next } = circular.step(calculus.parse('named^20 "a" base'));
    expect(equals(next, calculus.parse('named^18 "a" (cap (named^2 "a" base))'))).toBe(true);
  });
});

import fc from 'fast-check';
import { fromRuns, type Wrapper, wrapTimes } from '../../calculus/power.js';
import { base, selfRef, type Term } from '../../calculus/term.js';
import type { Type, Value } from '../language/syntax.js';
import type { Vocabulary } from './vocabulary.js';

/** Any string of Unicode scalar values, with awkward ones often. */
export const anyLabel: fc.Arbitrary<string> = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.string({ unit: 'binary-ascii', maxLength: 8 }),
  fc.string({ unit: 'grapheme', maxLength: 3 }),
);

const anyLeaf = fc.constantFrom(base, selfRef);

function wrappers(label: fc.Arbitrary<string>): fc.Arbitrary<Wrapper> {
  const plain = fc.constantFrom<Wrapper[]>({ kind: 'node' }, { kind: 'cap' }, { kind: 'enter' });
  return fc.oneof(
    { weight: 3, arbitrary: plain },
    { weight: 2, arbitrary: label.map((text): Wrapper => ({ kind: 'named', label: text })) },
  );
}

/** Terms of up to `maxRuns` runs of equal wrappers. Mostly short runs reach the most rules. */
export function anyTerm(
  maxRuns: number,
  label: fc.Arbitrary<string> = anyLabel,
  longRun: fc.Arbitrary<bigint> = fc.bigInt(2n, 12n),
): fc.Arbitrary<Term> {
  const count = fc.oneof({ weight: 5, arbitrary: fc.constant(1n) }, longRun);
  const run = fc
    .tuple(wrappers(label), count)
    .map(([wrapper, times]) => ({ ...wrapper, count: times }));
  // A long term nearly always holds a `cap`, which hides `upstream`'s paradoxes.
  const runs = fc.oneof(
    fc.array(run, { maxLength: 4 }),
    fc.array(run, { maxLength: maxRuns, size: 'max' }),
    fc
      .array(run, { maxLength: maxRuns, size: 'max' })
      .map((all) => all.filter(({ kind }) => kind !== 'cap')),
  );
  return fc.tuple(runs, anyLeaf).map(([all, leaf]) => fromRuns(all, leaf));
}

export function anyValue(type: Type, { labels, numbers, terms }: Vocabulary): fc.Arbitrary<Value> {
  const label = fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...labels) }, anyLabel);
  const number = fc.oneof(fc.bigInt(0n, 40n), fc.constantFrom(1000n, ...numbers));
  if (type !== 'Term') {
    return type === 'Label' ? label : fc.oneof(number, fc.bigInt(0n, 10n ** 18n));
  }
  const ofMentionedSize = fc
    .tuple(wrappers(label), number, anyLeaf)
    .map(([wrapper, count, leaf]) => wrapTimes(wrapper, count, leaf));
  return fc.oneof(
    { weight: 4, arbitrary: anyTerm(24, label, number) },
    ofMentionedSize,
    fc.constantFrom(base, ...terms),
  );
}

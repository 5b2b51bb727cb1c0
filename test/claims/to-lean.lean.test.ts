import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEMANTICS } from '../../src/calculus/index.js';
import { quoteLabel } from '../../src/calculus/text/label.js';
import { anyLabel } from '../../src/claims/trials/arbitraries.js';
import { parseClaim, search, toLean } from '../../src/claims/index.js';
import { runLean } from '../../src/index.js';

const label = fc.oneof(fc.constant('a'), anyLabel).map(quoteLabel);
const words = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(' '));
const oneOf = (...choices) => fc.constantFrom(...choices);

function term(depth, variables) {
  const leaf = oneOf('base', 'self_ref', '(named "a" self_ref)', ...variables);
  if (depth === 0) return leaf;
  const inner = term(depth - 1, variables);
  const unary = oneOf('node', 'cap', 'enter', 'complete', 'canonical', 'unlabel', 'cap^2');
  return fc.oneof(
    leaf,
    words('(', unary, inner, ')'),
    words('( named', label, inner, ')'),
    words('( run', inner, fc.nat(6), ')'),
  );
}

// Without parentheses of its own, so that the two sides' precedences are compared too.
function formula(depth, variables) {
  const t = term(2, variables);
  const number = fc.oneof(fc.nat(4), words('size', t), words('size', t, '+', fc.nat(2)));
  const atom = fc.oneof(
    words(t, oneOf('=', '!=', '~>'), t),
    words(number, oneOf('=', '<', '<=', '>', '>='), number),
    words(oneOf('is_paradox', 'contains_paradox', 'diverges'), t),
    words('classify', t, '=', oneOf('Normal', 'Paradox', 'Integrate', 'Reentry')),
    words(label, oneOf('=', '!='), label),
  );
  if (depth === 0) return atom;
  const [inner, name] = [formula(depth - 1, variables), `v${depth}`];
  const body = formula(depth - 1, [...variables, name]);
  return fc.oneof(
    words('not', inner),
    words(inner, oneOf('/\\', '\\/', '->'), inner),
    words('((', inner, ') <-> (', inner, '))'),
    words(`(exists ${name},`, t, `~> ${name} /\\ (`, body, '))'),
    words(`(forall ${name},`, t, `~> ${name} ->`, body, ')'),
  );
}

test('closed claims have the same truth value in TypeScript and in Lean', async () => {
  const cases = fc
    .sample(fc.tuple(oneOf(...SEMANTICS), fc.oneof(formula(0, []), formula(2, []))), 200)
    .map(([semantics, text]) => {
      const claim = parseClaim(text);
      return {
        text,
        proposition: toLean(claim, semantics),
        isTrue: search(claim, semantics).verdict !== 'refuted',
      };
    });
  const truths = cases.filter(({ isTrue }) => isTrue).length;
  expect(Math.min(truths, cases.length - truths)).toBeGreaterThan(50);

  // The last line is wrong on purpose, to show that Lean would object.
  const checked = [...cases, { ...cases[0], isTrue: !cases[0].isTrue, text: 'planted' }];
  const lines = checked.map(
    ({ proposition, isTrue }) =>
      `example : ${isTrue ? '' : '¬'}(${proposition}) := by decide +kernel`,
  );
  const { messages } = await runLean(
    ['import GodelMirror.Theorems.Automation open GodelMirror', ...lines].join('\n'),
  );
  expect(
    messages
      .filter(({ severity }) => severity === 'error')
      .map(({ line }) => checked[line - 2].text),
  ).toEqual(['planted']);
});

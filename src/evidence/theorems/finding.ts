/** What Lean's own answers make of a theorem, live and as an exported folder stores it. */
import type { Call, Statement } from '../../cases/theorems/statement.js';
import type { Theorem } from '../../cases/theorems/theorem.js';
import type { StoredTheorem } from '../../folder/manifest.js';
import { fits } from '../../values/dialect.js';
import { leanArguments } from '../../values/lean-text.js';
import type { TheoremTest } from '../../values/theorem.js';
import { fieldsOf } from '../../values/type.js';
import type { Value } from '../../values/value.js';

export function bindings({ signature }: Statement, input: Value): Record<string, string> {
  const texts = leanArguments(signature, input);
  return Object.fromEntries(
    fieldsOf(signature.input).map(({ key }, index) => [key, texts[index]!]),
  );
}

export function describeBindings(at: Readonly<Record<string, string>>): string {
  return Object.entries(at)
    .map(([name, text]) => `${name} = ${text}`)
    .join(', ');
}

export function withLeansAnswers({ name, file, line, functions, statement }: Theorem): TheoremTest {
  const theorem = { name, file, line, functions };
  if (typeof statement === 'string') {
    const verdict = functions.length > 0 ? 'unevaluable' : 'untested';
    return { ...theorem, verdict, premisesHeld: 0, tried: 0, reason: statement };
  }
  const [{ evaluations }, { whyIndependent }] = [statement, statement.traits];
  const met = evaluations.filter(({ verdict }) => verdict !== 'unmet');
  const counted = { ...theorem, premisesHeld: met.length, tried: evaluations.length };
  const untested = (reason: string): TheoremTest => ({ ...counted, verdict: 'untested', reason });
  const wrong = met.find(({ verdict }) => verdict === 'false');
  if (wrong) {
    const reason = `it is false in Lean itself, at ${describeBindings(bindings(statement, wrong.input))}`;
    return { ...counted, verdict: 'unevaluable', reason };
  }
  if (met.length === 0) return untested(`none of ${evaluations.length} inputs met its premises`);
  if (whyIndependent) return untested(whyIndependent);
  if (met.some(({ calls }) => calls.length > 0)) return { ...counted, verdict: 'held' };
  return untested('it made no call of a compared function');
}

export function storedTheorem(theorem: Theorem): StoredTheorem {
  const isSafe = ({ modelFunction: { signature }, input, expected }: Call): boolean =>
    fits(signature.input, input, 'number') && fits(signature.result, expected, 'number');
  const evaluations = typeof theorem.statement === 'string' ? [] : theorem.statement.evaluations;
  const safe = evaluations.filter(
    ({ verdict, calls }) => verdict === 'true' && calls.length > 0 && calls.every(isSafe),
  );
  return { ...withLeansAnswers(theorem), safelyHeld: safe.length, uses: theorem.uses };
}

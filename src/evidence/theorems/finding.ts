import type { ModelFailure } from '../failures/describe.js';
import type { Proved } from '../../prove/proof.js';
import { fits } from '../../values/dialect.js';
import { leanArguments } from '../../values/lean-text.js';
import { fieldsOf } from '../../values/type.js';
import type { Value } from '../../values/value.js';
import type { Call, Statement } from '../../cases/theorems/statement.js';
import { type Theorem, whyNotRun } from '../../cases/theorems/theorem.js';

export interface TheoremCheck extends Omit<Theorem, 'statement'> {
  /** `untested` if nothing of the port's was put to it. Neither that nor `unevaluable` counts as `held`. */
  readonly verdict: 'held' | 'broken' | 'untested' | 'unevaluable';
  readonly premisesHeld: number;
  readonly tried: number;
  /** For `untested` and `unevaluable`. */
  readonly reason?: string;
  /** For `broken`: its variables as Lean, and the wrong answer that breaks it there. */
  readonly at?: Readonly<Record<string, string>>;
  readonly because?: ModelFailure;
  /** Lean proves it of the model, and all its functions are proved equal to the port's, at least this far. */
  readonly ofPort?: Proved;
}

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

/** What Lean's own answers make of a theorem. */
export function leanVerdict({ statement, ...theorem }: Theorem): TheoremCheck {
  if (typeof statement === 'string') {
    const verdict = theorem.functions.length > 0 ? 'unevaluable' : 'untested';
    return { ...theorem, verdict, premisesHeld: 0, tried: 0, reason: statement };
  }
  const { evaluations } = statement;
  const met = evaluations.filter(({ verdict }) => verdict !== 'unmet');
  const counted = { ...theorem, premisesHeld: met.length, tried: evaluations.length };
  const wrong = met.find(({ verdict }) => verdict === 'false');
  if (wrong) {
    const reason = `it is false in Lean itself, at ${describeBindings(bindings(statement, wrong.input))}`;
    return { ...counted, verdict: 'unevaluable', reason };
  }
  if (met.length === 0) {
    return {
      ...counted,
      verdict: 'untested',
      reason: `none of ${evaluations.length} inputs met its premises`,
    };
  }
  if (statement.leansOwn) return { ...counted, verdict: 'untested', reason: statement.leansOwn };
  if (met.some(({ calls }) => calls.length > 0)) return { ...counted, verdict: 'held' };
  return { ...counted, verdict: 'untested', reason: 'it made no call that is mirrored' };
}

/** A verdict as an exported folder has it. */
export interface StoredVerdict extends TheoremCheck {
  /** Of `premisesHeld`, how often every integer of every call was safe as a number. */
  readonly safelyHeld?: number;
}

export function storedVerdict(theorem: Theorem): StoredVerdict {
  const isSafe = ({ modelFunction: { signature }, input, expected }: Call): boolean =>
    fits(signature.input, input, 'number') && fits(signature.result, expected, 'number');
  const evaluations = typeof theorem.statement === 'string' ? [] : theorem.statement.evaluations;
  const safe = evaluations.filter(
    ({ verdict, calls }) => verdict === 'true' && calls.length > 0 && calls.every(isSafe),
  );
  return { ...leanVerdict(theorem), safelyHeld: safe.length };
}

/** Which of a function's stored cases agreed: all, or all those whose integers are safe. */
export type Agreement = 'all' | 'safe';

/** A stored theorem, none of whose functions was taken this time. */
export function unrunVerdict({ name, file, line, functions, reason }: StoredVerdict): TheoremCheck {
  const statement = functions.length > 0 ? whyNotRun(functions) : reason!;
  return leanVerdict({ name, file, line, functions: [], statement });
}

/** Without Lean: if every call agreed, the statement evaluates as it did when it was exported. */
export function exportedVerdict(
  { safelyHeld = 0, ...stored }: StoredVerdict,
  agreements: ReadonlyMap<string, Agreement>,
): TheoremCheck {
  const partial = stored.functions.filter((name) => agreements.get(name) !== 'all');
  if (partial.length === 0 || stored.verdict !== 'held') return stored;
  const open = partial.find((name) => !agreements.has(name) || safelyHeld === 0);
  if (open === undefined) return { ...stored, premisesHeld: safelyHeld };
  return {
    ...stored,
    verdict: 'unevaluable',
    reason: `not all cases of ${open} were compared whole and agreed, and only Lean can tell what that does to it`,
  };
}

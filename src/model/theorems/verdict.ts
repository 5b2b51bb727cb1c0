import type { Comparison } from '../compare/comparison.js';
import { caseId, describeFailure, type Failed, type ModelFailure } from '../compare/failure.js';
import { shrunk, smallestFirst } from '../compare/smallest.js';
import type { Mirror } from '../mirror.js';
import { stringify } from '../values/fold.js';
import { leanArguments } from '../values/lean-text.js';
import type { Integers } from '../shapes/write.js';
import { fieldsOf } from '../values/type.js';
import type { Value } from '../values/value.js';
import type { Call, Evaluation, Statement, Theorem } from './statement.js';

export interface TheoremCheck extends Omit<Theorem, 'statement'> {
  /** `untested` if no input met its premises. Neither that nor `unevaluable` counts as `held`. */
  readonly verdict: 'held' | 'broken' | 'untested' | 'unevaluable';
  readonly premisesHeld: number;
  readonly tried: number;
  /** For `untested` and `unevaluable`. */
  readonly reason?: string;
  /** For `broken`: its variables as Lean, and the wrong answer that breaks it there. */
  readonly at?: Readonly<Record<string, string>>;
  readonly because?: ModelFailure;
}

interface Breach {
  readonly input: Value;
  readonly cause: Call;
}

/** A wrong answer may lead to calls that Lean's own did not. */
const MAX_ROUNDS = 10;
const BATCH = 200;

function bindings({ signature }: Statement, input: Value): Record<string, string> {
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
    return { ...theorem, verdict: 'unevaluable', premisesHeld: 0, tried: 0, reason: statement };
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
  if (met.some(({ calls }) => calls.length > 0)) return { ...counted, verdict: 'held' };
  return { ...counted, verdict: 'untested', reason: 'it made no call that is mirrored' };
}

/** Evaluates statements with the implementation's answers. */
export class Trial {
  /** For each call that was put to it: how it failed, `right`, or `unusable` if it settles nothing. */
  private readonly outcomes = new Map<string, Failed | 'right' | 'unusable'>();
  /** After one hang, another would only cost the time limit again. */
  private readonly stopped = new Set<Mirror>();

  constructor(
    private readonly comparison: Comparison,
    private readonly integers: Integers,
  ) {}

  private outcomeOf(call: Call): Failed | 'right' | 'unusable' {
    return this.outcomes.get(stringify(call.key)) ?? 'unusable';
  }

  private async put(calls: readonly Call[]): Promise<void> {
    const fresh = [...new Map(calls.map((call) => [stringify(call.key), call]))].filter(
      ([key]) => !this.outcomes.has(key),
    );
    for (const mirror of new Set(fresh.map(([, call]) => call.mirror))) {
      const own = fresh.map(([, call]) => call).filter((call) => call.mirror === mirror);
      const usable = this.stopped.has(mirror)
        ? []
        : (this.comparison.usable(mirror, own) as Call[]);
      const verdicts = usable.length > 0 ? await this.comparison.verdicts(mirror, usable) : [];
      verdicts.forEach((failed, index) => {
        const call = usable[index]!;
        const isKnown = failed && this.comparison.known.has(caseId(mirror, call.input));
        // An answer that came with changed arguments may well be right.
        const isOpen =
          isKnown ||
          (failed && 'fault' in failed.outcome && failed.outcome.fault.startsWith('changed'));
        this.outcomes.set(stringify(call.key), isOpen ? 'unusable' : (failed ?? 'right'));
        if (failed && 'tookProcess' in failed.outcome) this.stopped.add(mirror);
      });
    }
  }

  /** The inputs at which the statement fails, and how many others it held at. */
  private async run(
    statement: Statement,
    start: readonly Evaluation[],
  ): Promise<{ breaches: Breach[]; held: number }> {
    const breaches: Breach[] = [];
    let held = 0;
    let open = start.map((evaluation) => ({ evaluation, sent: [] as Call[] }));
    for (let round = 0; round < MAX_ROUNDS && open.length > 0; round++) {
      await this.put(open.flatMap(({ evaluation }) => evaluation.calls));
      open = open.flatMap(({ evaluation, sent }) => {
        const { input, verdict, calls } = evaluation;
        const wrong = calls.filter((call) => typeof this.outcomeOf(call) === 'object');
        const valueless = wrong.find(
          (call) => call.isIllTyped || 'fault' in (this.outcomeOf(call) as Failed).outcome,
        );
        const unsent = wrong.filter(
          (call) => !sent.some(({ key }) => stringify(key) === stringify(call.key)),
        );
        if (!valueless && unsent.length > 0) return [{ evaluation, sent: [...sent, ...unsent] }];
        const cause = valueless ?? (verdict === 'false' ? sent[0] : undefined);
        if (verdict !== 'unmet' && cause) breaches.push({ input, cause });
        else if (verdict === 'true' && calls.every((call) => this.outcomeOf(call) !== 'unusable')) {
          held++;
        }
        return [];
      });
      const answers = (place: number): Value[] =>
        open[place]!.sent.map((call) => [
          ...call.key,
          ((this.outcomeOf(call) as Failed).outcome as { value: Value }).value,
        ]);
      const again = await statement.evaluate(
        open.map(({ evaluation }) => evaluation.input),
        answers,
      );
      open = open.flatMap(({ sent }, index) =>
        again[index] ? [{ evaluation: again[index], sent }] : [],
      );
    }
    return { breaches, held };
  }

  async judge(theorem: Theorem): Promise<TheoremCheck> {
    const [check, { statement }] = [leanVerdict(theorem), theorem];
    if (typeof statement === 'string' || check.verdict === 'unevaluable') return check;
    const { input } = statement.signature;
    let premisesHeld = 0;
    for (let start = 0; start < statement.evaluations.length; start += BATCH) {
      const { breaches, held } = await this.run(
        statement,
        statement.evaluations.slice(start, start + BATCH),
      );
      premisesHeld += held + breaches.length;
      if (breaches.length === 0) continue;
      const smallest = await shrunk(input, smallestFirst(input, breaches)[0]!, async (inputs) => {
        const evaluations = await statement.evaluate(inputs, () => []);
        return (
          await this.run(
            statement,
            evaluations.filter((one) => !!one),
          )
        ).breaches;
      });
      const because = describeFailure(
        smallest.cause.mirror,
        this.outcomeOf(smallest.cause) as Failed,
        this.integers,
      );
      return {
        ...check,
        verdict: 'broken',
        reason: undefined,
        premisesHeld,
        at: bindings(statement, smallest.input),
        because,
      };
    }
    if (premisesHeld > 0 || check.verdict === 'untested') return { ...check, premisesHeld };
    return {
      ...check,
      verdict: 'untested',
      premisesHeld,
      reason: "with the implementation's answers, no input met its premises",
    };
  }
}

/** Without Lean: if every call agreed, the statement evaluates as it did when it was exported. */
export function exportedVerdict(
  stored: TheoremCheck,
  isAgreed: (name: string) => boolean,
): TheoremCheck {
  const open = stored.functions.find((name) => !isAgreed(name));
  if (open === undefined || stored.verdict !== 'held') return stored;
  return {
    ...stored,
    verdict: 'unevaluable',
    reason: `not all cases of ${open} were checked and agreed, and only Lean can tell what that does to it`,
  };
}

import type { Comparison } from '../compare.js';
import { caseId, describeFailure } from '../failures/describe.js';
import type { Failed } from '../judge.js';
import { shrunk, smallestFirst } from '../failures/smallest.js';
import type { PairedFunction } from '../../port/implementation.js';
import { MUTATION, WITHHELD } from '../../port/outcome.js';
import { Domain } from '../../port/domain.js';
import { hidesErrors, thrownIn } from '../../shapes/shape.js';
import { stringify } from '../../values/fold.js';
import type { Value } from '../../values/value.js';
import type { Call, Evaluation, Statement } from '../../cases/theorems/statement.js';
import type { Theorem } from '../../cases/theorems/theorem.js';
import { bindings, leanVerdict, type TheoremCheck } from './finding.js';

interface Breach {
  readonly input: Value;
  readonly cause: Call;
}

/** A wrong answer may lead to calls that Lean's own did not. */
const MAX_ROUNDS = 10;
const BATCH = 200;

/** What the implementation gave in place of Lean's answer. A refusal that gets here is `none`. */
function answerIn({ outcome }: Failed): Value | undefined {
  return 'value' in outcome ? outcome.value : outcome.isRefusal && ['0'];
}

/** Whether the implementation's side of a call is too little known to settle anything. */
function isOpen(
  { shape: { result } }: PairedFunction,
  call: Call,
  failed: Failed | undefined,
): boolean {
  // An answer that came with changed arguments may well be right.
  if (failed?.kind === MUTATION || failed?.kind === WITHHELD) return true;
  const isThrown = failed
    ? 'isRefusal' in failed.outcome
    : Number(call.expected[0]) === thrownIn(result);
  return isThrown && hidesErrors(result);
}

/** Evaluates statements with the implementation's answers. */
export class Trial {
  /** For each call that was put to it: how it failed, `right`, or `unusable` if it settles nothing. */
  private readonly outcomes = new Map<string, Failed | 'right' | 'unusable'>();
  /** After one hang, another would only cost the time limit again. */
  private readonly stopped = new Set<string>();

  constructor(
    private readonly comparison: Comparison,
    /** The functions that can be called, by name. */
    private readonly paired: ReadonlyMap<string, PairedFunction>,
  ) {}

  private outcomeOf(call: Call): Failed | 'right' | 'unusable' {
    return this.outcomes.get(stringify(call.key)) ?? 'unusable';
  }

  private async put(calls: readonly Call[]): Promise<void> {
    const fresh = [...new Map(calls.map((call) => [stringify(call.key), call]))].filter(
      ([key]) => !this.outcomes.has(key),
    );
    for (const name of new Set(fresh.map(([, call]) => call.modelFunction.name))) {
      const paired = this.paired.get(name)!;
      const own = fresh
        .map(([, call]) => call)
        .filter(({ modelFunction }) => modelFunction.name === name);
      const domain = new Domain(this.comparison.implementation, paired);
      const usable = this.stopped.has(name) ? [] : ((await domain.usable(own)) as Call[]);
      const verdicts = usable.length > 0 ? await this.comparison.verdicts(paired, usable) : [];
      verdicts.forEach((failed, index) => {
        const call = usable[index]!;
        const isKnown = failed && this.comparison.known.has(caseId(paired, call.input));
        const isUnusable = isKnown || isOpen(paired, call, failed);
        this.outcomes.set(stringify(call.key), isUnusable ? 'unusable' : (failed ?? 'right'));
        if (failed && 'tookProcess' in failed.outcome) this.stopped.add(name);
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
          (call) => call.isIllTyped || answerIn(this.outcomeOf(call) as Failed) === undefined,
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
        open[place]!.sent.map((call) => [...call.key, answerIn(this.outcomeOf(call) as Failed)!]);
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
      const because = await describeFailure(
        this.comparison.implementation,
        this.paired.get(smallest.cause.modelFunction.name)!,
        this.outcomeOf(smallest.cause) as Failed,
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
      reason: "no input both met its premises and had the implementation's whole answers",
    };
  }
}

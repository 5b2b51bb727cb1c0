/** Evaluates statements with the port's answers in place of Lean's. */
import type { Call, Evaluation, Statement } from '../../cases/theorems/statement.js';
import { Domain } from '../../port/domain.js';
import type { PairedFunction } from '../../port/implementation.js';
import { MUTATION, TURNED_AWAY, WITHHELD } from '../../port/outcome.js';
import { hidesErrors, thrownIn } from '../../shapes/shape.js';
import type { Value } from '../../values/value.js';
import { caseId } from '../failures/describe.js';
import { type Failed, tookProcess } from '../judge.js';
import type { Runner } from '../runner.js';

/** An input at which a statement is false of the port, and the wrong answer that makes it so. */
export interface Breach {
  readonly input: Value;
  readonly paired: PairedFunction;
  readonly cause: Failed;
  /** `known` if an expected failure is among the wrong answers. */
  readonly kind: 'known' | 'new';
}

/** A wrong answer may lead to calls that Lean's own did not. */
const MAX_ROUNDS = 10;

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
  if (failed && [MUTATION, WITHHELD, TURNED_AWAY].includes(failed.kind)) return true;
  const isThrown = failed
    ? 'isRefusal' in failed.outcome
    : Number(call.expected[0]) === thrownIn(result);
  return isThrown && hidesErrors(result);
}

export class StatementTester {
  /** For each call that was put to it: how it failed, `right`, or `unusable` if it settles nothing. */
  private readonly outcomes = new Map<string, Failed | 'right' | 'unusable'>();
  /** After one hang, another would only cost the time limit again. */
  private readonly stopped = new Set<string>();

  constructor(
    private readonly runner: Runner,
    /** The functions that can be called, by name. */
    private readonly paired: ReadonlyMap<string, PairedFunction>,
  ) {}

  private outcomeOf(call: Call): Failed | 'right' | 'unusable' {
    return this.outcomes.get(call.id) ?? 'unusable';
  }

  private async put(calls: readonly Call[]): Promise<void> {
    const fresh = [...new Map(calls.map((call) => [call.id, call]))].filter(
      ([key]) => !this.outcomes.has(key),
    );
    for (const name of new Set(fresh.map(([, call]) => call.modelFunction.name))) {
      const paired = this.paired.get(name)!;
      const own = fresh
        .map(([, call]) => call)
        .filter(({ modelFunction }) => modelFunction.name === name);
      const domain = new Domain(this.runner.implementation, paired);
      const usable = this.stopped.has(name) ? [] : ((await domain.usable(own)) as Call[]);
      const results = await this.runner.run(paired, usable);
      results.forEach((failed, index) => {
        const call = usable[index]!;
        const isUnusable = isOpen(paired, call, failed);
        this.outcomes.set(call.id, isUnusable ? 'unusable' : (failed ?? 'right'));
        if (tookProcess(failed)) this.stopped.add(name);
      });
    }
  }

  private breachAt(input: Value, cause: Call, wrong: readonly Call[]): Breach {
    const isKnown = wrong.some((call) =>
      this.runner.expects(caseId(call.modelFunction, call.input)),
    );
    return {
      input,
      paired: this.paired.get(cause.modelFunction.name)!,
      cause: this.outcomeOf(cause) as Failed,
      kind: isKnown ? 'known' : 'new',
    };
  }

  /** The inputs at which the statement fails, and how many others it held at. */
  async run(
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
        const unsent = wrong.filter((call) => !sent.some(({ id }) => id === call.id));
        if (!valueless && unsent.length > 0) return [{ evaluation, sent: [...sent, ...unsent] }];
        const cause = valueless ?? (verdict === 'false' ? sent[0] : undefined);
        if (verdict !== 'unmet' && cause) {
          breaches.push(this.breachAt(input, cause, [cause, ...sent]));
        } else if (
          verdict === 'true' &&
          calls.every((call) => this.outcomeOf(call) !== 'unusable')
        ) {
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

  /** As {@link run}, for inputs that Lean has not evaluated yet. */
  async breachesAmong(statement: Statement, inputs: readonly Value[]): Promise<Breach[]> {
    const evaluations = await statement.evaluate(inputs, () => []);
    return (
      await this.run(
        statement,
        evaluations.filter((one) => !!one),
      )
    ).breaches;
  }
}

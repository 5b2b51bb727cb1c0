import type { Declaration } from '../../audit/graph.js';
import { inputContextFor } from '../from-model/input-context.js';
import { generateCases } from '../inputs/generate.js';
import type { InputContext } from '../inputs/generators/sources.js';
import type { Case } from '../../values/case.js';
import type { ModelFunction } from '../../values/model-function.js';
import { LeanEvaluator, type Evaluator, type Verdict } from '../../oracle/evaluator.js';
import type { LiveModel } from '../../oracle/live-model.js';
import type { Integers } from '../../values/dialect.js';
import { stringify } from '../../values/fold.js';
import { link, selfContained, type Signature, type StoredSignature } from '../../values/type.js';
import { ordered, type Value } from '../../values/value.js';

/** A call that a statement made, with Lean's answer. */
export interface Call extends Case {
  readonly modelFunction: ModelFunction;
  /** The function and its input, as Lean wrote them. */
  readonly key: readonly [string, Value];
  /** The key as text, which tells calls apart. */
  readonly id: string;
  /** The implementation's answer was sent, and is no value of its type. */
  readonly isIllTyped: boolean;
}

export interface Evaluation {
  readonly input: Value;
  readonly verdict: 'true' | 'false' | 'unmet';
  readonly calls: readonly Call[];
}

/** Of the budget for a function. A theorem's case makes several calls. */
const SHARE = 0.25;

/** An input of a statement, and what Lean made of it: a verdict, and the calls on the way. */
type Answered = readonly [input: Value, answer: Value];

interface Chosen {
  readonly answered: readonly Answered[];
  /** Why Lean gave no answer for the others. */
  readonly skippedBecause: readonly string[];
  /** Every input up to this size was answered. */
  readonly exhaustedSize: number;
}

/** An input that does not meet the premises steers the others, as a rejected one does a function's. */
async function chooseInputs(
  evaluator: LeanEvaluator,
  signature: Signature,
  context: InputContext,
  budget: number,
  given: readonly Value[] = [],
): Promise<Chosen> {
  const answered = new Map<string, Answered>();
  const byPremises: Evaluator = {
    get hasGivenUp(): boolean {
      return evaluator.hasGivenUp;
    },
    ask: async (inputs) => {
      const sent = (place: number): Value => [...(inputs[place] as Value[]), []];
      return (await evaluator.ask(inputs, { sent })).map((verdict, index): Verdict => {
        if (verdict.kind !== 'value') return verdict;
        answered.set(stringify(inputs[index]), [inputs[index]!, verdict.value]);
        return verdict.value[0] === 'unmet' ? { kind: 'rejected' } : verdict;
      });
    },
  };
  const { coverage } = await generateCases(
    signature.input,
    byPremises,
    context,
    given,
    Math.ceil(budget),
  );
  return {
    answered: [...answered.values()],
    skippedBecause: Object.keys(coverage.skippedBecause),
    exhaustedSize: coverage.isComplete ? Number.MAX_VALUE : (coverage.exhaustedSize ?? -1),
  };
}

/** What the oracle says of a statement, beside its signature. */
interface Traits {
  /** If its conclusion would be true whatever the port did, why. */
  readonly whyIndependent: string | null;
  /** Its verdict is that of one side of an `↔`, and the theorem holds where that is the same as with Lean's answers. */
  readonly isOneSide: boolean;
  /** It also calls one of the functions in a way that no answer can be sent for. */
  readonly missesCalls: boolean;
}

/** A theorem that speaks of compared functions, as the live Lean evaluates it. */
export class Statement {
  /** With Lean's own answers, whether the premises held or not. */
  readonly evaluations: Evaluation[] = [];
  private evaluator: LeanEvaluator;

  private constructor(
    private readonly modelFunctions: ReadonlyMap<string, ModelFunction>,
    readonly signature: Signature,
    private readonly newEvaluator: () => LeanEvaluator,
    readonly traits: Traits,
  ) {
    this.evaluator = newEvaluator();
  }

  /** Chooses its inputs, or says why it cannot be evaluated. */
  static async open(
    model: LiveModel,
    { name }: Declaration,
    about: readonly ModelFunction[],
    integers: Integers | undefined,
    isForRivals?: true,
  ): Promise<Statement | string> {
    const { oracle, settings } = model;
    const modelFunctions = new Map(
      about.map((modelFunction) => [model.leanNameOf(modelFunction), modelFunction]),
    );
    const preparation = {
      do: 'theorem',
      name,
      mirrored: [...modelFunctions.keys()],
      isForRivals,
    } as const;
    const stored = await oracle.prepare<StoredSignature & Traits>(preparation);
    if ('refused' in stored) return stored.refused;
    const signature = link(selfContained(stored));
    const newEvaluator = (): LeanEvaluator =>
      new LeanEvaluator(oracle, preparation, signature, settings.fuel);
    const statement = new Statement(modelFunctions, signature, newEvaluator, stored);
    const question = [preparation, settings, integers];
    let chosen = oracle.findDerived<Chosen>(question);
    if (!chosen) {
      const context = await inputContextFor(model, name, signature, integers);
      chosen = await chooseInputs(newEvaluator(), signature, context, settings.cases * SHARE);
      oracle.keepDerived(question, chosen);
    }
    if (chosen.answered.length === 0 && chosen.skippedBecause.length > 0) {
      return `Lean gave no answer for it: ${chosen.skippedBecause.join('; ')}`;
    }
    for (const [input, answer] of chosen.answered) {
      statement.evaluations.push(statement.read(input, answer));
    }
    return statement;
  }

  /** Evaluations of other inputs, `given` among them, with Lean's own answers. */
  async further(
    context: InputContext,
    budget: number,
    given: readonly Value[],
  ): Promise<{ evaluations: Evaluation[]; exhaustedSize: number }> {
    const { answered, exhaustedSize } = await chooseInputs(
      this.newEvaluator(),
      this.signature,
      context,
      budget,
      given,
    );
    return {
      evaluations: answered.map(([input, answer]) => this.read(input, answer)),
      exhaustedSize,
    };
  }

  /** So that what one rival cost does not keep inputs from the next. */
  forgetCosts(): void {
    this.evaluator = this.newEvaluator();
  }

  private read(input: Value, answer: Value): Evaluation {
    const [found, made] = answer as unknown as [
      Evaluation['verdict'],
      [string, Value, Value | null][],
    ];
    const calls = made.map(([name, own, given]): Call => {
      const modelFunction = this.modelFunctions.get(name)!;
      const { input: from, result } = modelFunction.signature;
      const expected = given === null ? [] : ordered(result, given);
      return {
        modelFunction,
        key: [name, own],
        id: stringify([name, own]),
        input: ordered(from, own),
        expected,
        isIllTyped: given === null,
      };
    });
    return { input, verdict: found, calls };
  }

  /** With these answers in place of Lean's, each as `[function, input, answer]`. */
  async evaluate(
    inputs: readonly Value[],
    answers: (place: number) => readonly Value[],
  ): Promise<(Evaluation | undefined)[]> {
    const verdicts = await this.evaluator.ask(inputs, {
      sent: (place) => [...(inputs[place] as Value[]), answers(place)],
    });
    return verdicts.map((verdict, index) =>
      verdict.kind === 'value' ? this.read(inputs[index]!, verdict.value) : undefined,
    );
  }
}

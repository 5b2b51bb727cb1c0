import type { Declaration } from '../../audit/graph.js';
import { gatherCases } from '../inputs/cases.js';
import type { Case, Mirror } from '../mirror.js';
import { Asker, type Verdict } from '../oracle/asker.js';
import type { LiveModel } from '../oracle/live-model.js';
import type { Integers } from '../values/dialect.js';
import { stringify } from '../values/fold.js';
import { link, selfContained, type Signature, type StoredSignature } from '../values/type.js';
import { canonical, type Value } from '../values/value.js';

/** A call that a statement made, with Lean's answer. */
export interface Call extends Case {
  readonly mirror: Mirror;
  /** The function and its input, as Lean wrote them. */
  readonly key: readonly [string, Value];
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

/** A theorem that speaks of mirrored functions, as the live Lean evaluates it. */
export class Statement {
  /** With Lean's own answers, whether the premises held or not. */
  readonly evaluations: Evaluation[] = [];

  private constructor(
    private readonly mirrors: ReadonlyMap<string, Mirror>,
    readonly signature: Signature,
    private readonly asker: Asker,
    /** If its conclusion would be true whatever the port did, why. */
    readonly leansOwn: string | null,
  ) {}

  /** Chooses its inputs, or says why it cannot be evaluated. */
  static async gather(
    model: LiveModel,
    { name }: Declaration,
    about: readonly Mirror[],
    integers: Integers | undefined,
  ): Promise<Statement | string> {
    const mirrors = new Map(about.map((mirror) => [model.leanNameOf(mirror), mirror]));
    const preparation = { do: 'theorem', name, mirrored: [...mirrors.keys()] } as const;
    const stored = await model.oracle.prepare<StoredSignature & Pick<Statement, 'leansOwn'>>(
      preparation,
    );
    if ('refused' in stored) return stored.refused;
    const signature = link(selfContained(stored));
    const statement = new Statement(
      mirrors,
      signature,
      new Asker(model.oracle, preparation, signature, model.settings.fuel),
      stored.leansOwn,
    );
    const seen = new Set<string>();
    const judge = {
      get hasGivenUp(): boolean {
        return statement.asker.hasGivenUp;
      },
      ask: async (inputs: readonly Value[]): Promise<Verdict[]> =>
        (
          await statement.asker.ask(inputs, {
            sent: (place) => [...(inputs[place] as Value[]), []],
          })
        ).map((verdict, index) => {
          const found = statement.read(inputs[index]!, verdict);
          if (found && seen.size < seen.add(stringify(found.input)).size) {
            statement.evaluations.push(found);
          }
          return found?.verdict === 'unmet' ? { kind: 'rejected' } : verdict;
        }),
    };
    const material = await model.materialFor(name, signature, integers);
    await gatherCases(
      signature.input,
      judge,
      material,
      [],
      Math.ceil(model.settings.cases * SHARE),
    );
    return statement;
  }

  private read(input: Value, verdict: Verdict): Evaluation | undefined {
    if (verdict.kind !== 'value') return undefined;
    const [found, made] = verdict.value as unknown as [
      Evaluation['verdict'],
      [string, Value, Value | null][],
    ];
    const calls = made.map(([name, own, answer]): Call => {
      const mirror = this.mirrors.get(name)!;
      const { input: from, result } = mirror.signature;
      const expected = answer === null ? [] : canonical(result, answer);
      return {
        mirror,
        key: [name, own],
        input: canonical(from, own),
        expected,
        isIllTyped: answer === null,
      };
    });
    return { input, verdict: found, calls };
  }

  /** With these answers in place of Lean's, each as `[function, input, answer]`. */
  async evaluate(
    inputs: readonly Value[],
    answers: (place: number) => readonly Value[],
  ): Promise<(Evaluation | undefined)[]> {
    const verdicts = await this.asker.ask(inputs, {
      sent: (place) => [...(inputs[place] as Value[]), answers(place)],
    });
    return verdicts.map((verdict, index) => this.read(inputs[index]!, verdict));
  }
}

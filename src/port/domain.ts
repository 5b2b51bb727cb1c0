import { plainShape } from '../shapes/plain.js';
import { excludes } from '../shapes/shape.js';
import { leanCall } from '../values/lean-text.js';
import type { Examples, Implementation, PairedFunction, Read } from './implementation.js';
import { inputsAlong } from '../values/machine-step.js';
import type { Case } from '../values/case.js';
import { limitsOf, obstacleTo } from '../shapes/limits.js';
import type { Value } from '../values/value.js';
import { isRefusedByPort } from './outcome.js';

/** Whether the port refuses each case. It may break off early. */
export type Refusals = (cases: readonly Case[]) => Promise<boolean[]>;

const SECONDS_TO_REFUSE = 1;

/** The inputs that a port is meant for: those that its types can hold, and that the config lets through. */
export class Domain {
  private readonly limits: ReturnType<typeof limitsOf>;

  constructor(
    private readonly implementation: Implementation,
    readonly paired: PairedFunction,
  ) {
    this.limits = limitsOf(paired.shape.input, paired.shape.result);
  }

  /** Whether it has a `where`, or a `given` to evaluate. */
  get hasCondition(): boolean {
    return !!this.paired.entry?.hasWhere || !!this.paired.precondition;
  }

  /** Why the port's types cannot hold a case, if they cannot. */
  obstacleTo(item: Case): string | undefined {
    // Every integer of 15 digits is safe, and an exported case is slow to make values of.
    const isShort = (): boolean => item.line !== undefined && !/\d{16}/.test(item.line);
    if (this.limits === 'none' || (this.limits === 'integers' && isShort())) return undefined;
    const { input, result } = this.paired.shape;
    return obstacleTo(input, item.input) ?? obstacleTo(result, item.expected);
  }

  /** Whether each meets the `where` and the `given`. For a machine, they are the inputs of single steps. */
  async admits(inputs: readonly Value[]): Promise<boolean[]> {
    const { entry, precondition } = this.paired;
    const meetsWhere =
      entry?.hasWhere && inputs.length > 0
        ? await this.implementation.ask(this.paired, 'admit', inputs)
        : inputs.map(() => true);
    if (!precondition) return meetsWhere;
    const mapped = await this.modelInputs(inputs);
    const open = mapped.flatMap((one, place) =>
      meetsWhere[place] && 'value' in one ? { ...one, place } : [],
    );
    const meetsGiven = await precondition.admits(open.map(({ value }) => value));
    const met = new Set(open.filter((_, index) => meetsGiven[index]).map(({ place }) => place));
    return inputs.map((_, place) => met.has(place));
  }

  /** The model's arguments for each input. They are the input itself, unless the config has a `toModel`. */
  async modelInputs(inputs: readonly Value[]): Promise<Read[]> {
    const { modelSignature } = this.paired;
    if (!modelSignature || inputs.length === 0) return inputs.map((value) => ({ value }));
    return this.implementation.ask(
      this.paired,
      'toModel',
      inputs,
      plainShape(modelSignature.input, 'bigint'),
    );
  }

  /** The model's call for an input, as Lean source. */
  async leanCallOf(input: Value): Promise<string> {
    const [mapped] = await this.modelInputs([input]);
    const { signature, modelSignature = signature } = this.paired;
    return 'value' in mapped! ? leanCall(modelSignature, mapped.value) : signature.stored.lean;
  }

  /** The cases that meet those. A trace ends before its first step that does not. */
  async narrowed(cases: readonly Case[]): Promise<Case[]> {
    if (!this.hasCondition) return [...cases];
    const { signature } = this.paired;
    // One that the port cannot hold is not put to its `where`, and is skipped later.
    const inputs = cases.map((item) =>
      this.obstacleTo(item) ? [] : signature.state ? inputsAlong(signature, item) : [item.input],
    );
    const verdicts = await this.admits(inputs.flat());
    let next = 0;
    return cases.flatMap((item, index) => {
      const length = verdicts.slice(next, (next += inputs[index]!.length)).indexOf(false);
      if (length <= 0) return length < 0 ? [item] : [];
      return {
        input: ['0', item.input[1]!.slice(0, length)],
        expected: item.expected.slice(0, length),
      };
    });
  }

  /** The cases that can be put to the port. */
  async usable(cases: readonly Case[]): Promise<Case[]> {
    return this.narrowed(cases.filter((item) => !this.obstacleTo(item)));
  }

  /**
   * If the config excludes what the port refuses, lends a test of that. It calls a copy of the port,
   * so that the one which is compared keeps its state.
   */
  async withRefusals<T>(use: (refusals?: Refusals) => Promise<T>): Promise<T> {
    const { paired } = this;
    const copy =
      excludes(paired.shape, 'refused-by-port') && (await this.implementation.another?.());
    if (!copy) return use();
    let hasStopped = false;
    try {
      return await use(async (cases) => {
        const answers = hasStopped ? [] : await copy.answer(paired, cases, SECONDS_TO_REFUSE);
        hasStopped ||= answers.length < cases.length;
        return answers.map((one, index) =>
          isRefusedByPort(paired.signature.result, cases[index]!.expected, one),
        );
      });
    } finally {
      copy.close();
    }
  }

  examples(seed: number, count: number): Promise<Examples> {
    if (!this.paired.entry?.hasExamples) return Promise.resolve({});
    return this.implementation.ask(this.paired, 'examples', seed, count);
  }
}

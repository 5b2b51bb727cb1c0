import type { Examples, Implementation, PairedFunction } from './implementation.js';
import { inputsAlong } from '../values/machine-step.js';
import type { Case } from '../values/case.js';
import { limitsOf, obstacleTo } from '../shapes/limits.js';
import type { Value } from '../values/value.js';

/** The inputs that a port is meant for: those that its types can hold, and that meet its `where`. */
export class Domain {
  private readonly limits: ReturnType<typeof limitsOf>;

  constructor(
    private readonly implementation: Implementation,
    readonly paired: PairedFunction,
  ) {
    this.limits = limitsOf(paired.shape.input, paired.shape.result);
  }

  get hasWhere(): boolean {
    return this.paired.entry?.hasWhere ?? false;
  }

  /** Why the port's types cannot hold a case, if they cannot. */
  obstacleTo(item: Case): string | undefined {
    // Every integer of 15 digits is safe, and an exported case is slow to make values of.
    const isShort = (): boolean => item.line !== undefined && !/\d{16}/.test(item.line);
    if (this.limits === 'none' || (this.limits === 'integers' && isShort())) return undefined;
    const { input, result } = this.paired.shape;
    return obstacleTo(input, item.input) ?? obstacleTo(result, item.expected);
  }

  /** Whether each meets the `where`. For a machine, they are the inputs of single steps. */
  admits(inputs: readonly Value[]): Promise<boolean[]> {
    if (!this.hasWhere || inputs.length === 0) return Promise.resolve(inputs.map(() => true));
    return this.implementation.ask(this.paired, 'admit', inputs);
  }

  /** The cases that meet the `where`. A trace ends before its first step that does not. */
  async narrowed(cases: readonly Case[]): Promise<Case[]> {
    if (!this.hasWhere) return [...cases];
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

  examples(seed: number, count: number): Promise<Examples> {
    if (!this.paired.entry?.hasExamples) return Promise.resolve({});
    return this.implementation.ask(this.paired, 'examples', seed, count);
  }
}

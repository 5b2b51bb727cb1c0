import { didYouMean, InputError } from '../system/errors.js';
import { ANY, awaited, callsOf, type PortType } from '../typescript/types/port-type.js';
import type { ProbedPort } from '../port/probed-port.js';
import type {
  EntryOutline,
  Implementation,
  Outline,
  PairedFunction,
} from '../port/implementation.js';
import { dispatchSignature, isSpread, statePlace } from '../values/machine-step.js';
import type { ModelFunction } from '../values/model-function.js';
import { findNamed } from './names.js';
import type { Proved } from '../prove/proof.js';
import { callShape } from '../shapes/infer/call.js';
import { Mismatch } from '../shapes/infer/context.js';
import { Inference, isNamed } from '../shapes/infer/inference.js';
import { plainLayer } from '../shapes/plain.js';
import type { CallShape, Shape, VariantShape } from '../shapes/shape.js';
import type { Integers } from '../values/dialect.js';
import {
  fieldsOf,
  headName,
  type ListType,
  type Signature,
  type Type,
  typesWithin,
  type Variant,
} from '../values/type.js';
import { adapterFor } from './adapter.js';

/** Why a function cannot be called, and how to mend that. */
export interface TypeMismatch {
  /** Which two types differ, and where. */
  readonly message: string;
  /** TypeScript for the config, to fill in. */
  readonly adapter: string;
}

/** A definition whose port has types that we cannot read. */
export interface Mismatched extends ModelFunction {
  readonly mismatch: TypeMismatch;
}

export type Bound = PairedFunction | Mismatched;

/** A trace is a list of actions, and gives a list of results. */
function traceShape({ input, result, stored }: Signature, step: CallShape): CallShape {
  const machine = stored.machine!;
  const { fields: all } = step.input.layouts[0]!;
  const fields = machine.isStateful ? all : all.toSpliced(statePlace(machine), 1);
  const layer = (type: Type, parts: readonly Shape[]): Shape => {
    const waiting = [...parts];
    return plainLayer(type, 'bigint', () => waiting.shift()!);
  };
  const actions = fieldsOf(input)[0]!.type as ListType;
  const action = isSpread(machine) ? layer(actions.item, fields) : fields[0]!;
  return {
    input: layer(input, [layer(actions, [action])]) as VariantShape,
    result: layer(result, [step.result]),
    step,
  };
}

/** An implementation, with what its types and its config say of how to call it. */
export class Port {
  private readonly entries = new Map<string, EntryOutline>();
  private readonly seen = new Set<Variant>();

  private constructor(
    readonly implementation: Implementation,
    private readonly outline: Outline,
    readonly integers: Integers,
    /** Its copy with probes. An engine has none, and nor has a port in a test's own process. */
    readonly probed?: ProbedPort,
  ) {}

  static async open(
    implementation: Implementation,
    integers: Integers,
    probed?: ProbedPort,
  ): Promise<Port> {
    const outline = await implementation.outline();
    // Only now, so that the copy finds the port built. A failure surfaces where it is used.
    probed?.map().catch(() => undefined);
    return new Port(implementation, outline, integers, probed);
  }

  /** `undefined` for an engine, which cannot be asked. */
  get exports(): string[] | undefined {
    return this.outline.exports && [...this.outline.exports.keys()].sort();
  }

  get notes(): readonly string[] {
    return this.outline.notes;
  }

  /** The keys of the config's functions that have to be proved. */
  get required(): string[] {
    return this.outline.entries.filter((entry) => entry.require).map(({ key }) => key);
  }

  requirementOf(name: string): Proved | undefined {
    return this.entries.get(name)?.require;
  }

  isValue(name: string): boolean {
    return this.outline.exports?.get(name)?.isFunction === false;
  }

  /**
   * Finds the definition that each function of the config names, and gives their exports.
   * @throws InputError if one names none, or two name the same.
   */
  configure(names: readonly string[]): Map<string, string | undefined> {
    const definitions = [...new Set(names)].map((name) => ({ name }));
    for (const entry of this.outline.entries) {
      const { name } = findNamed(definitions, entry.key, "the config's functions");
      const other = this.entries.get(name);
      if (other && other !== entry) {
        throw new InputError(
          'usage',
          `the config has ${name} twice, as ${other.key} and as ${entry.key}`,
        );
      }
      if (!this.outline.exports && entry.export?.endsWith('.adapter')) {
        throw new InputError(
          'usage',
          `the config has an adapter for ${entry.key}, and an engine takes none`,
        );
      }
      this.entries.set(name, entry);
    }
    return new Map(Array.from(this.entries, ([name, entry]) => [name, entry.export]));
  }

  private typeOf({ export: name }: ModelFunction): PortType {
    return this.outline.exports?.get(name)?.type ?? ANY;
  }

  private bound(
    modelFunction: ModelFunction,
    entryName: string,
    infer: (inference: Inference) => CallShape,
  ): Bound {
    const { input, result } = modelFunction.signature;
    for (const type of typesWithin(input, result)) if (type.kind === 'variant') this.seen.add(type);
    const { isLoose, conversions } = this.outline;
    const adapter = adapterFor(modelFunction, this.typeOf(modelFunction), this.integers);
    try {
      const shape = infer(new Inference({ integers: this.integers, isLoose, conversions }));
      return { ...modelFunction, shape, entry: this.entries.get(entryName), adapter };
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      return { ...modelFunction, mismatch: { message: error.text, adapter } };
    }
  }

  bind(modelFunction: ModelFunction): Bound {
    return this.bound(modelFunction, modelFunction.name, (inference) =>
      callShape(
        modelFunction.export,
        modelFunction.signature,
        this.typeOf(modelFunction),
        inference,
      ),
    );
  }

  /** A reducer is called as its `step` is. A port that keeps its own state needs only that name. */
  bindMachine(
    modelFunction: ModelFunction,
    step: Pick<ModelFunction, 'name'> & Partial<ModelFunction>,
  ): Bound {
    const { signature, export: name } = modelFunction;
    const type = this.typeOf(modelFunction);
    return this.bound(modelFunction, step.name, (inference) => {
      const made = callsOf(type)[0]?.result ?? ANY;
      const call = signature.stored.machine!.isStateful
        ? callShape(`what ${name} makes`, dispatchSignature(signature), awaited(made), inference)
        : callShape(name, step.signature!, type, inference);
      return traceShape(signature, call);
    });
  }

  /** A conversion under a misspelt name would be dropped without a word. */
  refuseUnusedConversions(): void {
    const types = [...this.seen];
    const unused = Object.keys(this.outline.conversions).find(
      (name) => !types.some((type) => isNamed(type, name)),
    );
    if (unused === undefined) return;
    const names = types.map((type) => headName(type).split('.').at(-1)!);
    const message = `the config converts ${unused}, and no function that is paired has such a type`;
    throw new InputError('usage', message, undefined, didYouMean(unused, names));
  }
}

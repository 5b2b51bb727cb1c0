import type { LeanOptions } from '../lean/find-toolchain.js';
import { InputError } from '../system/errors.js';
import { sha256 } from '../system/hash.js';
import type { InputContext } from '../cases/inputs/generators/sources.js';
import { UserInputs } from '../cases/user-inputs.js';
import type { LeftOut, ModelFunction } from '../values/model-function.js';
import { type CaseOptions, type Settings, settingsOf } from '../settings/options.js';
import type { Pair } from '../pairing/names.js';
import { plainShape } from '../shapes/plain.js';
import type { Integers } from '../values/dialect.js';
import { link, selfContained, type Signature, type StoredSignature } from '../values/type.js';
import { LeanEvaluator } from './evaluator.js';
import { Builder } from '../cases/from-model/builder.js';
import { type Definition, factsOf } from './definitions.js';
import { type LoadedModel, loadModel, type ModelLoader } from './load-model.js';
import type { Oracle } from './oracle.js';
import { wordsOf } from '../cases/from-model/words.js';

/** A model with Lean at hand to answer for it. */
export class LiveModel {
  private readonly leanNames = new Map<Signature, string>();
  private readonly known = new Map<Definition, ModelFunction | { refused: string }>();
  private readonly builder = new Builder(this);

  readonly oracle: Oracle;
  readonly definitions: readonly Definition[];

  private constructor(
    readonly loaded: LoadedModel,
    readonly settings: Settings,
    readonly inputs: UserInputs | undefined,
  ) {
    this.oracle = loaded.oracle;
    this.definitions = loaded.definitions;
  }

  /** With `borrow`, the model comes from there, and its Lean is left running. */
  static async use<T>(
    path: string,
    options: CaseOptions & LeanOptions,
    action: (model: LiveModel) => Promise<T>,
    borrow?: ModelLoader,
  ): Promise<T> {
    const settings = settingsOf(options);
    const inputs =
      options.inputs === undefined ? undefined : new UserInputs(options.inputs, settings.integers);
    let loaded: LoadedModel | undefined;
    try {
      await inputs?.load();
      loaded = await (borrow ?? loadModel)(path, options);
      return await action(new LiveModel(loaded, settings, inputs));
    } finally {
      inputs?.close();
      if (!borrow) {
        loaded?.oracle.close();
        await loaded?.oracle.save();
      }
    }
  }

  /** A definition as a mirror, under its own name. */
  async functionOf(definition: Definition): Promise<ModelFunction | { refused: string }> {
    if (this.known.has(definition)) return this.known.get(definition)!;
    const { oracle } = this;
    const { name, declaration } = definition;
    const preparation = { do: 'signature', name: declaration.name } as const;
    const stored = await oracle.prepare<StoredSignature>(preparation);
    if ('refused' in stored) return stored;
    const signature = link(selfContained(stored));
    const modelFunction = {
      name,
      export: name,
      ...factsOf(oracle.model.graph, oracle.model.trust, declaration),
      signature,
    };
    this.leanNames.set(signature, declaration.name);
    this.known.set(definition, modelFunction);
    return modelFunction;
  }

  /** The pairs that can be mirrored, and why the others cannot. */
  async modelFunctions(
    pairs: readonly Pair<Definition>[],
  ): Promise<{ modelFunctions: ModelFunction[]; leftOut: LeftOut[] }> {
    const modelFunctions: ModelFunction[] = [];
    const leftOut = [...this.oracle.model.leftOut];
    for (const [index, { definition, export: exported, isNamed }] of pairs.entries()) {
      this.oracle.toolchain.onProgress(`Reading signature ${index + 1} of ${pairs.length}`);
      const { name } = definition;
      const modelFunction = await this.functionOf(definition);
      if (!('refused' in modelFunction))
        modelFunctions.push({ ...modelFunction, export: exported! });
      else if (isNamed) {
        throw new InputError('type', `${name} cannot be mirrored: ${modelFunction.refused}`);
      } else leftOut.push({ side: 'lean', name, reason: modelFunction.refused });
    }
    this.inputs?.refuseUnknown(
      modelFunctions.map((modelFunction) => modelFunction.export),
      this.definitions,
    );
    return { modelFunctions, leftOut };
  }

  /** What inputs for a definition or a theorem are made from. `name` is the one that Lean has. */
  async inputContextFor(
    name: string,
    signature: Signature,
    integers: Integers = this.settings.integers,
  ): Promise<InputContext> {
    // Its own seed, so that checking one function replays what checking all of them did.
    const seed = parseInt(sha256(`${this.settings.seed} ${name}`).slice(0, 7), 16);
    return {
      ...(await wordsOf(this.oracle, name)),
      examples: [],
      dialect: integers,
      shape: plainShape(signature.input, integers),
      seed,
      drawn: [],
      build: (withText) => this.builder.build(signature.input, seed, withText),
    };
  }

  leanNameOf({ signature }: ModelFunction): string {
    return this.leanNames.get(signature)!;
  }

  /** A new one each time, so that what one caller learns of costs cannot change another's cases. */
  evaluatorFor(modelFunction: ModelFunction): LeanEvaluator {
    const preparation = { do: 'signature', name: this.leanNameOf(modelFunction) } as const;
    return new LeanEvaluator(this.oracle, preparation, modelFunction.signature, this.settings.fuel);
  }
}

import type { LeanOptions } from '../lean/find-toolchain.js';
import { type CaseOptions, type Settings, settingsOf } from '../settings/options.js';
import type { ModelFunction } from '../values/model-function.js';
import { link, selfContained, type StoredSignature } from '../values/type.js';
import { type Definition, factsOf } from './definitions.js';
import { LeanEvaluator } from './evaluator.js';
import { type LoadedModel, loadModel, type ModelLoader } from './load-model.js';
import type { Oracle } from './oracle.js';

/** A model with Lean at hand to answer for it. */
export class LiveModel {
  private readonly leanNames = new Map<StoredSignature, string>();
  private readonly known = new Map<Definition, ModelFunction>();

  readonly oracle: Oracle;
  readonly definitions: readonly Definition[];

  private constructor(
    readonly loaded: LoadedModel,
    readonly settings: Settings,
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
    const loaded = await (borrow ?? loadModel)(path, options);
    try {
      return await action(new LiveModel(loaded, settingsOf(options)));
    } finally {
      if (!borrow) await loaded.oracle.closeAndSave();
    }
  }

  /** A definition with its signature, or why it cannot be compared. Its `export` is its own name. */
  async functionOf(definition: Definition): Promise<ModelFunction | { refused: string }> {
    if (this.known.has(definition)) return this.known.get(definition)!;
    const { oracle } = this;
    const { name, declaration } = definition;
    const preparation = { do: 'signature', name: declaration.name } as const;
    const stored = await oracle.prepare<StoredSignature & { isGeneric: boolean }>(preparation);
    if ('refused' in stored) return stored;
    const signature = link(selfContained(stored));
    const modelFunction: ModelFunction = {
      name,
      export: name,
      ...factsOf(oracle.model.graph, oracle.model.trust, declaration),
      ...(stored.isGeneric && { isGeneric: true }),
      signature,
    };
    this.leanNames.set(signature.stored, declaration.name);
    this.known.set(definition, modelFunction);
    return modelFunction;
  }

  /** The name that Lean has for it, which for a private definition is not the one that its author wrote. */
  leanNameOf({ signature }: ModelFunction): string {
    return this.leanNames.get(signature.stored)!;
  }

  /** A new one each time, so that what one caller learns of costs cannot change another's cases. */
  evaluatorFor(modelFunction: ModelFunction): LeanEvaluator {
    const preparation = { do: 'signature', name: this.leanNameOf(modelFunction) } as const;
    return new LeanEvaluator(this.oracle, preparation, modelFunction.signature, this.settings.fuel);
  }
}

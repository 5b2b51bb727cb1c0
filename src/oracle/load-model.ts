import { findToolchain, type LeanOptions, orOnBundled } from '../lean/find-toolchain.js';
import { findTargets } from '../lean/load/targets.js';
import { type Definition, definitionsOf } from './definitions.js';
import { Oracle } from './oracle.js';
import { OracleProcess } from './process.js';
import { compileModel } from './project.js';

/** A compiled model, which any number of checks can share. Its owner closes the oracle. */
export interface LoadedModel {
  readonly oracle: Oracle;
  readonly definitions: readonly Definition[];
  /** How Lean had to be run, if not as usual. */
  readonly notes: readonly string[];
}

export type ModelLoader = (path: string, options: LeanOptions) => Promise<LoadedModel>;

/** @throws InputError if the model cannot be read or has errors; RunError if Lean cannot be run. */
export const loadModel: ModelLoader = async (path, options) => {
  const targets = findTargets([path]);
  return orOnBundled(options, async (own, notes) => {
    const toolchain = await findToolchain(own, targets[0]);
    const lean = new OracleProcess(toolchain);
    try {
      // If the cache lacks the model, it lacks its answers too.
      const model = await compileModel(toolchain, targets, () => lean.startEarly());
      const oracle = new Oracle(lean, model);
      const definitions = definitionsOf(model.graph, await oracle.load(), path);
      return { oracle, definitions, notes: [...notes, ...oracle.notes] };
    } catch (error) {
      lean.close();
      throw error;
    }
  });
};

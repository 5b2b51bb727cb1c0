import { lakeNotes } from '../audit/messages.js';
import { findToolchain, type LeanOptions, orOnBundled } from '../lean/find-toolchain.js';
import type { Target } from '../lean/load/setting.js';
import { findTargets } from '../lean/load/targets.js';
import type { CaseOptions } from '../settings/options.js';
import { InputError } from '../system/errors.js';
import { type Definition, definitionsOf } from './definitions.js';
import { withMachineCode } from './machine-code.js';
import { Oracle } from './oracle.js';
import { OracleProcess } from './process.js';
import { compileForOracle, modelIn, modulesOf } from './project.js';

/** A compiled model, which any number of checks can share. Its owner closes the oracle. */
export interface LoadedModel {
  readonly oracle: Oracle;
  readonly definitions: readonly Definition[];
  /** How Lean had to be run, if not as usual. */
  readonly notes: readonly string[];
}

export type LoadOptions = LeanOptions & Pick<CaseOptions, 'compiled'>;

export type ModelLoader = (path: string, options: LoadOptions) => Promise<LoadedModel>;

/** Equal for two requests that one loaded model can serve. */
export function modelKey(
  path: string,
  { toolchain, timeoutSeconds, compiled }: LoadOptions,
): string {
  return JSON.stringify([path, toolchain, timeoutSeconds, compiled]);
}

export async function loadedFrom(
  oracle: Oracle,
  path: string,
  notes: readonly string[] = [],
): Promise<LoadedModel> {
  const { graph } = oracle.model;
  const definitions = definitionsOf(graph, await oracle.load(), path);
  return { oracle, definitions, notes: [...notes, ...lakeNotes(graph), ...oracle.notes] };
}

/** @throws InputError if the model cannot be read or has errors; RunError if Lean cannot be run. */
export const loadModel: ModelLoader = async (path, options) =>
  loadTargets(findTargets([path]), path, options);

/** As {@link loadModel}, for what has been found at `path` already. */
export async function loadTargets(
  targets: readonly Target[],
  path: string,
  options: LoadOptions,
): Promise<LoadedModel> {
  if (options.compiled && options.toolchain === 'wasm') {
    throw new InputError(
      'usage',
      '--compiled needs native Lean, and --toolchain asks for the bundled one',
    );
  }
  return orOnBundled(
    options.compiled ? { ...options, toolchain: 'native' } : options,
    async (own, notes) => {
      const toolchain = await findToolchain(own, targets[0]);
      const lean = new OracleProcess(toolchain);
      try {
        // If the cache lacks the model, it lacks its answers too.
        const plan = await compileForOracle(toolchain, modulesOf(targets[0]!), () =>
          lean.startEarly(),
        );
        const plain = modelIn(plan, toolchain, targets);
        const model = own.compiled ? await withMachineCode(toolchain, plain, targets[0]!) : plain;
        return await loadedFrom(new Oracle(lean, model), path, notes);
      } catch (error) {
        lean.close();
        throw error;
      }
    },
  );
}

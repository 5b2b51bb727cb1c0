/** Checks one implementation against one model. */
import { dirname } from 'node:path';
import { ExportedModel, isExported } from '../folder/read.js';
import { refuseUnusedConversions } from '../pairing/configured.js';
import { pairFolder } from '../pairing/folder.js';
import type { Implementation } from '../port/implementation.js';
import { openPort } from '../port/port.js';
import { ProbedPort } from '../port/probed-port.js';
import { UserModule } from '../port/user-module.js';
import type { PairSource } from '../settings/config-settings.js';
import {
  CHECK_RULES,
  FIXED_BY_EXPORT,
  type ModelCheckOptions,
  PROOF_OPTIONS,
} from '../settings/options.js';
import { InputError } from '../system/errors.js';
import { checkArgument, checkOptions, TEXT } from '../system/options.js';
import type { ModelCheck } from '../verdict/result.js';
import type { CheckContext } from './context.js';
import { folderModel } from './folder.js';
import { type PairedModel, runSteps } from './steps.js';

/** A pair of a config may have only adapters. */
async function implementationOf(
  { impl, engine }: ModelCheckOptions,
  config?: PairSource,
): Promise<Implementation> {
  if (impl === undefined ? engine === undefined && !config : engine !== undefined) {
    throw new InputError('usage', 'give either --impl FILE or --engine COMMAND');
  }
  if (engine === undefined) return new UserModule({ impl, config });
  const { outsideEngine } = await import('../port/engine.js');
  return outsideEngine(
    engine,
    config && new UserModule({ config }),
    config && dirname(config.path),
  );
}

function refuseConflicts(path: string, isFolder: boolean, options: ModelCheckOptions): void {
  const fixed = FIXED_BY_EXPORT.find((name) => options[name] !== undefined);
  if (isFolder && fixed) {
    const flag = fixed === 'recorded' ? '`recorded`' : `--${fixed.replace('machines', 'machine')}`;
    throw new InputError(
      'usage',
      `${path} holds its cases already; give ${flag} to \`model export\``,
    );
  }
  if (isFolder && PROOF_OPTIONS.some((name) => options[name])) {
    throw new InputError('usage', `a proof needs the model itself, and ${path} has only its cases`);
  }
  if (options.engine !== undefined && options.save !== undefined) {
    throw new InputError(
      'usage',
      '--save writes a port as Lean, and an engine has no source to read',
    );
  }
}

/** As {@link checkModel}, for a pair of a config, or a caller that keeps Lean running between checks. */
export async function checkPair(
  path: string,
  options: ModelCheckOptions,
  context: CheckContext = {},
): Promise<ModelCheck> {
  checkArgument('the path', path, TEXT);
  checkOptions('checkModel', options, CHECK_RULES);
  const isFolder = isExported(path);
  refuseConflicts(path, isFolder, options);
  const [{ impl, engine, engineTimeoutSeconds, declarations }, { config }] = [options, context];
  const implementation = await implementationOf(options, config);
  const probed =
    engine === undefined ? new ProbedPort({ impl, config }, engineTimeoutSeconds) : undefined;
  try {
    // Load the port while the manifest or our own code is read; a failure surfaces in `openPort`.
    implementation.outline().catch(() => undefined);
    const live = isFolder ? undefined : import('./live.js');
    const folder = isFolder ? new ExportedModel(path) : undefined;
    const integers = options.integers ?? folder?.manifest.settings.integers ?? 'bigint';
    // Before Lean starts, which takes a while, so that a port that does not load is known at once.
    const port = await openPort(implementation, integers, probed, options.onProgress);
    const check = async (model: PairedModel): Promise<ModelCheck> => {
      if (!declarations) refuseUnusedConversions(port, model.pairing.functions);
      return (await runSteps(model, port, options)).result;
    };
    return await (folder
      ? check(
          folderModel(folder, pairFolder(folder, port, declarations), integers, folder.faults()),
        )
      : (await live!).withLiveModel(path, port, options, context, check));
  } finally {
    probed?.close();
    implementation.close();
  }
}

/**
 * Compares an implementation with a Lean model. `path` is a Lean file or project, which Lean then
 * answers for, or a folder that `exportModel` wrote, which needs no Lean.
 * @throws InputError for a model with errors, or nothing to pair; RunError if Lean cannot be run.
 */
export function checkModel(path: string, options: ModelCheckOptions): Promise<ModelCheck> {
  return checkPair(path, options);
}

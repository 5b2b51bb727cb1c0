import { dirname } from 'node:path';
import { InputError } from '../system/errors.js';
import { ProbedPort } from '../port/probed-port.js';
import { checkExported } from './exported.js';
import { Comparison } from '../evidence/compare.js';
import type { PairSource } from '../settings/config-settings.js';
import { ExportedModel, isExported } from '../folder/read.js';
import type { Implementation } from '../port/implementation.js';
import { UserModule } from '../port/user-module.js';
import { FIXED_BY_EXPORT, type ModelCheckOptions, PROOF_OPTIONS } from '../settings/options.js';
import { Port } from '../pairing/bind.js';
import type { ModelCheck } from '../verdict/result.js';
import type { CheckContext } from './context.js';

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

/** Compares one implementation with one model. */
export async function checkPair(
  path: string,
  options: ModelCheckOptions,
  { prove, ...others }: CheckContext = {},
): Promise<ModelCheck> {
  const { config } = others;
  const isFolder = isExported(path);
  const fixed = FIXED_BY_EXPORT.find((name) => options[name] !== undefined);
  if (isFolder && fixed) {
    throw new InputError(
      'usage',
      `${path} holds its cases already; give --${fixed.replace('machines', 'machine')} to \`model export\``,
    );
  }
  const asksForProofs = PROOF_OPTIONS.some((name) => options[name]);
  if (isFolder && asksForProofs) {
    throw new InputError('usage', `a proof needs the model itself, and ${path} has only its cases`);
  }
  if (options.engine !== undefined && options.save !== undefined) {
    throw new InputError(
      'usage',
      '--save writes a port as Lean, and an engine has no source to read',
    );
  }
  const implementation = await implementationOf(options, config);
  const { impl, engine, engineTimeoutSeconds } = options;
  const probed =
    engine === undefined ? new ProbedPort({ impl, config }, engineTimeoutSeconds) : undefined;
  try {
    // Load the port while the manifest is read; a failure surfaces in `Port.open`.
    implementation.outline().catch(() => undefined);
    const exported = isFolder ? new ExportedModel(path) : undefined;
    const integers = options.integers ?? exported?.manifest.settings.integers ?? 'bigint';
    // Before Lean starts, which takes a while, so that a port that does not load is known at once.
    const port = await Port.open(implementation, integers, probed);
    const comparison = new Comparison(implementation, options, probed);
    const { required } = port;
    const wantsProofs = asksForProofs || required.length > 0;
    const context = { ...others, prove: wantsProofs ? prove : undefined };
    const origin = await (exported
      ? checkExported(exported, port, comparison, options)
      : (await import('./live.js')).checkLive(path, port, comparison, options, context));
    const { functions, failures } = comparison;
    const { problems: mended, ...known } = comparison.known.close();
    const problems = [...comparison.problems, ...mended];
    const isIdle = functions.every(({ checked }) => checked === 0) && problems.length === 0;
    if (isIdle) problems.push('nothing was checked');
    const passed =
      failures.length + problems.length === 0 &&
      origin.theorems.every(({ verdict }) => verdict !== 'broken');
    const notes = [...(origin.notes ?? []), ...port.notes];
    if (exported && required.length > 0) {
      notes.push(
        `without Lean, the proofs that the config requires were not checked: ${required.join(', ')}`,
      );
    }
    return { passed, functions, failures, problems, ...known, ...origin, notes };
  } finally {
    probed?.close();
    implementation.close();
  }
}

import { InputError } from '../system/errors.js';
import { checkArgument, checkOptions, TEXT } from '../system/options.js';
import { checkExported } from './check-exported.js';
import { Comparison } from './compare/comparison.js';
import { ExportedModel, isExported } from './folder/read.js';
import { outsideEngine } from './implementation/engine.js';
import type { Implementation } from './implementation/implementation.js';
import { UserModule } from './implementation/user-module.js';
import { CHECK_RULES, type ModelCheckOptions } from './options.js';
import type { ModelCheck } from './result.js';

function implementationOf({ impl, engine }: ModelCheckOptions): Implementation {
  if ((impl === undefined) === (engine === undefined)) {
    throw new InputError('usage', 'give either --impl FILE or --engine COMMAND');
  }
  return impl === undefined ? outsideEngine(engine!) : new UserModule(impl);
}

/**
 * Compares an implementation with a Lean model. `path` is a Lean file or project, which Lean then
 * answers for, or a folder that `exportModel` wrote, which needs no Lean.
 * @throws InputError for a model with errors, or nothing to pair; RunError if Lean cannot be run.
 */
export async function checkModel(path: string, options: ModelCheckOptions): Promise<ModelCheck> {
  checkArgument('the path', path, TEXT);
  checkOptions('checkModel', options, CHECK_RULES);
  const isFolder = isExported(path);
  const fixed = (['cases', 'seed', 'fuel', 'inputs', 'machines'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (isFolder && fixed) {
    throw new InputError(
      'usage',
      `${path} holds its cases already; give --${fixed.replace('machines', 'machine')} to \`model export\``,
    );
  }
  const implementation = implementationOf(options);
  try {
    // It loads while the manifest is read. If it cannot, that is heard where its exports are used.
    implementation.exports().catch(() => undefined);
    const exported = isFolder ? new ExportedModel(path) : undefined;
    const integers = options.integers ?? exported?.manifest.settings.integers ?? 'bigint';
    const comparison = new Comparison(implementation, integers, options);
    const origin = await (exported
      ? checkExported(exported, implementation, comparison, options)
      : (await import('./check-live.js')).checkLive(path, implementation, comparison, options));
    const { functions, failures } = comparison;
    const { problems: mended, ...known } = comparison.known.close();
    const problems = [...comparison.problems, ...mended];
    const isIdle = functions.every(({ checked }) => checked === 0) && problems.length === 0;
    if (isIdle) problems.push('nothing was checked');
    const passed =
      failures.length + problems.length === 0 &&
      origin.theorems.every(({ verdict }) => verdict !== 'broken');
    return { passed, functions, failures, problems, ...known, ...origin };
  } finally {
    implementation.close();
  }
}

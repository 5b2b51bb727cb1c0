import { InputError } from '../../system/errors.js';
import { checkOptions } from '../../system/options.js';
import type { ModelExport } from '../export/export.js';
import { EXPORT_RULES } from '../../settings/options.js';
import type { ModelExportOptions } from '../../settings/options.js';
import type { PairError, PairName } from '../../verdict/result.js';
import { CHOICE, type Choice, chosen, given, isSame, orError, readConfig } from './pairs.js';
import { type PairWork, runTogether } from './together.js';
import type { ModelLoader } from '../../oracle/load-model.js';

export type ConfigExportOptions = Choice & Omit<ModelExportOptions, 'out'>;

export type PairExport = PairName & (ModelExport | PairError);

/**
 * Exports every pair of a config that has an `out` folder, with its examples among the cases.
 * @throws InputError if the config cannot be loaded, or no pair has a folder.
 */
export async function exportConfig(
  options: ConfigExportOptions = {},
): Promise<{ passed: boolean; pairs: PairExport[] }> {
  const { out: _, ...rules } = EXPORT_RULES;
  checkOptions('exportConfig', options, { ...rules, ...CHOICE });
  const { config, model: named, impl: port, ...overrides } = options;
  const settings = await readConfig(config, options.onProgress);
  const taken = chosen(settings, options).filter(({ out }) => out !== undefined);
  if (taken.length === 0) {
    throw new InputError('usage', `no pair of ${settings.path} has an \`out\` folder to write`);
  }
  const { exportPair } = await import('../export/export.js');
  const works = taken.flatMap((pair, index): PairWork<PairExport>[] => {
    const {
      model,
      out,
      source,
      impl,
      engine,
      knownFailures,
      tolerance,
      engineTimeoutSeconds,
      strict,
      unreached,
      prove,
      save,
      proofs,
      ...own
    } = pair;
    const earlier = taken.slice(0, index).find((other) => isSame(other.out, out!));
    // Two ports of one model may share a folder.
    if (earlier && isSame(earlier.model, model)) return [];
    const all = { ...own, ...given(overrides), out: out! };
    const run = async (borrow?: ModelLoader): Promise<PairExport> => {
      const result = await orError(() => {
        if (earlier) throw new InputError('usage', `${out} is the folder of ${earlier.model} too`);
        return exportPair(model, all, { impl, config: source }, borrow);
      });
      return { model, impl: impl ?? engine ?? source.path, ...result };
    };
    return [{ live: { path: model, options: all }, run }];
  });
  const pairs = await runTogether(works);
  return { passed: pairs.every(({ passed }) => passed), pairs };
}

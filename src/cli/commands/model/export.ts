import type { Command } from 'commander';
import { InputError } from '../../../system/errors.js';
import { withExamples } from '../../options.js';
import { finish } from '../../output.js';
import { type CaseFlags, caseOptions, typedOnly, withCaseOptions } from './flags.js';
import { noteErrors } from './pair-errors.js';

type ExportFlags = CaseFlags & { readonly out?: string; readonly check?: true };

async function exportConfigured(model: string | undefined, flags: ExportFlags): Promise<void> {
  if (flags.out) {
    throw new InputError('usage', 'with a config, name the folder as `out` in its pair');
  }
  const { exportConfig } = await import('../../../check/config/export.js');
  const { configExportLines } = await import('../../../report/model/config.js');
  const result = await exportConfig({
    ...caseOptions(flags),
    model,
    config: flags.config,
    check: flags.check,
  });
  noteErrors(result.pairs);
  await finish(result.passed, flags.json && result, () => configExportLines(result.pairs));
}

async function exportFolder(
  path: string | undefined,
  flags: ExportFlags,
  command: Command,
): Promise<void> {
  if (path === undefined || flags.config !== undefined) {
    return exportConfigured(path, typedOnly(flags, command));
  }
  if (!flags.out) throw new InputError('usage', 'name the folder to write with --out');
  const { exportModel } = await import('../../../check/export/export.js');
  const { modelExportLines } = await import('../../../report/model/export.js');
  const result = await exportModel(path, {
    ...caseOptions(flags),
    out: flags.out,
    check: flags.check,
  });
  await finish(result.passed, flags.json && result, () => modelExportLines(result));
}

export function addExport(model: Command): void {
  const exporting = model
    .command('export')
    .description("write Lean's answers, with their schemas and types, to a folder to commit")
    .argument('[model]', 'a Lean file or project; without one, every pair of the config')
    .option('--out <dir>', 'the folder to write')
    .option('--impl <file>', 'a port, so that the cases reach its branches too')
    .option('--check', 'write nothing, and fail if the model has moved on')
    .option('--json', 'print one JSON object')
    .action(exportFolder);
  withExamples(withCaseOptions(exporting), 'model export Pricing.lean --out mirror');
}

import type { Command } from 'commander';
import { leanOptions, withExamples, withLeanOptions } from '../../options.js';
import { finish } from '../../output.js';
import { type CaseFlags, typedOnly } from './flags.js';

async function record(words: string[], all: CaseFlags, command: Command): Promise<void> {
  const { recordCalls } = await import('../../../check/record/record.js');
  const { recordingLines } = await import('../../../report/model/record.js');
  const flags = typedOnly(all, command);
  const result = await recordCalls(words, { ...leanOptions(flags), config: flags.config });
  await finish(result.passed, flags.json && result, () => recordingLines(result));
}

export function addRecord(model: Command): void {
  const recording = model
    .command('record')
    .description('run your own tests, and keep the calls that they make of the port as cases')
    .argument('<command...>', 'the command that runs them, after --')
    .option('--config <file>', 'take the pairs of this file (default: godel-mirror.config.ts)')
    .option('--json', 'print one JSON object')
    .action(record);
  withExamples(withLeanOptions(recording), 'model record -- npm test');
}

import type { Command } from 'commander';
import {
  type LeanFlags,
  leanOptions,
  selected,
  type SemanticsChoice,
  semanticsOption,
  wholeNumber,
  withExamples,
  withLeanOptions,
} from '../options.js';
import { finish } from '../output.js';

interface Flags extends LeanFlags {
  readonly out?: string;
  readonly check?: true;
  readonly deep?: true;
  readonly size: number;
  readonly semantics: SemanticsChoice;
  readonly json?: true;
}

async function action(flags: Flags): Promise<void> {
  const { regenerateFixtures } = await import('../../paper/fixtures.js');
  const { fixturesLines } = await import('../../report/fixtures.js');
  const result = await regenerateFixtures({
    out: flags.out,
    check: flags.check,
    deep: flags.deep,
    size: flags.size,
    ...leanOptions(flags),
    semantics: selected(flags.semantics),
  });
  await finish(result.problems.length === 0, flags.json && result, () => fixturesLines(result));
}

export function addFixtures(program: Command): void {
  const command = program
    .command('fixtures')
    .description('audit the Lean development and regenerate the fixtures from it')
    .option('--check', 'write nothing, and fail if the stored fixtures differ')
    .option('--out <dir>', "the folder to write or check, in place of the checkout's")
    .option('--deep', 'also derive the digests, which is slow; with --check, a sample of them')
    .option('--size <n>', 'the size to derive digests to', wholeNumber(5, 12), 10)
    .addOption(semanticsOption())
    .option('--json', 'print one JSON object')
    .action(action);
  withLeanOptions(command);
  withExamples(command, 'fixtures --check', 'fixtures --out my-fixtures');
}

import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError, type Semantics } from '../../calculus/index.js';
import {
  type LeanFlags,
  leanOptions,
  seconds,
  seedArgument,
  selected,
  semanticsOption,
  wholeNumber,
  withExamples,
  withLeanOptions,
} from '../options.js';
import { finish } from '../output.js';

interface Flags extends LeanFlags {
  readonly semantics: Semantics | 'all';
  readonly size: number;
  readonly fixtures?: string;
  readonly leanRoot?: string;
  readonly engine?: string;
  readonly engineTimeout: number;
  readonly shard?: { index: number; count: number };
  readonly random?: number;
  readonly seed?: number;
  readonly knownFailures?: string;
  readonly updateKnownFailures?: true;
  readonly junit?: string;
  readonly github?: true;
  readonly json?: true;
}

function shardArgument(text: string): Flags['shard'] {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (!index) throw new InvalidArgumentError('Write it as i/n, such as 2/4.');
  return { index: Number(index), count: Number(count) };
}

async function action(flags: Flags): Promise<void> {
  const { knownFailures: list, updateKnownFailures: updates } = flags;
  if (updates && !list) {
    throw new InputError('usage', 'name the file to update with --known-failures');
  }
  const { conform } = await import('../../conformance/conform.js');
  const { readKnownFailures, writeKnownFailures } =
    await import('../../conformance/known-failures.js');
  const { conformanceLines } = await import('../../report/conformance.js');
  const result = await conform({
    ...flags,
    ...leanOptions(flags),
    semantics: selected(flags.semantics),
    engineTimeoutSeconds: flags.engineTimeout,
    knownFailures: list && (!updates || existsSync(list)) ? readKnownFailures(list) : [],
    acceptFailures: updates,
  });
  if (list && updates) writeKnownFailures(list, result.stillKnown);
  const { stillKnown: _, ...shown } = result;
  const annotations = flags.github
    ? (await import('../../report/github.js')).githubAnnotations(result)
    : [];
  // GitHub reads either stream, and standard output has to stay JSON.
  if (flags.json) for (const line of annotations) process.stderr.write(`${line}\n`);
  await finish(result.passed, flags.json && shown, () => [
    ...annotations,
    ...conformanceLines(result),
  ]);
  if (flags.junit) {
    const [{ junitReport }, { writeFiles }] = await Promise.all([
      import('../../report/junit.js'),
      import('../../system/write-files.js'),
    ]);
    writeFiles([[flags.junit, junitReport(result)]]);
  }
}

export function addConform(program: Command): void {
  const command = program
    .command('conform')
    .description('compare an engine with what Lean exported; needs no Lean')
    .addOption(semanticsOption('all'))
    .option(
      '--size <n>',
      'check every term up to this size; past 10 Lean runs live',
      wholeNumber(1, 15),
      5,
    )
    .option('--fixtures <dir>', 'use these fixtures, not the packaged ones')
    .option('--lean-root <dir>', 'fail if the fixtures did not come from these Lean sources')
    .option('--engine <command>', 'check this engine, which speaks the JSON Lines protocol')
    .option('--engine-timeout <seconds>', 'how long the engine may stay silent', seconds, 20)
    .option('--shard <i/n>', 'check only part i of n', shardArgument)
    .option('--random <n>', 'also have Lean answer n random long terms', wholeNumber(1, 1e9))
    .option('--seed <n>', 'the seed for --random', seedArgument)
    .option('--known-failures <file>', 'expect these cases to fail, and fail if one passes')
    .option('--update-known-failures', 'make that file list what fails now')
    .option('--junit <file>', 'also write a JUnit XML report')
    .option('--github', 'also print GitHub Actions annotations')
    .option('--json', 'print one JSON object')
    .action(action);
  withLeanOptions(command);
  withExamples(
    command,
    'conform',
    'conform --size 10 --shard 1/4',
    `conform --engine 'python3 engine.py' --junit report.xml`,
    'conform --random 500 --seed 7',
  );
}

import type { Command } from 'commander';
import { withKnownFailures } from '../../system/known-failures-file.js';
import { type ComparisonFlags, reported, withComparisonOptions } from '../ci.js';
import {
  type LeanFlags,
  leanOptions,
  seconds,
  seedArgument,
  selected,
  type SemanticsChoice,
  semanticsOption,
  wholeNumber,
  withExamples,
  withLeanOptions,
} from '../options.js';
import { finish } from '../output.js';

interface Flags extends LeanFlags, ComparisonFlags {
  readonly semantics: SemanticsChoice;
  readonly size: number;
  readonly fixtures?: string;
  readonly leanRoot?: string;
  readonly engine?: string;
  readonly engineTimeout: number;
  readonly random?: number;
  readonly seed?: number;
}

const NAME = 'godel-mirror conform';

function action(flags: Flags): Promise<void> {
  const { size, fixtures, leanRoot, engine, shard, random, seed } = flags;
  return reported(NAME, flags, async () => {
    const { conform } = await import('../../conformance/conform.js');
    const { readKnownFailures: read } = await import('../../conformance/known-failures.js');
    const { conformanceLines, conformanceSuite } = await import('../../report/conformance.js');
    const result = await withKnownFailures(flags, { schema: 'known-failures', read }, (known) =>
      conform({
        ...{ size, fixtures, leanRoot, engine, shard, random, seed },
        ...leanOptions(flags),
        ...known,
        semantics: selected(flags.semantics),
        engineTimeoutSeconds: flags.engineTimeout,
      }),
    );
    const { stillKnown: _, ...shown } = result;
    await finish(result.passed, flags.json && shown, () => conformanceLines(result));
    return { suite: conformanceSuite(NAME, result) };
  });
}

export function addConform(program: Command): void {
  const command = program
    .command('conform')
    .description('compare an engine with what Lean exported; needs no Lean')
    .addOption(semanticsOption())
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
    .option('--random <n>', 'also have Lean answer n random long terms', wholeNumber(1, 1e9))
    .option('--seed <n>', 'the seed for --random', seedArgument)
    .action(action);
  withLeanOptions(withComparisonOptions(command));
  withExamples(
    command,
    'conform',
    'conform --size 10 --shard 1/4',
    `conform --engine 'python3 engine.py' --junit report.xml`,
    'conform --random 500 --seed 7',
  );
}

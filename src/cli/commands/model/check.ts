import { progress } from '../../progress.js';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ConfigSettings } from '../../../settings/config-settings.js';
import type { Watch } from '../../../check/watch/watch.js';
import { InputError } from '../../../system/errors.js';
import { htmlOption, reported, withComparisonOptions } from '../../ci.js';
import { seconds, withExamples } from '../../options.js';
import { finish } from '../../output.js';
import { type CheckFlags, compareOptions, typedOnly, withCaseOptions } from './flags.js';
import { noteErrors } from './pair-errors.js';
import { replayFrom, replayOfPairs } from './replay.js';
import { keepChecking } from './watch.js';

const CHECK = 'godel-mirror model check';

async function checkOne(path: string, flags: CheckFlags, watch?: Watch): Promise<void> {
  const replay = replayFrom([path], flags);
  await watch?.follow({ ...flags, model: path });
  return reported(CHECK, flags, async () => {
    const { checkPair } = await import('../../../check/check.js');
    const { KNOWN_FAILURES } = await import('../../../settings/options.js');
    const { modelCheckLines } = await import('../../../report/model/terminal.js');
    const { modelSuite } = await import('../../../report/model/suite.js');
    const { withKnownFailures } = await import('../../../system/known-failures-file.js');
    if (flags.exported) throw new InputError('usage', '--exported is for the pairs of a config');
    const result = await withKnownFailures(flags, KNOWN_FAILURES, (known) =>
      checkPair(path, { ...compareOptions(flags), ...known, engine: flags.engine }, watch?.context),
    );
    await finish(result.passed, flags.json && { ...result, stillKnown: undefined }, () =>
      modelCheckLines(result, replay),
    );
    return {
      suite: modelSuite(CHECK, result, replay),
      page: async () => (await import('../../../report/html/model.js')).modelPage(result, replay),
    };
  });
}

async function checkConfigured(
  model: string | undefined,
  typed: CheckFlags,
  watch?: Watch,
): Promise<void> {
  const { chosen, readConfig } = await import('../../../check/config/pairs.js');
  await watch?.followConfig(typed.config);
  // A config that cannot be read still has to reach the reports that the flags name.
  const reading = readConfig(typed.config, progress);
  const { junit, html, github, json }: Partial<ConfigSettings> = await reading.catch(() => ({}));
  const flags = { junit, html, ...(github && { github }), ...(json && { json }), ...typed };
  return reported(CHECK, flags, async () => {
    const settings = await reading;
    if (flags.engine) throw new InputError('usage', 'with a config, name the engine in its pair');
    const { knownFailures, updateKnownFailures, exported } = flags;
    const options = {
      ...compareOptions(flags),
      model,
      exported,
      knownFailures,
      updateKnownFailures,
    };
    for (const pair of watch ? chosen(settings, options) : []) {
      await watch!.follow({
        ...pair,
        ...typed,
        model: (exported && pair.out) || (model ?? pair.model),
      });
    }
    const { checkPairs } = await import('../../../check/config/check.js');
    const result = await checkPairs(settings, options, watch?.context);
    const replayOf = replayOfPairs(settings, result, flags);
    const { configCheckLines, configSuite } = await import('../../../report/model/config.js');
    const pairs = result.pairs.map((pair) => ({ ...pair, stillKnown: undefined }));
    noteErrors(result.pairs);
    await finish(result.passed, flags.json && { ...result, pairs }, () =>
      configCheckLines(result, replayOf),
    );
    return {
      suite: configSuite(CHECK, result, replayOf),
      page: async () =>
        (await import('../../../report/html/model.js')).configPage(result, replayOf),
    };
  });
}

function check(path: string | undefined, flags: CheckFlags, command: Command): Promise<void> {
  const run = (watch?: Watch): Promise<void> =>
    path === undefined || flags.config !== undefined
      ? checkConfigured(path, typedOnly(flags, command), watch)
      : checkOne(path, flags, watch);
  return flags.watch ? keepChecking(run) : run();
}

function toleranceArgument(text: string): number {
  if (text.trim() && Number(text) >= 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to below 1, such as 1e-9.');
}

export function addCheck(model: Command): void {
  const checking = model
    .command('check')
    .description('compare an implementation with a Lean model, or with what was exported from one')
    .argument(
      '[model]',
      'a Lean file or project, or an exported folder; without one, every pair of the config',
    )
    .option('--impl <file>', 'the TypeScript or JavaScript module to check')
    .option('--engine <command>', 'in its place, a program that speaks the JSON Lines protocol')
    .option(
      '--engine-timeout <seconds>',
      'how long either may take over one case (default: 5)',
      seconds,
    )
    .option('--tolerance <x>', 'how far floats may differ (default: not at all)', toleranceArgument)
    .option('--strict', 'fail if a branch of the port was not reached')
    .option('--prove', 'also try to prove that the port equals the model')
    .option('--save <file>', 'write the translated port and its theorems to this Lean file')
    .option('--proofs <file>', 'count the proofs in this Lean file, which imports the saved one')
    .option('--exported', "check each pair's exported folder, with no Lean")
    .addOption(
      new Option('--watch', 'check again whenever the model, the port or the config changes')
        // Each new failure would be accepted as soon as it was made.
        .conflicts('updateKnownFailures'),
    )
    .addOption(htmlOption())
    .action(check);
  withExamples(
    withComparisonOptions(withCaseOptions(checking)),
    'model check Pricing.lean --impl src/pricing.ts',
    'model check Pricing.lean --impl src/pricing.ts --prove',
    'model check Pricing.lean --impl src/pricing.ts --watch',
    'model check mirror --impl src/pricing.ts --junit report.xml',
    'model check --config godel-mirror.config.ts',
  );
}

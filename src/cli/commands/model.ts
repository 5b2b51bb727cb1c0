import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ConfigSettings } from '../../model/config/settings.js';
import type { FunctionCheck, ModelCheckOptions, PairCheck, PairExport } from '../../model.js';
import type { Replay } from '../../report/model/check.js';
import { InputError } from '../../system/errors.js';
import { type ComparisonFlags, htmlOption, reported, withComparisonOptions } from '../ci.js';
import {
  type LeanFlags,
  leanOptions,
  repeated,
  seconds,
  seedArgument,
  wholeNumber,
  withExamples,
  withLeanOptions,
} from '../options.js';
import { EXIT, finish } from '../output.js';

interface CaseFlags
  extends
    LeanFlags,
    Pick<ModelCheckOptions, 'cases' | 'tries' | 'seed' | 'integers' | 'fuel' | 'inputs' | 'impl'> {
  readonly decl?: string[];
  readonly machine?: string[];
  readonly config?: string;
  readonly json?: true;
}

interface CheckFlags
  extends
    CaseFlags,
    ComparisonFlags,
    Pick<ModelCheckOptions, 'engine' | 'tolerance' | 'strict' | 'prove' | 'save' | 'proofs'> {
  readonly engineTimeout?: number;
  readonly exported?: true;
}

const CHECK = 'godel-mirror model check';
const REPLAYED = [
  'impl',
  'engine',
  'cases',
  'tries',
  'seed',
  'integers',
  'fuel',
  'inputs',
  'tolerance',
] as const;

function caseOptions(flags: CaseFlags): ModelCheckOptions {
  const { decl: declarations, machine: machines, impl, inputs } = flags;
  const { cases, tries, seed, integers, fuel } = flags;
  return {
    ...leanOptions(flags),
    declarations,
    machines,
    impl,
    inputs,
    cases,
    tries,
    seed,
    integers,
    fuel,
  };
}

/** A flag's default must not take the place of what a config says. */
function typedOnly<Flags extends CaseFlags>(flags: Flags, command: Command): Flags {
  const typed = Object.entries(flags).filter(
    ([name]) => command.getOptionValueSource(name) !== 'default',
  );
  return Object.fromEntries(typed) as Flags;
}

function compareOptions(flags: CheckFlags): Omit<ModelCheckOptions, 'knownFailures'> {
  const { strict, tolerance, shard, engineTimeout: engineTimeoutSeconds } = flags;
  const { prove, save, proofs } = flags;
  return {
    ...caseOptions(flags),
    strict,
    tolerance,
    shard,
    engineTimeoutSeconds,
    prove,
    save,
    proofs,
  };
}

/** `start` names the model and whatever the flags do not. A config pairs by itself what it does. */
function replayFrom(start: readonly string[], flags: CheckFlags): Replay {
  const choice = ({ name, export: exported, checked, isMachine }: FunctionCheck): string[] => {
    if (isMachine && flags.machine) return flags.machine.flatMap((text) => ['--machine', text]);
    const isByHand = flags.decl?.some((text) => text.endsWith(`=${exported}`));
    return ['--decl', isByHand && checked > 0 && !isMachine ? `${name}=${exported}` : name];
  };
  const given = REPLAYED.flatMap((flag) =>
    flags[flag] === undefined ? [] : [`--${flag}`, String(flags[flag])],
  );
  // A failed proof may be what found the case.
  return (found) => [
    'model',
    'check',
    ...start,
    ...given,
    ...(found.proof ? ['--prove'] : []),
    ...choice(found),
  ];
}

function checkOne(path: string, flags: CheckFlags): Promise<void> {
  const replay = replayFrom([path], flags);
  return reported(CHECK, flags, async () => {
    if (flags.exported) throw new InputError('usage', '--exported is for the pairs of a config');
    const { checkModel } = await import('../../prove/check.js');
    const { KNOWN_FAILURES } = await import('../../model/options.js');
    const { modelCheckLines, modelSuite } = await import('../../report/model/check.js');
    const { withKnownFailures } = await import('../../system/known-failures-file.js');
    const result = await withKnownFailures(flags, KNOWN_FAILURES, (known) =>
      checkModel(path, { ...compareOptions(flags), ...known, engine: flags.engine }),
    );
    await finish(result.passed, flags.json && { ...result, stillKnown: undefined }, () =>
      modelCheckLines(result, replay),
    );
    return {
      suite: modelSuite(CHECK, result, replay),
      page: async () => (await import('../../report/html/model.js')).modelPage(result, replay),
    };
  });
}

/** A pair that could not be run sets the status that it would have set alone. */
function noteErrors(pairs: readonly (PairCheck | PairExport)[]): void {
  const names = pairs.flatMap((pair) => ('error' in pair ? pair.error.name : []));
  if (names.length > 0) {
    process.exitCode = names.includes('RunError') ? EXIT.couldNotRun : EXIT.badInput;
  }
}

async function checkConfigured(model: string | undefined, typed: CheckFlags): Promise<void> {
  const { checkPairs, readConfig } = await import('../../model/config/run.js');
  // A config that cannot be read still has to reach the reports that the flags name.
  const reading = readConfig(typed.config);
  const { junit, html, github, json }: Partial<ConfigSettings> = await reading.catch(() => ({}));
  const flags = { junit, html, ...(github && { github }), ...(json && { json }), ...typed };
  return reported(CHECK, flags, async () => {
    const settings = await reading;
    if (flags.engine) throw new InputError('usage', 'with a config, name the engine in its pair');
    const { knownFailures, updateKnownFailures, exported } = flags;
    const result = await checkPairs(
      settings,
      {
        ...compareOptions(flags),
        model,
        exported,
        knownFailures,
        updateKnownFailures,
      },
      (await import('../../prove/check.js')).prover,
    );
    const replayOf = ({ model: own, impl }: PairCheck): Replay => {
      const isShared =
        settings.pairs.some((pair) => pair.impl === impl) &&
        result.pairs.filter((pair) => pair.model === own).length > 1;
      const replay = replayFrom([own, '--config', settings.path], {
        ...flags,
        impl: isShared ? impl : flags.impl,
      });
      // A live machine is named by its step.
      return (found) =>
        replay(
          found.isMachine && !exported
            ? { ...found, name: found.name.replace(/ from .*/, '') }
            : found,
        );
    };
    const { configCheckLines, configSuite } = await import('../../report/model/config.js');
    const pairs = result.pairs.map((pair) => ({ ...pair, stillKnown: undefined }));
    noteErrors(result.pairs);
    await finish(result.passed, flags.json && { ...result, pairs }, () =>
      configCheckLines(result, replayOf),
    );
    return {
      suite: configSuite(CHECK, result, replayOf),
      page: async () => (await import('../../report/html/model.js')).configPage(result, replayOf),
    };
  });
}

function check(path: string | undefined, flags: CheckFlags, command: Command): Promise<void> {
  const isConfigured = path === undefined || flags.config !== undefined;
  return isConfigured ? checkConfigured(path, typedOnly(flags, command)) : checkOne(path, flags);
}

type ExportFlags = CaseFlags & { readonly out?: string; readonly check?: true };

async function exportConfigured(model: string | undefined, flags: ExportFlags): Promise<void> {
  if (flags.out) {
    throw new InputError('usage', 'with a config, name the folder as `out` in its pair');
  }
  const { exportConfig } = await import('../../model/config/run.js');
  const { configExportLines } = await import('../../report/model/config.js');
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
  const { exportModel } = await import('../../model/export.js');
  const { modelExportLines } = await import('../../report/model/export.js');
  const result = await exportModel(path, {
    ...caseOptions(flags),
    out: flags.out,
    check: flags.check,
  });
  await finish(result.passed, flags.json && result, () => modelExportLines(result));
}

function toleranceArgument(text: string): number {
  if (text.trim() && Number(text) >= 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to below 1, such as 1e-9.');
}

function withCaseOptions(command: Command): Command {
  command
    .option(
      '--config <file>',
      'take the pairs of this file (default, with no model: godel-mirror.config.ts)',
    )
    .option('--decl <name[=export]>', 'take only this definition; may be repeated', repeated)
    .option(
      '--machine <start,step[=export]>',
      'also explore this state machine; may be repeated',
      repeated,
    )
    .option('--cases <n>', 'how many cases for each function (default: 1000)', wholeNumber(1, 1e6))
    .option(
      '--tries <n>',
      'how many more inputs the search may try (default: 20 times --cases)',
      wholeNumber(0, 1e9),
    )
    .option('--seed <n>', 'the seed for the random ones (default: 1)', seedArgument)
    .addOption(
      new Option(
        '--integers <type>',
        "what Nat and Int are where the port's types do not say (default: bigint)",
      ).choices(['bigint', 'number']),
    )
    .option('--inputs <file>', 'a module with examples or arbitraries of your own')
    .option(
      '--fuel <n>',
      'how much Lean may work on one case (default: 200000)',
      wholeNumber(1000, 1e10),
    );
  return withLeanOptions(command);
}

export function addModel(program: Command): void {
  const model = program
    .command('model')
    .description('mirror your own Lean model in your TypeScript');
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
    .addOption(htmlOption())
    .action(check);
  withExamples(
    withComparisonOptions(withCaseOptions(checking)),
    'model check Pricing.lean --impl src/pricing.ts',
    'model check Pricing.lean --impl src/pricing.ts --prove',
    'model check mirror --impl src/pricing.ts --junit report.xml',
    'model check --config godel-mirror.config.ts',
  );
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

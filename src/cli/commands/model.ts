import { type Command, InvalidArgumentError, Option } from 'commander';
import type { FunctionCheck, ModelCaseId, ModelCheckOptions } from '../../model/index.js';
import {
  type ComparisonFlags,
  htmlOption,
  reported,
  withComparisonOptions,
  withKnownFailures,
} from '../ci.js';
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
import { finish } from '../output.js';

interface CaseFlags
  extends LeanFlags, Pick<ModelCheckOptions, 'cases' | 'seed' | 'integers' | 'fuel' | 'inputs'> {
  readonly decl?: string[];
  readonly machine?: string[];
  readonly json?: true;
}

interface CheckFlags
  extends CaseFlags, ComparisonFlags, Pick<ModelCheckOptions, 'impl' | 'engine' | 'tolerance'> {
  readonly engineTimeout?: number;
}

const CHECK = 'godel-mirror model check';
const REPLAYED = [
  'impl',
  'engine',
  'cases',
  'seed',
  'integers',
  'fuel',
  'inputs',
  'tolerance',
] as const;

function caseOptions(flags: CaseFlags): ModelCheckOptions {
  const { decl: declarations, machine: machines, cases, seed, integers, fuel, inputs } = flags;
  return { ...leanOptions(flags), declarations, machines, cases, seed, integers, fuel, inputs };
}

function check(path: string, flags: CheckFlags): Promise<void> {
  const { impl, engine, tolerance, shard, engineTimeout: engineTimeoutSeconds } = flags;
  const replay = ({ name, export: exported, checked, isMachine }: FunctionCheck): string[] => [
    ...['model', 'check', path],
    ...REPLAYED.flatMap((flag) =>
      flags[flag] === undefined ? [] : [`--${flag}`, String(flags[flag])],
    ),
    ...(isMachine && flags.machine
      ? flags.machine.flatMap((text) => ['--machine', text])
      : [
          '--decl',
          checked === 0 || isMachine || `.${name}`.endsWith(`.${exported}`)
            ? name
            : `${name}=${exported}`,
        ]),
  ];
  return reported(CHECK, flags, async () => {
    const { checkModel } = await import('../../model/check.js');
    const { modelCheckLines, modelSuite } = await import('../../report/model/check.js');
    const { readDocument } = await import('../../system/schemas.js');
    const schema = 'model-known-failures';
    const read = (file: string): ModelCaseId[] =>
      readDocument<{ failures: ModelCaseId[] }>(schema, file).failures;
    const result = await withKnownFailures(flags, { schema, read }, (known) =>
      checkModel(path, {
        ...caseOptions(flags),
        ...known,
        impl,
        engine,
        tolerance,
        shard,
        engineTimeoutSeconds,
      }),
    );
    const { stillKnown: _, ...shown } = result;
    await finish(result.passed, flags.json && shown, () => modelCheckLines(result, replay));
    return {
      suite: modelSuite(CHECK, result, replay),
      page: async () => (await import('../../report/html/model.js')).modelPage(result, replay),
    };
  });
}

async function exportFolder(
  path: string,
  flags: CaseFlags & { out: string; check?: true },
): Promise<void> {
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
    .option('--decl <name[=export]>', 'take only this definition; may be repeated', repeated)
    .option(
      '--machine <start,step[=export]>',
      'also explore this state machine; may be repeated',
      repeated,
    )
    .option('--cases <n>', 'how many cases for each function (default: 1000)', wholeNumber(1, 1e6))
    .option('--seed <n>', 'the seed for the random ones (default: 1)', seedArgument)
    .addOption(
      new Option(
        '--integers <type>',
        'what Nat and Int are in TypeScript (default: bigint)',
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
    .argument('<model>', 'a Lean file or project, or an exported folder')
    .option('--impl <file>', 'the TypeScript or JavaScript module to check')
    .option('--engine <command>', 'in its place, a program that speaks the JSON Lines protocol')
    .option(
      '--engine-timeout <seconds>',
      'how long either may take over one case (default: 5)',
      seconds,
    )
    .option('--tolerance <x>', 'how far floats may differ (default: not at all)', toleranceArgument)
    .addOption(htmlOption())
    .action(check);
  withExamples(
    withComparisonOptions(withCaseOptions(checking)),
    'model check Pricing.lean --impl src/pricing.ts',
    'model check mirror --impl src/pricing.ts --junit report.xml',
  );
  const exporting = model
    .command('export')
    .description("write Lean's answers, with their schemas and types, to a folder to commit")
    .argument('<model>', 'a Lean file or project')
    .requiredOption('--out <dir>', 'the folder to write')
    .option('--check', 'write nothing, and fail if the model has moved on')
    .option('--json', 'print one JSON object')
    .action(exportFolder);
  withExamples(withCaseOptions(exporting), 'model export Pricing.lean --out mirror');
}

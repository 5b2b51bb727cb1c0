/** An exported folder as tests, for whichever runner. */
import { fileURLToPath } from 'node:url';
import type { Compared } from '../../evidence/compare.js';
import type { ModelFailure } from '../../evidence/failures/describe.js';
import { ExportedModel, isExported } from '../../folder/read.js';
import { pairFolder } from '../../pairing/folder.js';
import { choose } from '../../pairing/names.js';
import type { Pairing } from '../../pairing/pairing.js';
import { loadConfig, loadSources, type Sources } from '../../port/code/load.js';
import { inProcess, type Loaded } from '../../port/code/user-code.js';
import { openPort, type Port } from '../../port/port.js';
import { ProbedPort } from '../../port/probed-port.js';
import { conversionsIn, type PairCode, type PairConfig } from '../../settings/config.js';
import { checkCode, PAIR_RULES } from '../../settings/config-rules.js';
import { findConfig, settingsIn } from '../../settings/config-settings.js';
import { KNOWN_FAILURES } from '../../settings/options.js';
import { writeData } from '../../shapes/write.js';
import { InputError } from '../../system/errors.js';
import { checkArgument, checkOptions, OBJECT, SECONDS } from '../../system/options.js';
import type { ModelCheck } from '../../verdict/result.js';
import { folderModel } from '../folder.js';
import { runSteps } from '../steps.js';
import { argumentTypes, type CallSite } from './call-site.js';

/**
 * A pair of a config will do. What chooses its cases was settled by the export, and its `model`,
 * `impl` and `out` are not read.
 */
export interface ModelTestOptions extends Partial<PairConfig> {
  /** For all the cases of one function; 60 by default. */
  readonly timeoutSeconds?: number;
}

export interface TestRunner {
  readonly test: (name: string, options: { timeout: number }, body: () => Promise<void>) => unknown;
  readonly fail: (message: string) => never;
  /** Fails with the runner's own diff, unless the two are equal. */
  readonly compare: (actual: unknown, expected: unknown, message: string) => void;
}

const pathOf = (place: string | URL): string =>
  typeof place === 'string' ? place : fileURLToPath(place);

function headline({ typescript, call: lean, file, line, hint, after }: ModelFailure): string {
  const calls = [...(after?.calls ?? []), typescript.call].join('; ');
  return [calls, hint, `in Lean: ${lean} (${file}:${line})`].filter(Boolean).join('\n');
}

/** Shows the smallest failure of each kind, the first with the runner's own diff. */
function failWithDiff(
  runner: TestRunner,
  { paired, evidence, failing }: Compared,
  code?: PairCode,
): never {
  const { failures } = evidence;
  const [first, ...others] = failures.filter(
    (failure) => failures.find(({ kind }) => kind === failure.kind) === failure,
  );
  const outcome = ({ typescript, difference }: ModelFailure): string =>
    `expected ${typescript.expected}, but it ${difference ? 'gave ' : ''}${typescript.actual}`;
  const further = others
    .map((failure) => `\nalso ${failure.typescript.call}: ${outcome(failure)}`)
    .join('');
  const smallest = failing[0]!;
  if ('value' in smallest.outcome && !first!.typescript.expected.includes('a throw')) {
    const [actual, expected] = [smallest.outcome.value, smallest.expected].map((value) =>
      writeData(paired.shape.result, value, code && conversionsIn(code)),
    );
    runner.compare(actual, expected, headline(first!) + further);
  }
  runner.fail(`${headline(first!)}\n${outcome(first!)}${further}`);
}

/** For a result that failed with no wrong answer to show. */
function faultsIn({ failures, problems }: ModelCheck): string {
  const lacking = failures.map(({ typescript, hint = '' }) =>
    `the implementation does not export ${typescript.call}. ${hint}`.trim(),
  );
  return [...lacking, ...problems].join('\n');
}

/** How the tests of one folder get their port. */
interface TestedPort {
  readonly load: () => Promise<Loaded>;
  /** Each `load` runs the port's files anew, as it cannot for a module that the test has imported. */
  readonly canReload: boolean;
  /** Its files, which counting its branches needs. */
  readonly sources?: Sources;
}

function declareTests(
  runner: TestRunner,
  folder: string,
  { load, canReload, sources }: TestedPort,
  options: Omit<ModelTestOptions, keyof PairCode>,
  suffix = '',
): void {
  const model = new ExportedModel(folder);
  const { integers = model.manifest.settings.integers, declarations = [] } = options;
  const { tolerance, strict, unreached } = options;
  const limits = { timeout: (options.timeoutSeconds ?? 60) * 1000 };
  const knownFailures = options.knownFailures ? KNOWN_FAILURES.read(options.knownFailures) : [];
  const open = async (): Promise<{ code?: PairCode; port: Port; pairing: Pairing }> => {
    const loaded = await load();
    const port = await openPort(inProcess(loaded, canReload ? load : undefined), integers);
    return { code: loaded.code?.value, port, pairing: pairFolder(model, port, declarations) };
  };
  let opening: ReturnType<typeof open> | undefined;

  for (const fault of model.faults()) {
    runner.test(`${model.folder} is up to date`, limits, () => runner.fail(fault));
  }
  for (const { definition } of choose(model.modelFunctions, declarations).pairs) {
    runner.test(`${definition.name} agrees with Lean${suffix}`, limits, async () => {
      const { code, port, pairing } = await (opening ??= open());
      const functions = pairing.functions.filter(({ name }) => name === definition.name);
      // The test's own copy of the port has no probes, so counting branches takes another.
      const probed = strict ? new ProbedPort(sources!) : undefined;
      const { result, compared } = await runSteps(
        folderModel(model, { ...pairing, functions }, integers, []),
        { ...port, probed, notes: [] },
        { tolerance, knownFailures, strict, unreached },
      ).finally(() => probed?.close());
      for (const note of result.notes) console.warn(note);
      if (result.passed) return;
      if (compared[0]?.evidence.failures.length) failWithDiff(runner, compared[0], code);
      runner.fail(faultsIn(result));
    });
  }
}

/** `site` is where `testModel` was called, whose arguments have the port's types. */
export function declareModelTests(
  runner: TestRunner,
  site: CallSite | undefined,
  folder: string | URL,
  implementation: object,
  options: ModelTestOptions,
): void {
  checkOptions('testModel', options, { ...PAIR_RULES, timeoutSeconds: SECONDS });
  checkCode(options, '');
  checkArgument('the implementation', implementation, OBJECT);
  if (options.strict) {
    throw new InputError('usage', 'testModel cannot count branches; for `strict`, use testConfig');
  }
  const isFile = implementation instanceof URL;
  const load = async (): Promise<Loaded> => {
    const hasCode = !!(options.functions ?? options.types ?? options.machines);
    const { types, ...settings } = await argumentTypes(isFile && !hasCode ? undefined : site);
    return {
      ...(isFile
        ? await loadSources({ impl: pathOf(implementation) })
        : { ...settings, port: { value: implementation, type: types(1) } }),
      code: { value: options, type: types(2) },
    };
  };
  declareTests(runner, pathOf(folder), { load, canReload: isFile }, options);
}

export async function declareConfigTests(runner: TestRunner, file?: string | URL): Promise<void> {
  const path = findConfig(file && pathOf(file));
  const { pairs } = settingsIn((await loadConfig(path)).config, path);
  for (const { source, timeoutSeconds: _, ...pair } of pairs) {
    const folder = pair.out ?? pair.model;
    if (!isExported(folder) || pair.engine !== undefined) {
      const cause = pair.engine
        ? 'has an engine, which only `model check` runs'
        : `needs an exported folder, and ${folder} is none`;
      runner.test(`${pair.model} has tests`, { timeout: 1000 }, () =>
        runner.fail(`this pair ${cause}`),
      );
      continue;
    }
    const sources = { impl: pair.impl, config: source };
    const suffix = pairs.length > 1 ? `, in ${pair.impl ?? path}` : '';
    const port = { load: () => loadSources(sources), canReload: true, sources };
    declareTests(runner, folder, port, pair, suffix);
  }
}

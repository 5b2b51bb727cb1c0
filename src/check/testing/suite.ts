/** An exported folder as tests, for whichever runner. */
import { fileURLToPath } from 'node:url';
import { InputError } from '../../system/errors.js';
import { checkArgument, checkOptions, OBJECT, SECONDS } from '../../system/options.js';
import { ProbedPort } from '../../port/probed-port.js';
import { checkStored, pairFolder } from '../exported.js';
import { Comparison } from '../../evidence/compare.js';
import type { ModelFailure } from '../../evidence/failures/describe.js';
import type { Failed } from '../../evidence/judge.js';
import type { PairCode, PairConfig } from '../../settings/config.js';
import { checkCode, PAIR_RULES } from '../../settings/config-rules.js';
import { findConfig, settingsIn } from '../../settings/config-settings.js';
import { ExportedModel, isExported } from '../../folder/read.js';
import type { PairedFunction } from '../../port/implementation.js';
import { loadConfig, loadSources, type Sources } from '../../port/code/load.js';
import { inProcess, type Loaded } from '../../port/code/user-code.js';
import type { ModelCaseId } from '../../values/model-function.js';
import { KNOWN_FAILURES } from '../../settings/options.js';
import { choose } from '../../pairing/names.js';
import { Port } from '../../pairing/bind.js';
import { writeData } from '../../shapes/write.js';
import { argumentTypes, type CallSite } from './call-site.js';

/**
 * A pair of a config will do. What chooses its cases was settled by the export, and its `model`,
 * `impl` and `out` are not read.
 */
export interface ModelTestOptions extends Partial<PairConfig> {
  /** For all the cases of one function; 60 by default. */
  readonly timeoutSeconds?: number;
}

export interface Runner {
  readonly test: (name: string, options: { timeout: number }, body: () => Promise<void>) => unknown;
  readonly fail: (message: string) => never;
  /** Fails with the runner's own diff, unless the two are equal. */
  readonly compare: (actual: unknown, expected: unknown, message: string) => void;
}

const pathOf = (place: string | URL): string =>
  typeof place === 'string' ? place : fileURLToPath(place);

function headline({ typescript, call: lean, file, line, hint }: ModelFailure): string {
  return [typescript.call, hint, `in Lean: ${lean} (${file}:${line})`].filter(Boolean).join('\n');
}

function fail(
  runner: Runner,
  paired: PairedFunction,
  smallest: Failed,
  failures: readonly ModelFailure[],
  code?: PairCode,
): never {
  const [first, ...others] = failures.filter(
    (failure) => failures.find(({ kind }) => kind === failure.kind) === failure,
  );
  const outcome = ({ typescript, difference }: ModelFailure): string =>
    `expected ${typescript.expected}, but it ${difference ? 'gave ' : ''}${typescript.actual}`;
  const further = others
    .map((failure) => `\nalso ${failure.typescript.call}: ${outcome(failure)}`)
    .join('');
  if ('value' in smallest.outcome && !first!.typescript.expected.includes('a throw')) {
    const [actual, expected] = [smallest.outcome.value, smallest.expected].map((value) =>
      writeData(paired.shape.result, value, code?.types),
    );
    runner.compare(actual, expected, headline(first!) + further);
  }
  runner.fail(`${headline(first!)}\n${outcome(first!)}${further}`);
}

function declareTests(
  runner: Runner,
  folder: string,
  load: () => Promise<Loaded>,
  options: Omit<ModelTestOptions, keyof PairCode>,
  suffix = '',
  sources?: Sources,
): void {
  const model = new ExportedModel(folder);
  const { integers = model.manifest.settings.integers, declarations = [] } = options;
  const { tolerance, strict, unreached } = options;
  const limits = { timeout: (options.timeoutSeconds ?? 60) * 1000 };
  const knownFailures: readonly ModelCaseId[] = options.knownFailures
    ? KNOWN_FAILURES.read(options.knownFailures)
    : [];
  const open = async (): Promise<
    { loaded: Loaded; port: Port } & ReturnType<typeof pairFolder>
  > => {
    const loaded = await load();
    const port = await Port.open(inProcess(loaded), integers);
    return { loaded, port, ...pairFolder(model, port, declarations) };
  };
  let opening: ReturnType<typeof open> | undefined;

  for (const fault of model.faults()) {
    runner.test(`${model.folder} is up to date`, limits, () => runner.fail(fault));
  }
  for (const { definition } of choose(model.modelFunctions, declarations).pairs) {
    runner.test(`${definition.name} agrees with Lean${suffix}`, limits, async () => {
      const { loaded, port, pairs } = await (opening ??= open());
      // The test's own copy of the port has no probes, so counting branches takes another.
      const probed = strict ? new ProbedPort(sources!) : undefined;
      const settings = { tolerance, knownFailures, strict, unreached };
      const comparison = new Comparison(port.implementation, settings, probed);
      const pair = pairs.find((one) => one.definition === definition)!;
      const { paired, smallest: [smallest] = [] } =
        (await checkStored(model, port, comparison, pair).finally(() => probed?.close())) ?? {};
      const { failures, problems, known } = comparison;
      if (smallest) fail(runner, paired!, smallest, failures, loaded.code?.value);
      const lacking = failures.map(({ hint = '' }) =>
        `the implementation does not export ${definition.export}. ${hint}`.trim(),
      );
      const faults = [...lacking, ...problems, ...known.close().problems];
      if (faults.length > 0) runner.fail(faults.join('\n'));
    });
  }
}

/** `site` is where `testModel` was called, whose arguments have the port's types. */
export function declareModelTests(
  runner: Runner,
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
  const load = async (): Promise<Loaded> => {
    const isFile = implementation instanceof URL;
    const hasCode = !!(options.functions ?? options.types ?? options.machines);
    const { types, ...settings } = await argumentTypes(isFile && !hasCode ? undefined : site);
    return {
      ...(isFile
        ? await loadSources({ impl: pathOf(implementation) })
        : { ...settings, port: { value: implementation, type: types(1) } }),
      code: { value: options, type: types(2) },
    };
  };
  declareTests(runner, pathOf(folder), load, options);
}

export async function declareConfigTests(runner: Runner, file?: string | URL): Promise<void> {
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
    declareTests(runner, folder, () => loadSources(sources), pair, suffix, sources);
  }
}

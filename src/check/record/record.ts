/** `model record`: keeps the arguments that the user's own tests give to each paired function. */
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { callsText } from '../../cases/recorded.js';
import { ExportedModel, isExported } from '../../folder/read.js';
import type { LeanOptions } from '../../lean/find-toolchain.js';
import { LiveModel } from '../../oracle/live-model.js';
import { pairFolder } from '../../pairing/folder.js';
import { pairLive } from '../../pairing/live.js';
import { isPaired, type PairingEntry } from '../../pairing/pairing.js';
import type { PairedFunction } from '../../port/implementation.js';
import { openPort, type Port } from '../../port/port.js';
import { UserModule } from '../../port/user-module.js';
import type { PairSettings } from '../../settings/config-settings.js';
import { groupedBy, inGroups } from '../../system/collections.js';
import { InputError } from '../../system/errors.js';
import { writeFiles } from '../../system/files/write-files.js';
import { stringify } from '../../values/fold.js';
import { shown } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import { type Choice, chosen, given, readConfig } from '../config/pairs.js';
import type { Target } from './protocol.js';
import { type Logged, runRecording } from './run.js';

export interface FunctionRecording {
  readonly name: string;
  /** Where its calls go. */
  readonly file: string;
  /** Distinct calls that became inputs. */
  readonly calls: number;
  /** Distinct calls that have no Lean value, and the first few of them, each with the reason. */
  readonly unread: number;
  readonly examples: readonly string[];
  /** Why it was not watched at all. */
  readonly reason?: string;
}

export interface Recording {
  /** The command succeeded and made some call, so the files were written. */
  readonly passed: boolean;
  readonly functions: readonly FunctionRecording[];
  readonly problems: readonly string[];
}

const SHOWN_UNREAD = 3;
const BATCH = 1000;

/** A function of a pair that has a `recorded` file. */
interface Watched {
  readonly entry: PairingEntry;
  readonly port: Port;
  readonly file: string;
  /** Or why it has none. */
  readonly target: Target | string;
}

function targetOf(
  entry: PairingEntry,
  { exports }: Port,
  impl: string | undefined,
): Target | string {
  if (!isPaired(entry)) return 'it cannot be compared, as `model check` explains';
  if (entry.export.endsWith('.adapter')) return 'it has an adapter, which the tests do not call';
  const { template } = entry.shape.input.layouts[0]!;
  const arity = entry.shape.groups && template.kind === 'array' ? template.items.length : 0;
  const { declared } = exports!.get(entry.export)!;
  return { path: realpathSync(impl!), name: entry.export.split('.').at(-1)!, ...declared, arity };
}

async function watchedIn(
  pair: PairSettings,
  module: UserModule,
  options: LeanOptions,
): Promise<Watched[]> {
  const port = await openPort(module, pair.integers ?? 'bigint');
  const { functions } = isExported(pair.model)
    ? pairFolder(new ExportedModel(pair.model), port, pair.declarations)
    : await LiveModel.use(pair.model, { ...pair, ...given(options) }, (model) =>
        pairLive(model, port, pair),
      );
  return functions
    .filter((entry) => !entry.signature.state && !(isPaired(entry) && entry.isConstant))
    .map((entry) => ({
      entry,
      port,
      file: pair.recorded!,
      target: targetOf(entry, port, pair.impl),
    }));
}

/** Only the port's own process can read its arguments, since the config may convert them. */
async function inputsIn(
  { entry, port }: Watched,
  logged: readonly Logged[],
): Promise<{ inputs: Value[]; unread: string[] }> {
  const inputs = new Map<string, Value>();
  const unread = logged.filter((call) => typeof call === 'string');
  for (const calls of inGroups(logged.filter(Array.isArray), BATCH)) {
    const read = await port.implementation.ask(entry as PairedFunction, 'recorded', calls);
    for (const [place, one] of read.entries()) {
      if ('value' in one) inputs.set(stringify(one.value), one.value);
      else unread.push(`${entry.export}(${calls[place]!.map(shown).join(', ')}): ${one.fault}`);
    }
  }
  return { inputs: [...inputs.values()], unread };
}

async function record(command: readonly string[], all: readonly Watched[]): Promise<Recording> {
  const targets = all.flatMap(({ target }) => (typeof target === 'string' ? [] : target));
  const run = await runRecording(command, targets);
  if ('failure' in run) {
    return { passed: false, functions: [], problems: [`the command ${run.failure}`] };
  }
  const found: (Watched & Awaited<ReturnType<typeof inputsIn>>)[] = [];
  for (const one of all) {
    found.push({
      ...one,
      ...(await inputsIn(one, run.calls[targets.indexOf(one.target as Target)] ?? [])),
    });
  }
  const functions = found.map(({ entry, file, target, inputs, unread }) => ({
    name: entry.name,
    file,
    calls: inputs.length,
    unread: unread.length,
    examples: unread.slice(0, SHOWN_UNREAD),
    ...(typeof target === 'string' && { reason: target }),
  }));
  if (functions.every(({ calls }) => calls === 0)) {
    return { passed: false, functions, problems: ['no call of a paired function was recorded'] };
  }
  const files = Array.from(
    groupedBy(found, ({ file }) => resolve(file)),
    ([file, own]) => {
      const calls = own.flatMap(({ entry, inputs }) =>
        inputs.map((input) => [entry, input] as const),
      );
      return [file, callsText(calls)] as const;
    },
  );
  writeFiles(files);
  return { passed: true, functions, problems: [] };
}

/**
 * Runs a test command once for every pair that has a `recorded` file. Nothing is written unless it succeeds.
 * @throws InputError if no pair has such a file, or the command cannot be started.
 */
export async function recordCalls(
  command: readonly string[],
  options: Choice & LeanOptions = {},
): Promise<Recording> {
  const { config, model, impl, ...lean } = options;
  const settings = await readConfig(config, options.onProgress);
  const pairs = chosen(settings, options).filter(
    ({ recorded, engine }) => recorded !== undefined && !engine,
  );
  if (pairs.length === 0) {
    const advice = "give a pair with a port `recorded: 'calls.jsonl'`";
    throw new InputError(
      'usage',
      `no pair of ${settings.path} has a \`recorded\` file to write`,
      undefined,
      advice,
    );
  }
  const modules = pairs.map((pair) => new UserModule({ impl: pair.impl, config: pair.source }));
  try {
    const all: Watched[] = [];
    for (const [place, pair] of pairs.entries()) {
      all.push(...(await watchedIn(pair, modules[place]!, lean)));
    }
    return await record(command, all);
  } finally {
    for (const module of modules) module.close();
  }
}

/** Builds and runs a port and its config in this process. */
import { relative } from 'node:path';
import { InputError } from '../../system/errors.js';
import type { Build, Witnessed } from '../../typescript/build.js';
import { Loader } from '../../typescript/loader.js';
import { readBuild } from '../../typescript/read.js';
import { typeAt } from '../../typescript/types/port-type.js';
import type { TypeTarget } from '../../typescript/types/target.js';
import type { Config } from '../../settings/config.js';
import { checkedConfig } from '../../settings/config-rules.js';
import type { PairSource } from '../../settings/config-settings.js';
import { describeThrown } from '../../values/text.js';
import type { Loaded, Sampler } from './user-code.js';

/** The files of one side. Either may be missing. */
export interface Sources {
  readonly impl?: string;
  readonly config?: PairSource;
}

function notesOn({ notes }: Build): string[] {
  return notes.map(({ file, text }) => `${relative('.', file)}: ${text}`);
}

async function run(
  loader: Loader,
  path: string,
  target: TypeTarget,
  witnessed?: Witnessed,
): Promise<{ build: Build; module: unknown }> {
  const build = await readBuild(path, target, witnessed);
  try {
    return { build, module: await loader.load(build) };
  } catch (error) {
    const cause = `cannot load ${path}: ${describeThrown(error)}`;
    throw new InputError('file', [cause, ...notesOn(build)].join('\n'));
  }
}

export async function loadConfig(
  path: string,
  loader = new Loader(),
  witnessed?: Witnessed,
): Promise<{ build: Build; config: Config }> {
  const { build, module } = await run(loader, path, { of: 'default' }, witnessed);
  try {
    return { build, config: checkedConfig(module) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, `${path}: ${error.message}`, undefined, error.suggestion);
  }
}

function samplerOf(loader: Loader): Sampler {
  return async (arbitrary, seed, numRuns) => {
    const library = (await loader.usersPackage('fast-check')) ?? (await import('fast-check'));
    return (library as typeof import('fast-check')).sample(arbitrary as never, { seed, numRuns });
  };
}

/** One loader runs both, so that an adapter and the port share their classes. */
export async function loadSources(
  { impl, config }: Sources,
  loader = new Loader(),
  witnessed?: Witnessed,
): Promise<Loaded> {
  const port =
    impl === undefined ? undefined : await run(loader, impl, { of: 'exports' }, witnessed);
  const code = config && (await loadConfig(config.path, loader, witnessed));
  const notes = [port, code].flatMap((one) => (one ? notesOn(one.build) : []));
  const unexported = port?.build.unexported.map(({ name, type }) => {
    const value = Reflect.get(loader.unexportedOf(port.build), name) as unknown;
    return [name, { value, type }] as const;
  });
  return {
    port: port && { value: Object(port.module) as object, type: port.build.type },
    unexported: new Map(unexported),
    code: code && {
      value: code.config.pairs[config.index]!,
      type: typeAt(code.build.type, ['pairs', config.index]),
    },
    sample: samplerOf(loader),
    isLoose: port?.build.isLoose ?? false,
    notes: [...new Set(notes)],
  };
}

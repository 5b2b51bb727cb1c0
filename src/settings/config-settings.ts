/** A config without its code, which is all that the checking process needs of it. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError } from '../system/errors.js';
import { upFrom } from '../system/files/paths.js';
import type { Config, MachineConfig, PairCode, PairConfig } from './config.js';

const NAMES = ['ts', 'mts', 'js', 'mjs'].map((ending) => `godel-mirror.config.${ending}`);

/** One pair of a config file. */
export interface PairSource {
  readonly path: string;
  readonly index: number;
}

export interface PairSettings extends Omit<PairConfig, keyof PairCode> {
  readonly machines?: readonly string[];
  readonly source: PairSource;
}

export interface ConfigSettings extends Pick<
  Config,
  'shard' | 'junit' | 'html' | 'github' | 'json'
> {
  readonly path: string;
  /** With what the config sets for all, and with paths from the working folder. */
  readonly pairs: readonly PairSettings[];
}

/** Where a config is looked for, from the nearest place. */
export function configCandidates(): string[] {
  return upFrom('.').flatMap((folder) => NAMES.map((name) => join(folder, name)));
}

/** The file that was named, or else the nearest at or above the working folder. */
export function findConfig(named: string | undefined): string {
  const path = named ?? configCandidates().find(existsSync);
  if (path !== undefined) return path;
  throw new InputError(
    'usage',
    `name a model, or write a ${NAMES[0]}; there is none in ${resolve()}`,
  );
}

/** The name under which a machine's `create` is paired. */
export function factoryName({ step }: MachineConfig): string {
  return `${step}.create`;
}

export function settingsIn(config: Config, path: string): ConfigSettings {
  const from = (file: string | undefined): string | undefined =>
    file === undefined || isAbsolute(file) ? file : join(dirname(path), file);
  const { pairs, shard, junit, html, github, json, ...shared } = config;
  const settingsOf = (pair: PairConfig, index: number): PairSettings => {
    const { functions, types, exclude, machines, model, impl, inputs, out, knownFailures, ...own } =
      pair;
    return {
      ...shared,
      ...own,
      model: from(model)!,
      impl: from(impl),
      inputs: from(inputs),
      recorded: from(pair.recorded),
      out: from(out),
      save: from(pair.save),
      proofs: from(pair.proofs),
      knownFailures: from(knownFailures),
      machines: machines?.map((one) =>
        typeof one === 'string' ? one : `${one.start},${one.step}=${factoryName(one)}`,
      ),
      source: { path, index },
    };
  };
  return {
    path,
    pairs: pairs.map(settingsOf),
    shard,
    junit: from(junit),
    html: from(html),
    github,
    json,
  };
}

/** Reads a config and takes some of its pairs, to check or to export. */
import { resolve } from 'node:path';
import { InputError, isExpected } from '../../system/errors.js';
import { type Rules, TEXT } from '../../system/options.js';
import { HostProcess, whileLoading } from '../../port/host/process.js';
import type { PairError } from '../../verdict/result.js';
import {
  type ConfigSettings,
  findConfig,
  type PairSettings,
} from '../../settings/config-settings.js';

/** Which pairs to take. */
export interface Choice {
  /** The config file; by default the nearest `godel-mirror.config.ts`. */
  readonly config?: string;
  /** Only the pairs with this model, or this exported folder. */
  readonly model?: string;
  /** Only the pairs with this port. */
  readonly impl?: string;
}

export const CHOICE: Rules<Choice> = { config: TEXT, model: TEXT, impl: TEXT };

export async function readConfig(
  named?: string,
  onProgress?: (message: string) => void,
): Promise<ConfigSettings> {
  const path = findConfig(named);
  const host = new HostProcess(path, { do: 'settings', path });
  try {
    return await whileLoading('config', host.open<ConfigSettings>(), onProgress);
  } finally {
    host.close();
  }
}

export const isSame = (a: string | undefined, b: string): boolean =>
  !!a && resolve(a) === resolve(b);

export function chosen({ path, pairs }: ConfigSettings, { model, impl }: Choice): PairSettings[] {
  const found = pairs.filter(
    (pair) =>
      (model === undefined || isSame(pair.model, model) || isSame(pair.out, model)) &&
      (impl === undefined || isSame(pair.impl, impl)),
  );
  if (found.length > 0) return found;
  throw new InputError(
    'usage',
    `no pair of ${path} has ${[model, impl].filter(Boolean).join(' and ')}`,
  );
}

export function given<T extends object>(options: T): T {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  ) as T;
}

/** One pair that cannot run must not hide what the others find. */
export async function orError<T>(run: () => Promise<T>): Promise<T | PairError> {
  try {
    return await run();
  } catch (error) {
    if (!isExpected(error)) throw error;
    const message = [error.message, error instanceof InputError && error.suggestion].filter(
      Boolean,
    );
    return {
      passed: false,
      error: { name: error.name, code: error.code, message: message.join('\n') },
    };
  }
}

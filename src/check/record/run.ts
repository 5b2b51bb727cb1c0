/** Runs the user's test command with the recorder in each of its processes. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deserialize } from 'node:v8';
import { execa } from 'execa';
import { withScratch } from '../../system/cache/cache.js';
import { InputError } from '../../system/errors.js';
import { packagePath } from '../../system/package.js';
import { whyNotStarted } from '../../system/processes/child.js';
import { FOLDER_VARIABLE, LOG_ENDING, type Target, TARGETS } from './protocol.js';

/** A call's arguments, or why they could not be kept. */
export type Logged = unknown[] | string;

function logsIn(folder: string, targets: readonly Target[]): Logged[][] {
  const lines = new Set(
    readdirSync(folder)
      .filter((name) => name.endsWith(LOG_ENDING))
      // A worker that was killed may have left half a line.
      .flatMap((name) => readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1)),
  );
  const calls = targets.map((): Logged[] => []);
  for (const line of [...lines].sort()) {
    const text = line.slice(line.indexOf(' ') + 1);
    calls[parseInt(line)]!.push(
      text.startsWith('!')
        ? text.slice(1)
        : (deserialize(Buffer.from(text, 'base64')) as unknown[]),
    );
  }
  return calls;
}

/**
 * For each target its distinct calls, or else how the command failed. What it prints goes to standard error.
 * @throws InputError if it cannot be started.
 */
export function runRecording(
  [file, ...args]: readonly string[],
  targets: readonly Target[],
): Promise<{ calls: Logged[][] } | { failure: string }> {
  return withScratch(async (folder) => {
    writeFileSync(join(folder, TARGETS), JSON.stringify(targets));
    const preload = `--import ${pathToFileURL(packagePath('dist/record.js')).href}`;
    const env = {
      [FOLDER_VARIABLE]: folder,
      NODE_OPTIONS: `${preload} ${process.env.NODE_OPTIONS ?? ''}`,
    };
    const { failed, exitCode, signal, cause } = await execa(file!, args, {
      env,
      stdio: ['inherit', 2, 'inherit'],
      preferLocal: true,
      reject: false,
    });
    if (!failed) return { calls: logsIn(folder, targets) };
    if (signal) return { failure: `was stopped by ${signal}` };
    if (exitCode !== undefined) return { failure: `ended with status ${exitCode}` };
    throw new InputError('usage', `cannot run ${file}: ${whyNotStarted(file!, cause)}`);
  });
}

/** Runs first in each process and thread of the user's test command, and logs the calls of the port. */
import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import Module, { register, syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import vm from 'node:vm';
import { addNew } from '../../system/collections.js';
import { instrumented } from './instrument.js';
import { FOLDER_VARIABLE, LOG_ENDING, RECORDER, type Target, TARGETS } from './protocol.js';

type Callable = (...all: unknown[]) => unknown;

/** The user's tests may replace it. */
const append = appendFileSync;

function encoded(args: ArrayLike<unknown>): string {
  try {
    return serialize(Array.from(args)).toString('base64');
  } catch {
    return '!an argument holds something that is not data, such as a function';
  }
}

function recorderFor(folder: string, targets: readonly Target[]): object {
  // Each thread has a file of its own, and writes at once, so no way of ending loses a call.
  const [log, seen] = [join(folder, randomUUID() + LOG_ENDING), new Set<string>()];
  const note = (place: number, args: ArrayLike<unknown>): void => {
    const line = `${place} ${encoded(args)}\n`;
    if (addNew(seen, line)) append(log, line);
  };
  const wrap = (place: number, value: unknown, earlier: readonly unknown[] = []): unknown =>
    typeof value !== 'function'
      ? value
      : new Proxy(value as Callable, {
          apply: (target, self, args: unknown[]) => {
            const all = [...earlier, ...args];
            const isWhole = all.length >= targets[place]!.arity;
            if (isWhole) note(place, all);
            const result = Reflect.apply(target, self, args);
            return isWhole ? result : wrap(place, result, all);
          },
        });
  return { note, wrap };
}

function hookLoaders(targets: readonly Target[]): void {
  const loader = Module.prototype as unknown as {
    _compile: (code: string, path: string, ...rest: unknown[]) => unknown;
  };
  const { _compile } = loader;
  loader._compile = function (code, path, ...rest) {
    return _compile.call(this, instrumented(code, path, targets), path, ...rest);
  };

  // vitest runs each module this way.
  const { runInThisContext } = vm;
  vm.runInThisContext = (code, options) => {
    const name = (typeof options === 'object' ? options.filename : options) ?? '';
    const path = name.startsWith('file:') ? fileURLToPath(name) : name.replace(/\?.*/, '');
    return runInThisContext(instrumented(code, path, targets), options) as unknown;
  };
  syncBuiltinESMExports();

  register('./record-hooks.js', import.meta.url, { data: targets });
}

const folder = process.env[FOLDER_VARIABLE] ?? '';
// A process that the command left running may start another after the recording has ended.
if (folder && existsSync(join(folder, TARGETS))) {
  const targets = JSON.parse(readFileSync(join(folder, TARGETS), 'utf8')) as Target[];
  Object.defineProperty(globalThis, RECORDER, {
    value: recorderFor(folder, targets),
    configurable: true,
  });
  hookLoaders(targets);
}

/** For ES modules, which Node loads through a thread of its own. */
import type { InitializeHook, LoadHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { instrumented } from './instrument.js';
import type { Target } from './protocol.js';

let targets: readonly Target[] = [];

export const initialize: InitializeHook<readonly Target[]> = (given) => {
  targets = given;
};

export const load: LoadHook = async (url, context, next) => {
  const loaded = await next(url, context);
  if (
    !url.startsWith('file:') ||
    !loaded.source ||
    !/^(?:module|commonjs)/.test(loaded.format ?? '')
  ) {
    return loaded;
  }
  const text =
    typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  return { ...loaded, source: instrumented(text, fileURLToPath(url), targets) };
};

import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { checkPairs } from '../../src/check/config/check.js';
import { readConfig } from '../../src/check/config/pairs.js';
import { loadModel } from '../../src/oracle/load-model.js';
import { modelCheckLines } from '../../src/report/model/terminal.js';
import { folderWith } from './helpers.js';

/** Gives the context with which one Lean serves all of a file's checks. */
export function sharingLean(model: string) {
  let loaded;
  beforeAll(async () => void (loaded = await loadModel(model, {})));
  afterAll(() => loaded.oracle.close());
  return { borrow: () => Promise.resolve(loaded) };
}

/**
 * Gives a function that checks a port through a config. The port is the first of `files`, and `pair` is the text of
 * the pair's other settings. The result has the report's `text`, and its `first` function.
 */
export function sharingModel(model: string) {
  const context = sharingLean(model);
  return async (files: string | Record<string, string>, pair = '', options = {}) => {
    const all = typeof files === 'string' ? { 'm.ts': files } : files;
    const [impl] = Object.keys(all);
    const folder = folderWith({
      ...all,
      'godel-mirror.config.ts': `export default { pairs: [{
        model: ${JSON.stringify(model)}, impl: '${impl}', ${pair} }] };`,
    });
    const config = await readConfig(join(folder, 'godel-mirror.config.ts'));
    const [result] = (await checkPairs(config, options, context)).pairs;
    if ('error' in result) throw new Error(result.error.message);
    const text = modelCheckLines(result, () => []).join('\n');
    return { ...result, text, first: result.functions[0] };
  };
}

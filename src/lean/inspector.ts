import { copyFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached, findCached } from '../system/cache.js';
import { hashOf } from '../system/hash.js';
import { packagePath } from '../system/package.js';
import { readText } from '../system/read-text.js';
import { leanFailure, type Outcome, type Toolchain } from './toolchain.js';

/** What Inspect.lean saves of itself on the WebAssembly build. */
const COMPILED = 'CompiledInspector.olean';

function source(): string {
  return readText(packagePath('src/lean/Inspect.lean'));
}

export function inspectorKey(toolchain: Toolchain): string {
  return hashOf([toolchain.cacheKey, source()]);
}

/** Runs Inspect.lean on the file `plan` in `scratch`. */
export async function runInspector(toolchain: Toolchain, scratch: string): Promise<Outcome> {
  const key = `inspectors/${inspectorKey(toolchain)}`;
  const entry = findCached(key);
  if (entry) {
    copyFileSync(join(entry, COMPILED), join(scratch, COMPILED));
    rmSync(join(scratch, 'MirrorInspector.ir'), { force: true });
    writeFileSync(join(scratch, 'Run.lean'), 'import CompiledInspector\n');
    return toolchain.lean(['--run', 'Run.lean', 'plan'], scratch);
  }
  writeFileSync(join(scratch, 'Inspect.lean'), source());
  const save = toolchain.name === 'wasm' ? ['-o', 'MirrorInspector.olean'] : [];
  const outcome = await toolchain.lean([...save, '--run', 'Inspect.lean', 'plan'], scratch);
  if (/^Inspect\.lean:\d+:\d+: error/m.test(outcome.output)) {
    throw leanFailure('Lean could not compile the inspector', outcome);
  }
  if (existsSync(join(scratch, COMPILED))) {
    await cached(key, (draft) => copyFileSync(join(scratch, COMPILED), join(draft, COMPILED)));
  }
  return outcome;
}

/** Compiles our own Lean ahead of its use. Each function gives the keys of what it has put in the cache. */
import { compileProjects } from '../src/lean/build/inspect.js';
import { programKey, readProgram, startProgram } from '../src/lean/program.js';
import { type Module, projectOf } from '../src/lean/project.js';
import type { Toolchain } from '../src/lean/toolchain.js';
import { PROGRAMS, wireModule } from '../src/oracle/project.js';
import { library } from '../src/prove/kernel/modules.js';
import { findCached, withScratch } from '../src/system/cache/cache.js';

export async function compileProgram(
  toolchain: Toolchain,
  name: 'Auditor' | 'Oracle',
): Promise<string[]> {
  const program = readProgram(toolchain, name, PROGRAMS);
  const key = programKey(toolchain, program);
  if (!findCached(key)) {
    await withScratch(async (folder) => (await startProgram(toolchain, program, folder)).close());
  }
  return [key];
}

/** By default what the oracle imports, and the prover's library. */
export async function compileModules(
  toolchain: Toolchain,
  modules: readonly Module[] = [wireModule(), ...library()],
): Promise<string[]> {
  const [plan] = await compileProjects(toolchain, [projectOf(modules)]);
  return plan!.jobs.map(({ key }) => key);
}

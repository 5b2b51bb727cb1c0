import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileProjects, placeCompiled } from '../../lean/build/inspect.js';
import { importClosure, type Project, readModule } from '../../lean/project.js';
import { leanFailure, runToEnd, type Toolchain } from '../../lean/toolchain.js';
import { cached } from '../../system/cache/cache.js';
import type { Command } from '../../system/processes/child.js';
import { readText } from '../../system/files/read-text.js';
import { hashOf } from '../../system/hash.js';
import { packagePath } from '../../system/package.js';
import { asShipped, DEVELOPMENT, EXPORTER, readDevelopment } from './development.js';

/** A copy of older sources has an exporter that cannot stay alive, so ours runs their model. */
function exporterProject(root: string): Project {
  const modules = readDevelopment(root);
  const canServe = modules.get(EXPORTER)?.source.includes('["serve"]');
  const exporter = readModule(canServe ? root : DEVELOPMENT, EXPORTER);
  return importClosure(asShipped([...modules.values(), exporter]), [EXPORTER]);
}

const LAKE_FILES = ['lakefile.lean', 'lake-manifest.json', 'lean-toolchain'];

/** A hash of the Lean and of the sources that {@link exporterCommand} runs. */
export function exporterKey({ cacheKey }: Toolchain, root: string): string {
  const modules = [...exporterProject(root).values()];
  return hashOf([cacheKey, ...modules.flatMap(({ name, source }) => [name, source])]);
}

/** How to run the exporter of the sources under `root`, in a scratch folder. */
export async function exporterCommand(
  toolchain: Toolchain,
  root: string,
  args: readonly string[],
  folder: string,
): Promise<Command> {
  const { lake, timeoutSeconds } = toolchain;
  const project = exporterProject(root);
  if (!lake) {
    const [plan] = await compileProjects(toolchain, [project]);
    placeCompiled(plan!.jobs, folder);
    writeFileSync(join(folder, 'Run.lean'), `import ${EXPORTER}\n`);
    return toolchain.lean(['--run', 'Run.lean', ...args], folder);
  }
  // Lake writes beside the lakefile, and an installed package is not ours to write in.
  const { source } = project.get(EXPORTER)!;
  const lakeFiles = LAKE_FILES.map((file) => readText(packagePath(file)));
  const built = await cached(
    `lake/${hashOf([exporterKey(toolchain, root), ...lakeFiles])}`,
    async (copy) => {
      cpSync(root, join(copy, 'lean'), { recursive: true });
      writeFileSync(join(copy, 'lean', `${EXPORTER}.lean`), source);
      for (const file of LAKE_FILES) {
        cpSync(packagePath(file), join(copy, file));
      }
      const outcome = await runToEnd(lake(['build', 'exporter'], copy), timeoutSeconds);
      if (!outcome.succeeded) throw leanFailure('lake build failed', outcome);
    },
  );
  return lake(['--dir', built, 'run', 'export', ...args], folder);
}

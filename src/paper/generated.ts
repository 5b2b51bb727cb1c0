import { readDevelopment } from '../conformance/exporter/development.js';
import { inspect } from '../lean/build/inspect.js';
import {
  importClosure,
  makeModule,
  type Module,
  type Project,
  projectOf,
} from '../lean/project.js';
import type { ModuleReport } from '../lean/report.js';
import type { Toolchain } from '../lean/toolchain.js';
import { RunError } from '../system/errors.js';
import { type Accepted, acceptedIn } from '../audit/accepted.js';
import { Graph } from '../audit/graph.js';

/** A Lean file of ours that states theorems about the development. */
export function generatedModule(name: string, imported: string, body: readonly string[]): Module {
  const heading = `import ${imported}\n\nopen GodelMirror\nset_option autoImplicit false\n`;
  const source = `${[heading, ...body].join('\n')}\n`;
  return { ...makeModule(name, `${name}.lean`, source), origin: 'generated' };
}

export function withDevelopment(root: string, modules: readonly Module[]): Project {
  return projectOf([...readDevelopment(root).values(), ...modules]);
}

/** The reports on a module and on what it imports of the development and the helpers. */
export async function compileOver(
  toolchain: Toolchain,
  root: string,
  module: Module,
  helpers: readonly Module[] = [],
): Promise<Map<Module, ModuleReport>> {
  const project = importClosure(withDevelopment(root, [...helpers, module]), [module.name]);
  const [reports] = await inspect(toolchain, [project]);
  for (const [{ path }, { crash, importError, blockedBy, timedOut }] of reports!) {
    const cause = crash ?? importError ?? (blockedBy && `${blockedBy} has errors`);
    const code = timedOut ? 'timeout' : 'lean-failed';
    if (cause) throw new RunError(code, `Lean could not check ${path}: ${cause}`);
  }
  return reports!;
}

/** The theorems of a generated module that the kernel accepts on the standard axioms, by name. */
export async function acceptedTheorems(
  toolchain: Toolchain,
  root: string,
  module: Module,
  helpers: readonly Module[] = [],
): Promise<Map<string, Accepted>> {
  const reports = await compileOver(toolchain, root, module, helpers);
  const { messages, isUnbuilt } = reports.get(module)!;
  const errors = messages.filter(({ severity }) => severity === 'error');
  if (isUnbuilt) {
    throw new RunError('lean-failed', `Lean could not check ${module.path}: ${errors[0]!.text}`);
  }
  return acceptedIn(new Graph(reports), [module]);
}

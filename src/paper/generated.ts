import { readDevelopment } from '../conformance/exporter/development.js';
import { inspect } from '../lean/build/inspect.js';
import {
  importClosure,
  makeModule,
  type Module,
  type Project,
  projectOf,
} from '../lean/project.js';
import { contains, type Message, type ModuleReport } from '../lean/report.js';
import type { Toolchain } from '../lean/toolchain.js';
import { RunError } from '../system/errors.js';
import { type Declaration, Graph } from '../audit/graph.js';
import { Trust } from '../audit/trust.js';

export interface Generated extends Module {
  /** Its heading, and then one command each. */
  readonly parts: readonly string[];
}

function moduleOf(name: string, parts: readonly string[]): Generated {
  const module = makeModule(name, `${name}.lean`, `${parts.join('\n')}\n`);
  return { ...module, origin: 'generated', parts };
}

/** A Lean file of ours that states theorems about the development. */
export function generatedModule(
  name: string,
  imported: string,
  body: readonly string[],
): Generated {
  const heading = `import ${imported}\n\nopen GodelMirror\nset_option autoImplicit false\n`;
  return moduleOf(name, [heading, ...body]);
}

/** Native Lean builds nothing of a module with an error, so what failed has to go. */
function withoutFailed({ name, parts }: Generated, errors: readonly Message[]): Generated {
  let end = 0;
  const kept = parts.filter((part, index) => {
    const start = end;
    end += part.split('\n').length;
    return (
      index === 0 || !errors.some(({ position }) => start < position.line && position.line <= end)
    );
  });
  if (kept.length < parts.length) return moduleOf(name, kept);
  throw new RunError('lean-failed', `Lean could not check ${name}.lean: ${errors[0]!.text}`);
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

export interface Accepted {
  readonly declaration: Declaration;
  readonly axioms: readonly string[];
}

/** The theorems of a generated module that the kernel accepts on the standard axioms, by name. */
export async function acceptedTheorems(
  toolchain: Toolchain,
  root: string,
  module: Generated,
  helpers: readonly Module[] = [],
): Promise<Map<string, Accepted>> {
  const reports = await compileOver(toolchain, root, module, helpers);
  const { messages, isUnbuilt } = reports.get(module)!;
  const errors = messages.filter(({ severity }) => severity === 'error');
  if (isUnbuilt) return acceptedTheorems(toolchain, root, withoutFailed(module, errors), helpers);
  const graph = new Graph(reports);
  const trust = new Trust(graph);
  const accepted = new Map<string, Accepted>();
  for (const declaration of graph.declarationsOf(module)) {
    const { name, kind, range } = declaration;
    if (kind !== 'theorem' || !range || !trust.isSound(declaration)) continue;
    if (errors.some(({ position }) => contains(range, position))) continue;
    accepted.set(name, { declaration, axioms: trust.axiomsOf(declaration) });
  }
  return accepted;
}

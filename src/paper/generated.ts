import { readDevelopment } from '../conformance/exporter/development.js';
import { inspect } from '../lean/inspect.js';
import {
  importClosure,
  makeModule,
  type Module,
  type Project,
  projectOf,
} from '../lean/project.js';
import { contains } from '../lean/report.js';
import type { Toolchain } from '../lean/toolchain.js';
import { RunError } from '../system/errors.js';
import { type Declaration, Graph } from '../audit/graph.js';
import { axiomsOf, STANDARD_AXIOMS } from '../audit/trust.js';

/** A Lean file of ours that states theorems about the development. */
export function generatedModule(name: string, imported: string, body: readonly string[]): Module {
  const lines = [
    `import ${imported}`,
    '',
    'open GodelMirror',
    'set_option autoImplicit false',
    '',
    ...body,
  ];
  return makeModule(name, `${name}.lean`, `${lines.join('\n')}\n`);
}

export function withDevelopment(root: string, modules: readonly Module[]): Project {
  return projectOf([...readDevelopment(root).values(), ...modules]);
}

export interface Accepted {
  readonly declaration: Declaration;
  readonly axioms: readonly string[];
}

/** The theorems of a generated module that the kernel accepts on the standard axioms, by name. */
export async function acceptedTheorems(
  toolchain: Toolchain,
  root: string,
  module: Module,
): Promise<Map<string, Accepted>> {
  const [reports] = await inspect(toolchain, [
    importClosure(withDevelopment(root, [module]), [module.name]),
  ]);
  const { crash, importError, messages } = reports!.get(module)!;
  const stopped = crash ?? importError;
  if (stopped) throw new RunError('lean-failed', `Lean could not check ${module.path}: ${stopped}`);
  const graph = new Graph(reports!);
  const accepted = new Map<string, Accepted>();
  for (const declaration of graph.declarations) {
    const { name, kind, range, kernelAccepts } = declaration;
    if (declaration.module !== module || kind !== 'theorem' || !range || !kernelAccepts) continue;
    if (
      messages.some(({ severity, position }) => severity === 'error' && contains(range, position))
    ) {
      continue;
    }
    const axioms = axiomsOf(graph, declaration);
    if (axioms.every((axiom) => (STANDARD_AXIOMS as readonly string[]).includes(axiom))) {
      accepted.set(name, { declaration, axioms });
    }
  }
  return accepted;
}

import type { Module } from '../lean/project.js';
import { contains } from '../lean/report.js';
import type { Declaration, Graph } from './graph.js';
import { Trust } from './trust.js';

export interface Accepted {
  readonly declaration: Declaration;
  readonly axioms: readonly string[];
}

/** The theorems of these modules that the kernel accepts on the standard axioms, by name. */
export function acceptedIn(graph: Graph, modules: readonly Module[]): Map<string, Accepted> {
  const trust = new Trust(graph);
  const accepted = new Map<string, Accepted>();
  for (const declaration of modules.flatMap((module) => graph.declarationsOf(module))) {
    const { name, kind, range, module } = declaration;
    if (kind !== 'theorem' || !range || !trust.isSound(declaration)) continue;
    const hasError = graph.reports
      .get(module)!
      .messages.some(({ severity, position }) => severity === 'error' && contains(range, position));
    if (!hasError) accepted.set(name, { declaration, axioms: trust.axiomsOf(declaration) });
  }
  return accepted;
}

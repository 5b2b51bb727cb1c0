import { contains } from '../lean/report.js';
import type { Problem } from './findings.js';
import { type Declaration, type Graph, isAuthored } from './graph.js';

/** What got in without the kernel's word. */
export function kernelProblems(graph: Graph): Problem[] {
  const faults = new Map<Declaration, string>();
  for (const declaration of graph.own) {
    const { module, range, kernelAccepts } = declaration;
    const isSkipped =
      range &&
      graph.reports
        .get(module)!
        .commands.some((command) => command.skipsKernel && contains(command.range, range.start));
    if (!kernelAccepts) {
      faults.set(graph.owner(declaration), 'it was added unchecked, and the kernel rejects it');
    } else if (isSkipped && isAuthored(declaration) && !faults.has(declaration)) {
      faults.set(declaration, 'it was added under debug.skipKernelTC');
    }
  }
  return Array.from(faults, ([declaration, message]) => ({
    kind: 'skipped_kernel_check',
    declaration: declaration.userName,
    ...graph.place(declaration),
    message,
  }));
}

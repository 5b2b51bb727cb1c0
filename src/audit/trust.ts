import { contains } from '../lean/report.js';
import type { Problem } from './findings.js';
import { type Declaration, type Graph, isAuthored, uses } from './graph.js';
import type { MessageFindings } from './messages.js';

export const STANDARD_AXIOMS = ['propext', 'Classical.choice', 'Quot.sound'] as const;

const SORRY = 'sorryAx';
/** Newer releases of Lean make an axiom for each use. */
const TRUSTS_COMPILER = /^Lean\.(?:ofReduceBool|ofReduceNat|trustCompiler)$|\._native\./;

/** The union over what it uses, since a `module` cannot see into the proofs that it imports. */
export function axiomsOf(graph: Graph, declaration: Declaration): string[] {
  const reached = [...graph.reach([declaration], uses).keys()];
  return [...new Set(reached.flatMap(({ axioms }) => axioms))].sort();
}

function axiomProblems(
  graph: Graph,
  declaration: Declaration,
  allowed: ReadonlySet<string>,
  failed: MessageFindings['failed'],
): Problem[] {
  const refused = axiomsOf(graph, declaration).filter(
    (axiom) => axiom === SORRY || !allowed.has(axiom),
  );
  if (refused.length === 0) return [];
  const reached = graph.reach([declaration], uses);
  const problems = refused.flatMap((axiom): Problem[] => {
    const users = [...reached.keys()].filter(
      (link) => link.name === axiom || uses(link).includes(axiom),
    );
    const blamed =
      axiom === SORRY
        ? users.filter((link) => failed.get(graph.owner(link)) !== 'toolchain')
        : users;
    // An error has been reported already, and the toolchain's limits are no fault.
    if (axiom === SORRY && (failed.has(declaration) || (users.length > 0 && blamed.length === 0))) {
      return [];
    }
    const chain = graph.chain(reached, blamed[0] ?? declaration);
    const kind =
      axiom === SORRY ? 'sorry' : TRUSTS_COMPILER.test(axiom) ? 'native_decide' : 'axiom';
    const what = {
      sorry: 'sorry',
      native_decide: `the compiler (${axiom})`,
      axiom: `the axiom ${axiom}`,
    }[kind];
    const route = chain.length > 1 ? `, through ${chain.join(' → ')}` : '';
    const message =
      declaration.name === axiom
        ? 'this axiom is not on the allow-list'
        : `it rests on ${what}${route}`;
    return [
      { kind, declaration: declaration.userName, ...graph.place(declaration), message, chain },
    ];
  });
  const firstNative = problems.find(({ kind }) => kind === 'native_decide');
  return problems.filter((problem) => problem.kind !== 'native_decide' || problem === firstNative);
}

function kernelProblems(graph: Graph): Problem[] {
  const faults = new Map<Declaration, string>();
  for (const declaration of graph.declarations) {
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

/** Everything that rests on more than the kernel and the allowed axioms. */
export function trustProblems(
  graph: Graph,
  allowedAxioms: readonly string[],
  failed: MessageFindings['failed'],
): Problem[] {
  const allowed = new Set<string>([...STANDARD_AXIOMS, ...allowedAxioms]);
  const authored = graph.declarations.filter(isAuthored);
  // Unsafe code may use the compiler's own axioms, and no theorem can use unsafe code.
  const safe = authored.filter(({ isUnsafe }) => !isUnsafe);
  return [
    ...safe.flatMap((declaration) => axiomProblems(graph, declaration, allowed, failed)),
    ...kernelProblems(graph),
  ];
}

import { InputError } from '../system/errors.js';
import { findToolchain, type LeanOptions } from '../lean/find-toolchain.js';
import { inspect } from '../lean/build/inspect.js';
import { dotted } from '../lean/project.js';
import type { Toolchain } from '../lean/toolchain.js';
import { compiledCodeProblems } from './compiled-code.js';
import type { Problem, ProofAudit } from './findings.js';
import { Graph, isAuthoredTheorem, placeIn } from './graph.js';
import { lockProblems, pinsOf, readLock, writeLock } from './lock.js';
import { readMessages } from './messages.js';
import { findTargets, type Target } from '../lean/targets.js';
import { axiomsOf, trustProblems } from './trust.js';

export interface ProofAuditOptions extends LeanOptions {
  /** Axioms to allow besides `propext`, `Classical.choice` and `Quot.sound`. */
  readonly allowAxioms?: readonly string[];
  /** A lock file to hold the statements against. */
  readonly lock?: string;
  /** Write the lock file instead, if the audit is sound. */
  readonly updateLock?: boolean;
}

type Findings = Omit<ProofAudit, 'status' | 'toolchain' | 'trustsLibrary' | 'uncompiled'>;

export function judge(
  graph: Graph,
  toolchain: Toolchain,
  allowAxioms: readonly string[] = [],
): Findings {
  const { problems, unjudged, failed } = readMessages(graph, toolchain.name === 'wasm');
  const theorems = graph.declarations.filter(isAuthoredTheorem).map((theorem) => ({
    name: theorem.userName,
    ...graph.place(theorem),
    statement: theorem.statement,
    axioms: axiomsOf(graph, theorem),
  }));
  const all = [
    ...problems,
    ...trustProblems(graph, allowAxioms, failed),
    ...compiledCodeProblems(graph),
  ];
  return { theorems, problems: all, unjudged };
}

function statusOf({ problems, unjudged }: Findings): ProofAudit['status'] {
  if (unjudged.length > 0) return 'incomplete';
  return problems.length > 0 ? 'problems' : 'sound';
}

function unimportedProblems({ unimported }: Target): Problem[] {
  const message = 'no root of the project imports this file, so a build never checks it';
  return unimported.map((module) => ({
    kind: 'unimported',
    declaration: dotted(module.name),
    ...placeIn(module),
    message,
  }));
}

export async function auditTargets(
  toolchain: Toolchain,
  targets: readonly Target[],
  options: ProofAuditOptions = {},
): Promise<ProofAudit> {
  const { lock: lockPath, updateLock, allowAxioms } = options;
  if (updateLock && !lockPath) {
    throw new InputError('usage', 'name the lock file to update with --lock');
  }
  const lock = lockPath && !updateLock ? readLock(lockPath) : undefined;
  const reports = await inspect(
    toolchain,
    targets.map(({ project }) => project),
  );
  const graphs = reports.map((report) => new Graph(report));
  const judged = graphs.map((graph) => judge(graph, toolchain, allowAxioms));
  const findings = {
    theorems: judged.flatMap(({ theorems }) => theorems),
    problems: [
      ...judged.flatMap(({ problems }) => problems),
      ...targets.flatMap(unimportedProblems),
    ],
    unjudged: judged.flatMap(({ unjudged }) => unjudged),
  };
  if (lockPath && lock) {
    const unjudged = reports
      .flatMap((report) => [...report.keys()])
      .filter(({ path }) => findings.unjudged.some(({ file }) => file === path));
    findings.problems.push(
      ...lockProblems(
        lockPath,
        lock,
        pinsOf(graphs),
        unjudged.map(({ name }) => dotted(name)),
      ),
    );
  }
  const status = statusOf(findings);
  if (lockPath && updateLock && status === 'sound') writeLock(lockPath, pinsOf(graphs));
  return {
    status,
    toolchain: toolchain.description,
    trustsLibrary: toolchain.name === 'wasm',
    ...findings,
    uncompiled: [],
  };
}

/**
 * Audits Lean files or project folders. This runs their code: it guards against mistakes, not
 * against a hostile author.
 * @throws InputError for a path that cannot be read; RunError if Lean cannot be run.
 */
export async function auditProofs(
  paths: readonly string[],
  options: ProofAuditOptions = {},
): Promise<ProofAudit> {
  const targets = findTargets(paths);
  return auditTargets(await findToolchain(options), targets, options);
}

import { inspect } from '../lean/build/inspect.js';
import type { InspectOptions } from '../lean/build/plan.js';
import {
  findToolchain,
  type LeanOptions,
  needsOtherVersion,
  orOnBundled,
} from '../lean/find-toolchain.js';
import type { Target } from '../lean/load/setting.js';
import { LEAN_RULES } from '../lean/options.js';
import { dotted, moduleName } from '../lean/project.js';
import { hasUnseenExample, isBuilt } from '../lean/report.js';
import type { Toolchain } from '../lean/toolchain.js';
import { InputError } from '../system/errors.js';
import { FLAG, listOf, type Rules, TEXT } from '../system/options.js';
import { compiledCodeProblems } from './compiled-code.js';
import { falseAxioms } from './false-axioms.js';
import type { Limitation, Problem, ProofAudit } from './findings.js';
import { Graph, isAuthored, isAuthoredTheorem, placeIn } from './graph.js';
import { kernelProblems } from './kernel.js';
import { lockFindings, pinsOf, readLock, writeLock } from './lock/lock.js';
import { type Circumstances, type MessageFindings, lakeNotes, readMessages } from './messages.js';
import { Trust } from './trust.js';
import { warningsOf } from './warnings/warnings.js';
import { writtenProblems } from './warnings/written.js';

export interface SoundnessOptions extends LeanOptions {
  /** Axioms to allow besides `propext`, `Classical.choice` and `Quot.sound`. */
  readonly allowAxioms?: readonly string[];
  /** Fail on warnings too. */
  readonly strict?: boolean;
  /** Theorems not to warn of, by their full names. */
  readonly allowWarnings?: readonly string[];
  /** A lock file to hold the statements against. */
  readonly lock?: string;
  /** Write the lock file instead, if the audit is sound. */
  readonly updateLock?: boolean;
  /** Write it also if the only problems are `sorry`s, to pin statements before they are proved. */
  readonly pinUnproved?: boolean;
}

export const AUDIT_RULES: Rules<SoundnessOptions> = {
  ...LEAN_RULES,
  allowAxioms: listOf(TEXT),
  strict: FLAG,
  allowWarnings: listOf(TEXT),
  lock: TEXT,
  updateLock: FLAG,
  pinUnproved: FLAG,
};

/** What to audit, and with which Lean. */
export interface Assignment {
  readonly target: Target;
  readonly toolchain: Toolchain;
}

type Findings = Pick<ProofAudit, 'theorems' | 'problems' | 'warnings' | 'unjudged' | 'notes'>;

const NATIVE_NOTE =
  'an example leaves nothing in a built file, so on native Lean it is judged for errors and sorry, and for axioms only under --strict';

export function circumstancesOf(toolchain: Toolchain, target: Target): Circumstances {
  const isBundled = toolchain.name === 'wasm';
  return needsOtherVersion(target, toolchain)
    ? { isBundled, mismatch: { named: target.version!, running: toolchain.version! } }
    : { isBundled, release: isBundled ? target.version : undefined };
}

/** As the reports have it: with `«»` only around a part that holds a dot or is a number. */
function reportedName(written: string): string {
  return moduleName(written)
    .split('/')
    .map((part) => (/\.|^\d+$/.test(part) ? `«${part}»` : part))
    .join('.');
}

/** What went wrong in a dependency matters only if the author's work rests on it. */
function relevantLimits(graph: Graph, trust: Trust, { unjudged }: MessageFindings): Limitation[] {
  const isAffected = graph.own.some((one) => trust.proofOf(one) === 'unjudged');
  const dependencies = new Set(
    [...graph.reports.keys()].flatMap((module) => (module.isDependency ? [module.path] : [])),
  );
  const own = unjudged.filter(({ file }) => !dependencies.has(file));
  return isAffected || own.some(({ cause }) => cause === 'follows') ? unjudged : own;
}

function judge(
  graph: Graph,
  { target, toolchain }: Assignment,
  allowAxioms: readonly string[],
): Findings {
  const circumstances = circumstancesOf(toolchain, target);
  const messages = readMessages(graph, circumstances);
  const trust = new Trust(graph, allowAxioms, messages.failed);
  const theorems = graph.own.filter(isAuthoredTheorem).map((theorem) => ({
    name: theorem.userName,
    ...graph.place(theorem),
    // Lean prints the hole that an error left as if it had been written.
    statement:
      theorem.hasFailed && !theorem.writesSorry
        ? theorem.statement.replace(/\bsorry\b/g, '_')
        : theorem.statement,
    axioms: trust.axiomsOf(theorem),
    trustsLibrary: trust.trustsLibrary(theorem),
    proof: trust.proofOf(theorem),
  }));
  const unjudged = relevantLimits(graph, trust, messages);
  const found = [
    ...messages.problems,
    ...trust.problems(),
    ...falseAxioms(graph, trust, allowAxioms),
    ...kernelProblems(graph),
    ...compiledCodeProblems(graph, trust),
  ];
  const unimported = target.unimported.map((module): Problem => ({
    kind: 'unimported',
    declaration: dotted(module.name),
    ...placeIn(module),
    message: 'no root of the project imports this file, so a build never checks it',
  }));
  const { mismatch, isBundled } = circumstances;
  const notes = [
    ...(mismatch
      ? [
          `the project names ${mismatch.named}, and this is Lean ${mismatch.running}, so errors are not judged; with elan installed, its own Lean is used`,
        ]
      : []),
    ...target.notes,
    ...lakeNotes(graph),
    ...([...graph.reports].some(([module, report]) => hasUnseenExample(module, report)) &&
    !isBundled
      ? [NATIVE_NOTE]
      : []),
  ];
  return {
    theorems,
    problems: [...found, ...writtenProblems(graph, unjudged, found, allowAxioms), ...unimported],
    warnings: warningsOf(graph, trust),
    unjudged,
    notes,
  };
}

/** Targets with the same Lean share its start-up. */
async function graphsOf(
  assignments: readonly Assignment[],
  wants: InspectOptions['wants'],
): Promise<Graph[]> {
  const graphs = new Map<Assignment, Graph>();
  const keyOf = ({ toolchain }: Assignment): string =>
    `${toolchain.cacheKey} ${toolchain.lakeRoot}`;
  for (const key of new Set(assignments.map(keyOf))) {
    const alike = assignments.filter((one) => keyOf(one) === key);
    const reports = await inspect(
      alike[0]!.toolchain,
      alike.map(({ target }) => target.project),
      { wants },
    );
    alike.forEach((one, index) => graphs.set(one, new Graph(reports[index]!)));
  }
  return assignments.map((one) => graphs.get(one)!);
}

export async function auditTargets(
  assignments: readonly Assignment[],
  options: SoundnessOptions = {},
): Promise<ProofAudit> {
  const { lock: lockPath, updateLock, pinUnproved, allowAxioms = [] } = options;
  if (pinUnproved && !updateLock) {
    throw new InputError('usage', '--pin-unproved goes with --update-lock');
  }
  if (updateLock && !lockPath) {
    throw new InputError('usage', 'name the lock file to update with --lock');
  }
  const lock = lockPath && !updateLock ? readLock(lockPath) : undefined;
  const shapes = lock?.formatVersion === 1;
  const wants = { shapes, meanings: lockPath !== undefined && !shapes, examples: options.strict };
  const graphs = await graphsOf(assignments, wants);
  const judged = graphs.map((graph, index) =>
    judge(graph, assignments[index]!, allowAxioms.map(reportedName)),
  );
  const audited = graphs
    .flatMap(({ reports }) => [...reports])
    .filter(([module]) => !module.isDependency);
  const modules = audited.map(([module]) => module);
  const problems = judged.flatMap((one) => one.problems);
  const unjudged = judged.flatMap((one) => one.unjudged);
  const silenced = (options.allowWarnings ?? []).map(reportedName);
  const warnings = judged
    .flatMap((one) => one.warnings)
    .filter(({ declaration }) => !silenced.includes(declaration));

  const lean = [...new Set(assignments.map(({ toolchain }) => toolchain.version))].join(' and ');
  if (lockPath && lock) {
    const unread = audited
      .filter(
        ([{ path }, report]) => !isBuilt(report) || unjudged.some(({ file }) => file === path),
      )
      .map(([{ name }]) => dotted(name));
    const found = lockFindings(lockPath, lock, pinsOf(graphs, lean, lock.formatVersion), unread);
    problems.push(...found.problems);
    unjudged.push(...found.unjudged);
  }
  if (problems.length + unjudged.length === 0 && !graphs.some(({ own }) => own.some(isAuthored))) {
    problems.push({
      kind: 'empty',
      declaration: dotted(modules[0]!.name),
      ...placeIn(modules[0]!),
      message: 'nothing is declared, so nothing was audited',
    });
  }
  const fails = problems.length > 0 || (options.strict && warnings.length > 0);
  const status = unjudged.length > 0 ? 'incomplete' : fails ? 'problems' : 'sound';
  const isOnlyUnproved =
    unjudged.length === 0 &&
    problems.every(({ kind }) => kind === 'sorry') &&
    !(options.strict && warnings.length > 0);
  const isLockWritten = status === 'sound' || (!!pinUnproved && isOnlyUnproved);
  if (updateLock && isLockWritten) writeLock(lockPath!, pinsOf(graphs, lean));
  return {
    status,
    toolchain: [...new Set(assignments.map(({ toolchain }) => toolchain.description))].join('; '),
    trustsLibrary: assignments.some(({ toolchain }) => toolchain.name === 'wasm'),
    notes: [...new Set(judged.flatMap(({ notes }) => notes))],
    files: modules.map(({ path }) => path),
    leftOut: assignments.flatMap(({ target }) => target.leftOut),
    theorems: judged.flatMap(({ theorems }) => theorems),
    problems,
    warnings,
    unjudged,
    uncompiled: [],
    ...(updateLock && { isLockWritten }),
  };
}

/** Each target on the Lean that it needs. */
export function auditSoundness(
  targets: readonly Target[],
  options: SoundnessOptions,
): Promise<ProofAudit> {
  return orOnBundled(options, async (own, notes) => {
    const assignments: Assignment[] = [];
    for (const target of targets) {
      assignments.push({ target, toolchain: await findToolchain(own, target) });
    }
    const audit = await auditTargets(assignments, own);
    return { ...audit, notes: [...notes, ...audit.notes] };
  });
}

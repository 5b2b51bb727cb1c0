import { describeProblem, type SourcePlace } from '../audit/findings.js';
import { Graph } from '../audit/graph.js';
import { Locator } from '../audit/locate.js';
import { type MessageFindings, readMessages } from '../audit/messages.js';
import { circumstancesOf } from '../audit/proofs.js';
import { Trust } from '../audit/trust.js';
import type { Target } from '../lean/load/setting.js';
import { compileProjects, reportsOf } from '../lean/build/inspect.js';
import { type Job, NO_WANTS, type Plan } from '../lean/build/plan.js';
import {
  dotted,
  importClosure,
  isSavedPort,
  type Module,
  type Project,
  projectOf,
  readModule,
  withoutComments,
} from '../lean/project.js';
import { isBuilt } from '../lean/report.js';
import type { Toolchain } from '../lean/toolchain.js';
import { InputError, RunError } from '../system/errors.js';
import { packagePath } from '../system/package.js';
import type { LeftOut } from '../values/model-function.js';

export const PROGRAMS = 'src/oracle/programs';

const SHOWN_ERRORS = 5;

/** A user's model, compiled. */
export interface ModelProject {
  readonly graph: Graph;
  readonly trust: Trust;
  /** All that the oracle imports, our run-time support included. */
  readonly project: Project;
  /** The compiled modules of `project`. */
  readonly jobs: readonly Job[];
  /** A shared library with all its code, under `compiled`. */
  readonly machineCode?: string;
  /** The author's modules whose definitions count. */
  readonly modules: readonly Module[];
  readonly leftOut: readonly LeftOut[];
  /** Errors in theorems, examples and tests, which leave the definitions as they are. */
  readonly brokenProofs: readonly string[];
}

function isInProof(graph: Graph, place: SourcePlace): boolean {
  const module = [...graph.reports.keys()].find(({ path }) => path === place.file)!;
  return !module.isDependency && new Locator(graph, module).isInProof(place);
}

function refuseErrors(graph: Graph, { problems, unjudged, losses }: MessageFindings): void {
  const errors = problems
    .filter((problem) => problem.kind === 'error' && !isInProof(graph, problem))
    .map(describeProblem);
  if (errors.length > 0) {
    const more = errors.length > SHOWN_ERRORS ? [`and ${errors.length - SHOWN_ERRORS} more`] : [];
    const lines = ['the model has errors:', ...errors.slice(0, SHOWN_ERRORS), ...more];
    throw new InputError('format', lines.join('\n'));
  }
  // A proof that this toolchain cannot check changes no answer.
  const unbuilt = [...graph.reports]
    .filter(([, report]) => !isBuilt(report))
    .map(([{ path }]) => path);
  const limit =
    unjudged.find(({ file }) => unbuilt.includes(file)) ??
    [...losses].find(([module]) => !module.isDependency)?.[1];
  if (limit) throw new RunError('lean-failed', `${limit.file}:${limit.line}: ${limit.reason}`);
}

/** Lean cannot load two modules that declare one name, such as two programs with a `main`. */
function withoutClashes(graph: Graph, project: Project): Pick<ModelProject, 'modules' | 'leftOut'> {
  const owners = new Map<string, Module>();
  const modules: Module[] = [];
  const leftOut: LeftOut[] = [];
  for (const module of importClosure(project, project.keys()).values()) {
    const own = graph.reports.get(module)?.constants.filter(({ range }) => range) ?? [];
    const clash = own.find(({ name }) => owners.has(name));
    const isCutOff = module.imports.some(
      (name) => project.has(name) && !modules.includes(project.get(name)!),
    );
    if (clash || isCutOff) {
      const cause = clash
        ? `${dotted(owners.get(clash.name)!.name)} declares ${clash.userName} too`
        : 'one of its imports is left out';
      leftOut.push({
        side: 'lean',
        name: module.path,
        reason: `${cause}, so check this file alone`,
      });
      continue;
    }
    modules.push(module);
    for (const { name } of own) owners.set(name, module);
  }
  return { modules, leftOut };
}

/** What `--save` wrote may lie among a model's files, and so may the proofs that import it. */
function withoutSavedPorts(project: Project): Project {
  const saved = new Set<string>();
  const modules = [...importClosure(project, project.keys()).values()];
  for (const module of modules) {
    if (isSavedPort(module) || module.imports.some((name) => saved.has(name))) {
      saved.add(module.name);
    }
  }
  return projectOf([...project.values()].filter(({ name }) => !saved.has(name)));
}

/** Such code can read a file or a clock, or change the process that imports it. */
const MAY_BE_IMPURE = /\b(?:unsafe|extern|(?:builtin_)?initialize)\b|\[\s*(?:builtin_)?init\b/;

export function mayBeImpure({ modules }: ModelProject): boolean {
  return modules.some(({ source }) => MAY_BE_IMPURE.test(withoutComments(source)));
}

/** What generated code needs at run time. The oracle imports it beside the model. */
export function wireModule(): Module {
  return { ...readModule(packagePath(PROGRAMS), 'GodelMirrorWire'), origin: 'generated' };
}

/** What a target brings to a compilation. */
export const modulesOf = ({ project }: Target): Project => withoutSavedPorts(project);

/** Compiles modules that can lie in one folder, with what the oracle imports beside them. */
export async function compileForOracle(
  toolchain: Toolchain,
  project: Project,
  onMiss: () => void,
): Promise<Plan> {
  const options = { wants: NO_WANTS, onMiss };
  const [own, wire] = await compileProjects(
    toolchain,
    [project, projectOf([wireModule()])],
    options,
  );
  return { jobs: [...own!.jobs, ...wire!.jobs], reported: own!.reported };
}

/**
 * One model, from a compilation that may hold others.
 * @throws InputError if a definition has errors; RunError if this Lean could not compile it.
 */
export function modelIn(
  { jobs, reported }: Plan,
  toolchain: Toolchain,
  [target, ...others]: readonly Target[],
): ModelProject {
  const names = modulesOf(target!);
  const isOurs = ({ module }: Job): boolean => names.has(module.name);
  const compiled = projectOf(jobs.map(({ module }) => module));
  const project = projectOf(Array.from(names.keys(), (name) => compiled.get(name)!));
  const wire = jobs.at(-1)!.module;
  const graph = new Graph(reportsOf({ jobs, reported: reported.filter(isOurs) }));
  const messages = readMessages(graph, circumstancesOf(toolchain, target!));
  refuseErrors(graph, messages);
  const { modules, leftOut } = withoutClashes(graph, project);
  const apart = others.flatMap((other) =>
    [...other.project.values()].filter((module) => !module.isDependency),
  );
  const files = [
    ...target!.leftOut,
    ...apart.map(({ path }) => ({
      file: path,
      reason: 'it has other sources, so check this file alone',
    })),
  ];
  const imported = projectOf([...modules, wire]);
  return {
    graph,
    brokenProofs: messages.problems
      .filter(({ kind }) => kind === 'error')
      .map((problem) => `a proof or test of the model is broken: ${describeProblem(problem)}`),
    trust: new Trust(graph, [], messages.failed),
    project: imported,
    jobs: jobs.filter(({ module }) => imported.has(module.name)),
    modules: modules.filter((module) => !module.isDependency),
    leftOut: [
      ...leftOut,
      ...files.map(({ file, reason }): LeftOut => ({ side: 'lean', name: file, reason })),
    ],
  };
}

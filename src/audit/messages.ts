import { dotted, type Module, rootOf } from '../lean/project.js';
import type { Command, Message } from '../lean/report.js';
import { bundledExcuse, type Excuse, prereleaseExcuse } from './blame.js';
import type { Limitation, Problem } from './findings.js';
import { type Declaration, type Graph, placeIn } from './graph.js';
import { Locator } from './locate.js';

/** What Lean's messages say of the author's files, kept apart from what they say of the toolchain. */
export interface MessageFindings {
  readonly problems: Problem[];
  readonly unjudged: Limitation[];
  /** Declarations with an error in them, and whose fault that error is. */
  readonly failed: Map<Declaration, 'author' | 'toolchain'>;
  /** The first place in each module at which the toolchain lost more than a proof. */
  readonly losses: Map<Module, Limitation>;
}

/** The Lean that ran, beside the one that the project asks for. */
export interface Circumstances {
  readonly isBundled: boolean;
  /** What the project names and what ran, if they differ. */
  readonly mismatch?: { readonly named: string; readonly running: string };
  /** The release of 4.28 that it names, where the bundled pre-release ran. */
  readonly release?: string;
}

const USES_SORRY = /^declaration uses .sorry./;
const EXITS = /^using .exit. to interrupt/;
const MISSING_IMPORT = /unknown module prefix|does not exist|missing (?:IR )?data file/;

function firstLine(text: string): string {
  return text.trim().split('\n')[0]!;
}

function versionExcuse({ mismatch }: Circumstances): Excuse | undefined {
  if (!mismatch) return undefined;
  const { named, running } = mismatch;
  return { cause: 'version', why: `it was written for ${named}, and this is Lean ${running}` };
}

function importFinding(
  graph: Graph,
  module: Module,
  error: string,
  circumstances: Circumstances,
): Problem | Limitation {
  const modules = [...graph.reports.keys()];
  const missing = module.imports.filter((name) => !modules.some((other) => other.name === name));
  const mistyped = missing.find((name) =>
    modules.some(
      (other) => other !== module && !other.isDependency && rootOf(other.name) === rootOf(name),
    ),
  );
  const place = placeIn(module);
  if (missing[0] && !mistyped) {
    const reason = `it imports ${dotted(missing[0])}, which this toolchain does not have`;
    return { ...place, cause: 'missing-package', reason };
  }
  if (!mistyped && (MISSING_IMPORT.test(error) || circumstances.mismatch || module.isDependency)) {
    const { cause = 'missing-package', why = 'its imports could not be loaded' } =
      versionExcuse(circumstances) ?? {};
    return { ...place, cause, reason: `${why}: ${firstLine(error)}` };
  }
  const message = mistyped ? `it imports ${dotted(mistyped)}, and there is no such file` : error;
  return { kind: 'error', declaration: dotted(module.name), ...place, message };
}

function excusesIn(
  graph: Graph,
  module: Module,
  locator: Locator,
  { release }: Circumstances,
): Map<Command | Message, Excuse> {
  const isAuthors = (name: string): boolean =>
    graph.declarations.some(
      ({ userName, kind }) =>
        kind === 'inductive' && `.${userName}`.endsWith(`.${name.split('.')[0]}`),
    );
  const errors = graph.reports.get(module)!.messages.filter(({ severity }) => severity === 'error');
  const byCommand = new Map<Command | Message, Excuse>();
  for (const error of errors) {
    const [command, declarations] = [
      locator.commandAt(error.position),
      locator.declarationsAt(error.position),
    ];
    const failure = {
      module,
      text: error.text,
      command,
      source: locator.sourceOf(command),
      declarations,
      isAuthors,
    };
    const excuse = bundledExcuse(failure) ?? (release && prereleaseExcuse(failure, release));
    // One error in a command brings others with it.
    if (excuse && !byCommand.has(command ?? error)) byCommand.set(command ?? error, excuse);
  }
  return byCommand;
}

function earlierLoss(
  graph: Graph,
  module: Module,
  { losses }: MessageFindings,
): Excuse | undefined {
  const [, loss] = [...losses].find(([other]) => graph.sees(module, other)) ?? [];
  return (
    loss && {
      cause: 'follows',
      why: `it may follow from what was not judged at ${loss.file}:${loss.line}`,
    }
  );
}

function crashFinding(
  graph: Graph,
  module: Module,
  crash: string,
  found: MessageFindings,
): Limitation {
  // Code that did not compile ends Lean when it is run, with words of a `sorry` that nobody wrote.
  const loss = crash.includes("executed 'sorry'") ? earlierLoss(graph, module, found) : undefined;
  const reason = `Lean stopped while checking it: ${loss?.why ?? crash}`;
  return { ...placeIn(module), cause: loss?.cause ?? 'stopped', reason };
}

function moduleFindings(
  graph: Graph,
  module: Module,
  circumstances: Circumstances,
  found: MessageFindings,
): void {
  const locator = new Locator(graph, module);
  const problem = (kind: 'error' | 'sorry', { position }: Message, message: string): void => {
    const declaration =
      locator.nameAt(position) ?? (kind === 'sorry' ? 'example' : dotted(module.name));
    found.problems.push({ kind, declaration, ...placeIn(module, position), message });
  };
  const byCommand = circumstances.isBundled
    ? excusesIn(graph, module, locator, circumstances)
    : undefined;
  const excused = new Set<Command>();
  const onError = (message: Message): void => {
    const { position, text } = message;
    const [command, declarations] = [locator.commandAt(position), locator.declarationsAt(position)];
    const source = locator.sourceOf(command);
    const excuse =
      versionExcuse(circumstances) ??
      byCommand?.get(command ?? message) ??
      earlierLoss(graph, module, found) ??
      (module.isDependency
        ? { cause: 'dependency', why: 'a dependency has an error here' }
        : undefined);
    for (const declaration of declarations) {
      if (!excuse || !found.failed.has(declaration)) {
        found.failed.set(declaration, excuse ? 'toolchain' : 'author');
      }
    }
    if (!excuse) return problem('error', message, text);
    if (command && excused.size === excused.add(command).size) return;
    const name = locator.nameAt(position);
    const reason = `${excuse.why}; ${name ? `of ${name}, ` : ''}Lean says: ${firstLine(text)}`;
    const limitation = { ...placeIn(module, position), cause: excuse.cause, reason };
    found.unjudged.push(limitation);
    const isOnlyProof =
      declarations.length > 0 &&
      declarations.every((one) => one.isProof && !one.typeUses.includes('sorryAx'));
    if (!isOnlyProof && !/^\s*(?:\/--[^]*?-\/\s*)?#/.test(source) && !found.losses.has(module)) {
      found.losses.set(module, limitation);
    }
  };

  for (const message of graph.reports.get(module)!.messages) {
    if (message.severity === 'error') onError(message);
    if (message.severity !== 'warning' || module.isDependency) continue;
    // A built file holds nothing of an `example`, so on the native route this warning is all there is.
    const isExample = locator.declarationsAt(message.position).length === 0;
    if (isExample && USES_SORRY.test(message.text)) problem('sorry', message, 'it uses sorry');
    if (EXITS.test(message.text)) {
      problem('error', message, '#exit leaves the rest of the file unchecked');
    }
  }
}

export function lakeNotes({ reports }: Graph): string[] {
  const warnings = [...reports.values()].flatMap(({ lakeWarnings = [] }) => lakeWarnings);
  return Array.from(new Set(warnings), (text) => `Lake warns: ${text}`);
}

export function readMessages(graph: Graph, circumstances: Circumstances): MessageFindings {
  const found: MessageFindings = {
    problems: [],
    unjudged: [],
    failed: new Map(),
    losses: new Map(),
  };
  for (const [module, { crash, blockedBy, importError }] of graph.reports) {
    if (crash) {
      found.unjudged.push(crashFinding(graph, module, crash, found));
    } else if (blockedBy) {
      found.unjudged.push({
        ...placeIn(module),
        cause: 'follows',
        reason: `it imports ${dotted(blockedBy)}, which could not be built`,
      });
    } else if (importError) {
      const finding = importFinding(graph, module, importError, circumstances);
      if ('kind' in finding) found.problems.push(finding);
      else found.unjudged.push(finding);
    } else moduleFindings(graph, module, circumstances, found);
  }
  return found;
}

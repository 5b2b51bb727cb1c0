import type { Module } from '../lean/project.js';
import {
  type Command,
  contains,
  type Message,
  type ModuleReport,
  type Position,
} from '../lean/report.js';
import type { Limitation, Problem } from './findings.js';
import { type Declaration, type Graph, placeIn } from './graph.js';

/** What Lean's messages say of the author's files, kept apart from what they say of the toolchain. */
export interface MessageFindings {
  readonly problems: Problem[];
  readonly unjudged: Limitation[];
  readonly uncompiled: Limitation[];
  /** Declarations that Lean filled in with `sorry` after an error, and whose fault that error is. */
  readonly failed: Map<Declaration, 'author' | 'toolchain'>;
}

/** The WebAssembly build ships the library without the helpers that compiled code calls. */
const LIBRARY_LIMIT =
  /Unknown constant `[^`]*(?:\._redArg|\.spec_\d|_private\.(?:Init|Std|Lean)\.)|has no executable code|[Cc]ould not find native implementation|\(interpreter\) unknown declaration/;
const NEEDS_NONCOMPUTABLE = /failed to compile definition.*'noncomputable'/s;
const MISSING_IMPORT = /unknown module prefix|does not exist|missing (?:IR )?data file/;

function firstLine(text: string): string {
  return text.trim().split('\n')[0]!;
}

function importFindings(graph: Graph, module: Module, error: string, found: MessageFindings): void {
  const modules = [...graph.reports.keys()];
  const rootOf = (name: string): string => name.split('/')[0]!;
  const missing = module.imports.filter((name) => !modules.some((other) => other.name === name));
  const mistyped = missing.find((name) =>
    modules.some((other) => other !== module && rootOf(other.name) === rootOf(name)),
  );
  if (!mistyped && (MISSING_IMPORT.test(error) || LIBRARY_LIMIT.test(error))) {
    const reason = missing[0]
      ? `it imports ${missing[0].replaceAll('/', '.')}, which this toolchain does not have`
      : `its imports could not be loaded: ${firstLine(error)}`;
    found.unjudged.push({ ...placeIn(module), reason });
    return;
  }
  const message = mistyped
    ? `it imports ${mistyped.replaceAll('/', '.')}, and there is no such file`
    : error;
  found.problems.push({
    kind: 'error',
    declaration: module.name.replaceAll('/', '.'),
    ...placeIn(module),
    message,
  });
}

function moduleFindings(
  graph: Graph,
  module: Module,
  report: ModuleReport,
  isWasm: boolean,
  found: MessageFindings,
): void {
  const authored = graph.declarations.filter(
    (declaration) => declaration.module === module && declaration.range,
  );
  const commandAt = (position: Position): Command | undefined =>
    report.commands.findLast(({ range }) => contains(range, position));
  const declaredAt = (position: Position): Declaration[] => {
    const own = authored.filter(({ range }) => contains(range!, position));
    const command = commandAt(position);
    return own.length > 0 || !command
      ? own
      : authored.filter(({ range }) => contains(command.range, range!.start));
  };
  const problem = (kind: Problem['kind'], { position }: Message, message: string): void => {
    const unnamed = kind === 'sorry' ? 'example' : module.name.replaceAll('/', '.');
    const declaration =
      declaredAt(position)[0]?.userName ?? commandAt(position)?.declares ?? unnamed;
    found.problems.push({ kind, declaration, ...placeIn(module, position), message });
  };
  const limitation = ({ position, text }: Message): Limitation => ({
    ...placeIn(module, position),
    reason: `this toolchain cannot compile or run the code here: ${firstLine(text)}`,
  });
  // What the toolchain left uncompiled looks `noncomputable` to the modules that import it.
  const inheritsLimit = found.uncompiled.some(({ file }) =>
    [...graph.reports.keys()].some((other) => other.path === file && graph.sees(module, other)),
  );
  const isLimit = ({ text }: Message): boolean =>
    isWasm &&
    (LIBRARY_LIMIT.test(text) ||
      ((inheritsLimit || found.uncompiled.at(-1)?.file === module.path) &&
        NEEDS_NONCOMPUTABLE.test(text)));

  const errors = report.messages.filter(({ severity }) => severity === 'error');
  const samePlace = (a: Message, b: Message): boolean =>
    a.position.line === b.position.line && a.position.column === b.position.column;
  for (const message of report.strictMessages) {
    if (message.severity !== 'error' || errors.some((error) => samePlace(error, message))) continue;
    const isDefinition = declaredAt(message.position).length > 0;
    if (isLimit(message))
      (isDefinition ? found.uncompiled : found.unjudged).push(limitation(message));
    // Any other error that went away on the second pass only followed from a failure to compile.
    else if (message.text.includes('failed to compile')) problem('error', message, message.text);
  }
  for (const message of errors) {
    const cause = isLimit(message) ? 'toolchain' : 'author';
    if (cause === 'toolchain') found.unjudged.push(limitation(message));
    else problem('error', message, message.text);
    for (const declaration of declaredAt(message.position)) found.failed.set(declaration, cause);
  }
  for (const message of report.messages.filter(({ severity }) => severity === 'warning')) {
    // An `example` leaves nothing in the environment but this warning.
    if (/^declaration uses .sorry./.test(message.text) && declaredAt(message.position).length === 0)
      problem('sorry', message, 'it uses sorry');
    if (/^using .exit. to interrupt/.test(message.text))
      problem('error', message, '#exit leaves the rest of the file unchecked');
  }
}

export function readMessages(graph: Graph, isWasm: boolean): MessageFindings {
  const found: MessageFindings = { problems: [], unjudged: [], uncompiled: [], failed: new Map() };
  for (const [module, report] of graph.reports) {
    if (report.crash)
      found.unjudged.push({
        ...placeIn(module),
        reason: `Lean stopped while checking it: ${report.crash}`,
      });
    else if (report.importError) importFindings(graph, module, report.importError, found);
    else moduleFindings(graph, module, report, isWasm, found);
  }
  return found;
}

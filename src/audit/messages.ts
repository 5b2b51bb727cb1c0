import { dotted, type Module } from '../lean/project.js';
import type { Message } from '../lean/report.js';
import type { Limitation, Problem } from './findings.js';
import { type Declaration, type Graph, placeIn } from './graph.js';
import { Locator } from './locate.js';

/** What Lean's messages say of the author's files, kept apart from what they say of the toolchain. */
export interface MessageFindings {
  readonly problems: Problem[];
  readonly unjudged: Limitation[];
  /** Declarations that Lean filled in with `sorry` after an error, and whose fault that error is. */
  readonly failed: Map<Declaration, 'author' | 'toolchain'>;
}

const STUCK_UNFOLDING = /did not reduce to|not definitionally equal|^Type mismatch\s+rfl\b/;
const USES_SORRY = /^declaration uses .sorry./;
const EXITS = /^using .exit. to interrupt/;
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
  if (!mistyped && MISSING_IMPORT.test(error)) {
    const reason = missing[0]
      ? `it imports ${dotted(missing[0])}, which this toolchain does not have`
      : `its imports could not be loaded: ${firstLine(error)}`;
    found.unjudged.push({ ...placeIn(module), reason });
    return;
  }
  const message = mistyped ? `it imports ${dotted(mistyped)}, and there is no such file` : error;
  found.problems.push({
    kind: 'error',
    declaration: dotted(module.name),
    ...placeIn(module),
    message,
  });
}

/** A proof by computation may have failed only because the library left out a definition's body. */
function hiddenBody(
  { position, text }: Message,
  [declaration]: readonly Declaration[],
): Limitation | undefined {
  // `noConfusion` only ever builds proofs, and no computation looks into those.
  const hidden = declaration?.hiddenDefinitions.find((name) => !name.includes('noConfusion'));
  if (!declaration || !hidden || !STUCK_UNFOLDING.test(text)) return undefined;
  const reason = `this toolchain cannot unfold ${hidden}, which may be why ${declaration.userName} fails: ${firstLine(text)}`;
  return { ...placeIn(declaration.module, position), reason };
}

function moduleFindings(
  graph: Graph,
  module: Module,
  isWasm: boolean,
  found: MessageFindings,
): void {
  const { messages } = graph.reports.get(module)!;
  const locator = new Locator(graph, module);
  const problem = (kind: 'error' | 'sorry', { position }: Message, message: string): void => {
    const declaration =
      locator.nameAt(position) ?? (kind === 'sorry' ? 'example' : dotted(module.name));
    found.problems.push({ kind, declaration, ...placeIn(module, position), message });
  };
  for (const error of messages.filter(({ severity }) => severity === 'error')) {
    const declarations = locator.declarationsAt(error.position);
    const limit = isWasm && hiddenBody(error, declarations);
    if (limit) found.unjudged.push(limit);
    else problem('error', error, error.text);
    for (const declaration of declarations) {
      found.failed.set(declaration, limit ? 'toolchain' : 'author');
    }
  }
  for (const warning of messages.filter(({ severity }) => severity === 'warning')) {
    // An `example` leaves nothing in the environment but this warning.
    const isExample = locator.declarationsAt(warning.position).length === 0;
    if (isExample && USES_SORRY.test(warning.text)) problem('sorry', warning, 'it uses sorry');
    if (EXITS.test(warning.text)) {
      problem('error', warning, '#exit leaves the rest of the file unchecked');
    }
  }
}

export function readMessages(graph: Graph, isWasm: boolean): MessageFindings {
  const found: MessageFindings = { problems: [], unjudged: [], failed: new Map() };
  for (const [module, report] of graph.reports) {
    if (report.crash) {
      found.unjudged.push({
        ...placeIn(module),
        reason: `Lean stopped while checking it: ${report.crash}`,
      });
    } else if (report.importError) importFindings(graph, module, report.importError, found);
    else moduleFindings(graph, module, isWasm, found);
  }
  return found;
}

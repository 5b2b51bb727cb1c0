/** Where Lean gave no declarations to judge, a `sorry` or an axiom still shows in the text. */
import { dotted, type Module, withoutComments } from '../../lean/project.js';
import { contains, type Position } from '../../lean/report.js';
import type { Limitation, Problem } from '../findings.js';
import { type Graph, placeIn } from '../graph.js';
import { lastDeclaredIn, Locator } from '../locate.js';

const SORRY = /(?<![\p{L}\p{N}_.'`«]|`\(.*)(?:sorry|admit)(?![\p{L}\p{N}_.'?!])/gu;
const AXIOM = /(?<=^(?:@\[.*\] *)?(?:(?:private|protected|public) +)*)axiom +([^\s:({[]+)/gm;

function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

function inText(module: Module, allowed: (axiom: string) => boolean): (Problem & Position)[] {
  const text = withoutComments(module.source).replace(/'"'|"(?:[^"\\]|\\[^])*"/g, (found) =>
    found.replace(/[^\n]/g, ' '),
  );
  const sorries = Array.from(text.matchAll(SORRY), ({ index }): Problem => {
    const declaration = lastDeclaredIn(text.slice(0, index)) ?? dotted(module.name);
    return {
      kind: 'sorry',
      declaration,
      ...placeIn(module, positionAt(text, index)),
      message: 'sorry is written here',
    };
  });
  const axioms = Array.from(text.matchAll(AXIOM), ({ 1: name, index }): Problem => ({
    kind: 'axiom',
    declaration: name!,
    ...placeIn(module, positionAt(text, index)),
    message: 'this axiom is not on the allow-list',
  }));
  return [...sorries, ...axioms.filter(({ declaration }) => !allowed(declaration))];
}

/** Those in commands or files that were not judged, and in examples that only the text shows. */
export function writtenProblems(
  graph: Graph,
  unjudged: readonly Limitation[],
  reported: readonly Problem[],
  allowedAxioms: readonly string[],
): Problem[] {
  const allowed = (name: string): boolean =>
    allowedAxioms.some((full) => `.${full}`.endsWith(`.${name}`));
  return [...graph.reports].flatMap(([module, { commands, constants }]) => {
    const limits = unjudged.filter(({ file }) => file === module.path);
    if (module.isDependency || (limits.length === 0 && commands.length > 0)) return [];
    const locator = new Locator(graph, module);
    const own = reported.filter(({ file }) => file === module.path);
    return inText(module, allowed).filter((found) => {
      const range = locator.commandAt(found)?.range;
      const isLike = ({ kind, declaration }: Problem): boolean =>
        kind === found.kind && `.${declaration}`.endsWith(`.${found.declaration}`);
      if (
        own.some((other) =>
          range ? other.kind === found.kind && contains(range, other) : isLike(other),
        )
      ) {
        return false;
      }
      if (range) return limits.some((limit) => contains(range, limit));
      return limits.length > 0 || constants.length === 0 || found.declaration === 'example';
    });
  });
}

/** The Lean that is put to the kernel: our library, a port's translation with its claims, and their proofs. */
import { joinModules } from '../../lean/program.js';
import { makeModule, type Module } from '../../lean/project.js';
import { groupsOf } from '../groups.js';
import { comment, identifier, NAMESPACE } from '../lean-source.js';
import { codeOf, type Definitions, type Translated } from '../translation.js';

export const SEMANTICS = 'GodelMirrorJs';
export const RUNNER = 'GodelMirrorJsCases';
export const TACTICS = 'GodelMirrorJsTactics';
export const PORT = 'GodelMirrorPortClaims';
export const PROOFS = 'GodelMirrorPortProofs';

const PROGRAMS = 'src/prove/programs';

/** In thousands of heartbeats, for one theorem. */
const BUDGET = 400_000;

export function generated(name: string, lines: readonly string[]): Module {
  return { ...makeModule(name, `${name}.lean`, `${lines.join('\n')}\n`), origin: 'generated' };
}

/** One of our Lean files and all that it imports, as one. Each start of Lean, and each import, costs seconds. */
export function joined(root: string, without: readonly string[] = []): string[] {
  return joinModules([PROGRAMS], [root], without);
}

export function library(): Module[] {
  return [
    generated(SEMANTICS, joined(SEMANTICS)),
    generated(RUNNER, joined('Cases', [SEMANTICS])),
    generated(TACTICS, joined('Tactics', [SEMANTICS])),
  ];
}

export function importLine(name: string): string {
  return `import ${name.split('/').map(identifier).join('.')}`;
}

/** The start of a file of ours. A theorem has to be checked before the next can know whether it holds. */
export function heading(imports: readonly string[]): string[] {
  const options = [
    'autoImplicit false',
    'linter.all false',
    'linter.unusedVariables false',
    'Elab.async false',
    'maxRecDepth 4000',
    `maxHeartbeats ${BUDGET}`,
  ];
  return [
    ...imports.map(importLine),
    '',
    ...options.map((option) => `set_option ${option}`),
    '',
    `namespace ${NAMESPACE}`,
    '',
  ];
}

/** `nameOf` says what to call a file in a comment. */
export function translationLines(
  { all, definitions }: { readonly all: readonly Translated[]; readonly definitions: Definitions },
  nameOf: (file: string) => string,
): string[] {
  return groupsOf(codeOf(definitions, ...all)).flatMap((group) => {
    const isRecursive = group.length > 1 || group[0]!.calls.includes(group[0]!.name);
    const lines = group.flatMap(({ file, line, lines: own }) => [
      comment(`${nameOf(file)}:${line}`),
      ...own,
      ...(isRecursive ? ['partial_fixpoint'] : []),
    ]);
    return [...(group.length > 1 ? ['mutual', ...lines, 'end'] : lines), ''];
  });
}

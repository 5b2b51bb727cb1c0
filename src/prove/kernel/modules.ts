/** The Lean that is put to the kernel: our library, a port's translation with its claims, and their proofs. */
import {
  importClosure,
  listModules,
  makeModule,
  type Module,
  projectOf,
  readModule,
} from '../../lean/project.js';
import { packagePath } from '../../system/package.js';
import type { Claim } from '../statement/claim.js';
import { groupsOf } from '../groups.js';
import { comment, identifier, NAMESPACE } from '../lean-source.js';
import { type Definitions, reachedFrom } from '../translation.js';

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
  const folder = packagePath(PROGRAMS);
  const all = projectOf(listModules(folder).map((name) => readModule(folder, name)));
  const sources = [...importClosure(all, [root]).values()]
    .filter(({ name }) => !without.includes(name))
    .map(({ source }) => source);
  const imports = [
    ...without,
    ...(sources.some((source) => /^import Lean$/m.test(source)) ? ['Lean'] : []),
  ];
  return [
    ...imports.map((name) => `import ${name}`),
    ...sources.map((source) => `section\n${source.replace(/^import .*\n/gm, '')}end`),
  ];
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
  {
    all,
    definitions,
  }: { readonly all: readonly Pick<Claim, 'port' | 'where'>[]; readonly definitions: Definitions },
  nameOf: (file: string) => string,
): string[] {
  const used = reachedFrom(
    definitions,
    all.flatMap(({ port, where }) => (where ? [port, where] : [port])),
  );
  return groupsOf(used).flatMap((group) => {
    const isRecursive = group.length > 1 || group[0]!.calls.includes(group[0]!.name);
    const lines = group.flatMap(({ file, line, lines: own }) => [
      comment(`${nameOf(file)}:${line}`),
      ...own,
      ...(isRecursive ? ['partial_fixpoint'] : []),
    ]);
    return [...(group.length > 1 ? ['mutual', ...lines, 'end'] : lines), ''];
  });
}

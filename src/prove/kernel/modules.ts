/** The Lean that is put to the kernel: our library, a port's translation with its claims, and their proofs. */
import { joinModules } from '../../lean/program.js';
import { makeModule, type Module } from '../../lean/project.js';
import { sha256 } from '../../system/hash.js';
import { moduleText, NAMESPACE } from '../lean-source.js';

export const SEMANTICS = 'GodelMirrorJs';
export const RUNNER = 'GodelMirrorJsCases';
export const TACTICS = 'GodelMirrorJsTactics';
/** It imports every claim, and the proofs that were found. Proofs by hand get it in place of a saved file. */
export const PORT = 'GodelMirrorPortClaims';

/** Our tactics import only part of it, and a proof by hand may use any. */
export const ALL_OF_LEAN = 'Lean';

const PROGRAMS = 'src/prove/programs';

/** In thousands of heartbeats, for one theorem. */
const BUDGET = 400_000;

export function generated(name: string, lines: readonly string[]): Module {
  return { ...makeModule(name, `${name}.lean`, `${lines.join('\n')}\n`), origin: 'generated' };
}

/** The name of a module that is about one thing. It differs from all others even where case does not count. */
export function nameFor(role: string, subject: string): string {
  return `${NAMESPACE}${role}_${subject.replace(/[^A-Za-z\d]/g, '').slice(0, 40)}_${sha256(subject).slice(0, 6)}`;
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
  return `import ${moduleText(name)}`;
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

import type { Semantics } from '../../calculus/reduction/semantics.js';
import type { Law } from '../../claims/solver/theory.js';
import { leanBinder, leanText } from '../../claims/language/to-lean.js';
import { DEVELOPMENT } from '../../conformance/exporter/development.js';
import { type Module, readModule } from '../../lean/project.js';
import type { Toolchain } from '../../lean/toolchain.js';
import { packagePath } from '../../system/package.js';
import type { Accepted } from '../../audit/accepted.js';
import { acceptedTheorems, generatedModule } from '../generated.js';

/** The lemmas behind the solver's laws. They lie outside the development, so `verify` is spared. */
function lawModules(): Module[] {
  return ['Families', 'Laws', 'Tactics'].map((name) => ({
    ...readModule(packagePath('src/paper/certify/programs'), name),
    origin: 'generated',
  }));
}

export function lawTheorem(semantics: Semantics, { name, variables, statement }: Law): string {
  const heading = ['theorem', name, ...variables.map(leanBinder)].join(' ');
  return `${heading} :\n    ${leanText(semantics, statement)} := by mirror_law\n`;
}

/** Which of these theorems the kernel accepts. They may use the tactics of the solver's proofs. */
export function acceptedWithLaws(
  toolchain: Toolchain,
  theorems: readonly string[],
): Promise<Map<string, Accepted>> {
  const module = generatedModule('Conjectures', 'Tactics', theorems);
  return acceptedTheorems(toolchain, DEVELOPMENT, module, lawModules());
}

/** A file of theorems that needs only the development: if they cite laws, the lemmas come too. */
export function standalone(theorems: readonly string[], citesLaws: boolean): string {
  const lemmas = citesLaws
    ? lawModules().map(({ source }) => source.replace(/^import.*\s*/, ''))
    : [];
  const body = [...lemmas, ...theorems];
  return generatedModule('Conjectures', 'GodelMirror.Theorems.Automation', body).source;
}

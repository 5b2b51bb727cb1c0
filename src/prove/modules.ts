/** The Lean that is put to the kernel: our library, a port's translation with its claims, and their proofs. */
import {
  importClosure,
  listModules,
  makeModule,
  type Module,
  projectOf,
  readModule,
} from '../lean/project.js';
import { packagePath } from '../system/package.js';
import type { Claim } from './claims/claim.js';
import { groupsOf } from './groups.js';
import { comment, identifier, NAMESPACE } from './lean-source.js';
import { type Definitions, reachedFrom } from './translation.js';

export const SEMANTICS = 'GodelMirrorJs';
export const RUNNER = 'GodelMirrorJsCases';
export const TACTICS = 'GodelMirrorJsTactics';
export const PORT = 'GodelMirrorPortClaims';
export const PROOFS = 'GodelMirrorPortProofs';

const PROGRAMS = 'src/prove/programs';

/** In thousands of heartbeats, for one theorem. */
const BUDGET = 400_000;

/** If no bound as low as the first can be proved, the others are not tried. */
const LEAST_BOUND = 1000;
const BOUNDS = [1e15, 1e12, 1e9, 1e6];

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

export interface Attempt {
  readonly claim: Claim;
  readonly name: string;
  readonly statement: string;
  readonly bound?: number;
  /** It is tried only if all of these were proved, and none of `better`. */
  readonly needs: readonly string[];
  readonly better: readonly string[];
}

/** Each is tried only if none before it that says more was proved. */
export function attemptsAt(claim: Claim, ending = ''): Attempt[] {
  const { stem, always, inRange, upTo } = claim;
  const attempt = (kind: string, statement: string, more: Partial<Attempt> = {}): Attempt => ({
    claim,
    name: `${stem}_${kind}${ending}`,
    statement,
    needs: [],
    better: [],
    ...more,
  });
  const whole = attempt('agrees', always);
  if (!inRange) return [whole];
  const ranged = attempt('agrees_in_range', inRange, { better: [whole.name] });
  if (!upTo) return [whole, ranged];
  const bounded = (bound: number, needs: string[], better: string[]): Attempt =>
    attempt(`agrees_up_to_${bound}`, `${upTo} ${bound}`, { bound, needs, better });
  const least = bounded(LEAST_BOUND, [ranged.name], []);
  const ladder: Attempt[] = [];
  for (const bound of BOUNDS) {
    ladder.push(
      bounded(
        bound,
        [least.name],
        ladder.map(({ name }) => name),
      ),
    );
  }
  return [whole, ranged, least, ...ladder];
}

/** The claims about what a function calls. */
export function calleesOf(
  claim: Claim,
  claims: readonly Claim[],
  definitions: Definitions,
): Claim[] {
  const reached = new Set(reachedFrom(definitions, [claim.port]).map(({ name }) => name));
  return claims.filter(
    (other) => other.port !== claim.port && other.isWhole && reached.has(other.port),
  );
}

/** Each after those that it calls. */
export function calleesFirst(claims: readonly Claim[], definitions: Definitions): Claim[] {
  const sizes = new Map(
    claims.map((claim) => [claim, reachedFrom(definitions, [claim.port]).length]),
  );
  return claims.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!);
}

export function theoremLine({ name, statement }: Attempt, lemmas: readonly string[]): string {
  return `theorem ${name} : ${statement} := by prove_port [${lemmas.join(', ')}]`;
}

export function attemptLine(attempt: Attempt, lemmas: readonly string[]): string {
  return `#attempt [${attempt.needs.join(', ')}] [${attempt.better.join(', ')}] ${theoremLine(attempt, lemmas)}`;
}

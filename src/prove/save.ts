/** `--save`: the translation and its theorems as Lean for a person to read, and to import. */
import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { Setting } from '../lean/load/setting.js';
import { nameFrom } from '../lean/load/lake-package.js';
import { isSavedPort, SAVED_PORT } from '../lean/project.js';
import type { Proof } from './proof.js';
import { InputError } from '../system/errors.js';
import { upFrom } from '../system/files/paths.js';
import { readText } from '../system/files/read-text.js';
import { writeFiles } from '../system/files/write-files.js';
import type { Claim } from './statement/claim.js';
import type { Kernel } from './kernel/kernel.js';
import { comment, NAMESPACE } from './lean-source.js';
import { attemptsAt, calleesFirst, lemmasFor, theoremLine } from './kernel/attempts.js';
import { heading, joined, SEMANTICS, translationLines } from './kernel/modules.js';
import { NOT_FOUND } from './status.js';

const libraryBeside = (path: string): string => join(dirname(path), `${SEMANTICS}.lean`);

/** @throws InputError if saving would replace a file that we did not write. */
export function refuseToOverwrite(path: string): void {
  if (!path.endsWith('.lean') || libraryBeside(path) === join(path)) {
    throw new InputError(
      'usage',
      `--save takes a .lean file other than ${SEMANTICS}.lean, and not ${path}`,
    );
  }
  const other = [path, libraryBeside(path)].find(
    (file) => existsSync(file) && !isSavedPort({ source: readText(file) }),
  );
  if (other) {
    throw new InputError('file', `${other} was not written by --save, and is left as it is`);
  }
}

function theoremLines(claim: Claim, kernel: Kernel, { status, reason }: Proof): string[] {
  const { claims } = kernel.submission;
  const foundFor = (one: Claim): string[] =>
    kernel.theoremsOf(one).flatMap(({ attempt }) => attempt?.name ?? []);
  const found = new Set(claims.all.flatMap(foundFor));
  const lemmas = lemmasFor(claim, claims.all, claims).filter((name) => found.has(name));
  const lines = attemptsAt(claim)
    .filter(({ name }) => found.has(name))
    .map((attempt) => theoremLine(attempt, lemmas));
  const advice = [
    'A proof by hand goes in a file that imports this one, which `--proofs` then names:',
    `  theorem ${claim.stem}_by_hand : ${NAMESPACE}.${claim.inRange ?? claim.always} := by`,
    `    run_port [${lemmas.map((name) => `${NAMESPACE}.${name}`).join(', ')}]`,
  ];
  const isOpen = reason.startsWith(NOT_FOUND);
  return [
    ...[`${claim.name} is ${status}: ${reason}.`, ...(isOpen ? advice : [])].map(comment),
    ...lines,
    '',
  ];
}

/** The name by which the saved file imports the library beside it. */
function libraryName(path: string, imports: readonly string[]): string {
  const library = libraryBeside(path);
  const place = new Setting(dirname(path)).lake?.placeOf(library);
  const root = upFrom(dirname(path)).find((folder) =>
    imports.some((name) => existsSync(join(folder, `${name}.lean`))),
  );
  return place?.name ?? (root === undefined ? SEMANTICS : nameFrom(root, library));
}

/** Gives a note of what it wrote. */
export function save(path: string, kernel: Kernel, proofs: ReadonlyMap<string, Proof>): string {
  const { imports, claims } = kernel.submission;
  const left = [...proofs].filter(([name]) => !claims.all.some((claim) => claim.name === name));
  const section = (title: string): string[] => [`/-! ## ${title} -/`, ''];
  const lines = [
    SAVED_PORT,
    ...heading([...imports, libraryName(path, imports)]),
    ...section('The port, translated'),
    ...translationLines(claims, (file) => relative(dirname(path), file)),
    ...section("The model's values, as the port has them"),
    ...claims.writersSource,
    ...section('What is claimed'),
    ...claims.all.flatMap((claim) => [...claim.lines, '']),
    ...section('What is proved'),
    ...calleesFirst(claims.all, claims.definitions).flatMap((claim) =>
      theoremLines(claim, kernel, proofs.get(claim.name)!),
    ),
    ...left.map(([name, { status, reason }]) => comment(`${name} is ${status}: ${reason}.`)),
    `end ${NAMESPACE}`,
  ];
  const text = (all: readonly string[]): string => `${all.join('\n')}\n`;
  writeFiles([
    [libraryBeside(path), text([SAVED_PORT, ...joined('Tactics')])],
    [path, text(lines)],
  ]);
  return `wrote ${path}, and beside it ${SEMANTICS}.lean, which it imports`;
}

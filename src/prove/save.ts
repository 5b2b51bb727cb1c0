/** `--save`: the translation and its theorems as Lean for a person to read, and to import. */
import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { Setting } from '../lean/load/setting.js';
import { nameFrom } from '../lean/load/lake-package.js';
import { SAVED_PORT } from '../lean/project.js';
import type { Proof } from './proof.js';
import { upFrom } from '../system/files/paths.js';
import { writeFiles } from '../system/files/write-files.js';
import type { Claim } from './statement/claim.js';
import type { Kernel } from './kernel/kernel.js';
import { comment, NAMESPACE } from './lean-source.js';
import { attemptsAt, calleesFirst, lemmasFor, theoremLine } from './kernel/attempts.js';
import { ALL_OF_LEAN, heading, importLine, joined, SEMANTICS } from './kernel/modules.js';
import type { Piece } from './pieces.js';
import { libraryBeside } from './saved-file.js';
import { NOT_FOUND } from './status.js';

function theoremLines(claim: Claim, kernel: Kernel, { status, reason }: Proof): string[] {
  const { claims } = kernel.submission;
  const foundFor = (one: Claim): string[] =>
    kernel.theoremsOf(one).flatMap(({ attempt }) => attempt?.name ?? []);
  const found = new Set(claims.all.flatMap(foundFor));
  const lemmas = lemmasFor(claim, claims.all).filter((name) => found.has(name));
  const lines = attemptsAt(claim)
    .filter(({ name }) => found.has(name))
    .map((attempt) => theoremLine(attempt, lemmas));
  const advice = [
    'A proof by hand goes in a file that imports this one, which `--proofs` then names:',
    `  theorem ${claim.stem}_by_hand : ${NAMESPACE}.${claim.inRange ?? claim.always} := by`,
    `    run_port [${lemmas.map((name) => `${NAMESPACE}.${name}`).join(', ')}]`,
  ];
  const isOpen = reason.startsWith(NOT_FOUND) && kernel.theoremsOf(claim).length === 0;
  const verdict = claim.spelling ? [] : [`${claim.name} is ${status}: ${reason}.`];
  return [...[...verdict, ...(isOpen ? advice : [])].map(comment), ...lines, ''];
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

function linesOf(pieces: ReadonlyMap<string, Piece>): string[] {
  return [...new Set(pieces.values())].flatMap(({ lines }) => [...lines, '']);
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
    ...linesOf(claims.program.pieces((file) => relative(dirname(path), file))),
    ...section("The model's values, as the port has them"),
    ...linesOf(claims.writerPieces),
    ...section('What is claimed'),
    ...claims.all.flatMap((claim) => [comment(claim.name), ...claim.lines, '']),
    ...section('What is proved'),
    ...calleesFirst(claims.all).flatMap((claim) =>
      theoremLines(claim, kernel, proofs.get(claim.name)!),
    ),
    ...left.map(([name, { status, reason }]) => comment(`${name} is ${status}: ${reason}.`)),
    `end ${NAMESPACE}`,
  ];
  const text = (all: readonly string[]): string => `${all.join('\n')}\n`;
  writeFiles([
    [libraryBeside(path), text([SAVED_PORT, importLine(ALL_OF_LEAN), ...joined('Tactics')])],
    [path, text(lines)],
  ]);
  return `wrote ${path}, and beside it ${SEMANTICS}.lean, which it imports`;
}

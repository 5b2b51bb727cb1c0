import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../calculus/errors.js';
import { SEMANTICS, type Semantics } from '../calculus/semantics.js';
import { sha256 } from '../system/hash.js';
import { packagePath } from '../system/package.js';
import { readText } from '../system/read-text.js';
import { formatDocument, parseChecked, readDocument } from './schemas.js';

export const FIXTURES = packagePath('fixtures');
export const MANIFEST = 'manifest.json';

export const FIXTURE_NAMES = [
  ...SEMANTICS,
  'terms',
  'runs',
  'equivalence',
  'order',
  'four',
  'sentences',
  'circular',
] as const;

export type FixtureName = (typeof FIXTURE_NAMES)[number];

/** The text of each fixture file. */
export type FixtureTexts = Readonly<Record<FixtureName, string>>;

export interface Manifest {
  readonly toolchain: string;
  readonly sourceHash: string;
  readonly files: Readonly<Record<string, { readonly cases: number; readonly sha256: string }>>;
}

export interface Line<T = unknown> {
  /** `PATH:LINE`. */
  readonly place: string;
  readonly value: T;
}

/**
 * Whether a folder can be stale. A user's own is judged by its hashes and its answers, since our
 * sources move on with every release, unless they name the sources to hold it against.
 */
export function followsSources(folder: string, namedRoot: string | undefined): boolean {
  return namedRoot !== undefined || resolve(folder) === FIXTURES;
}

export function fileOf(name: FixtureName): string {
  return `${name}.jsonl`;
}

export function isSemantics(name: string): name is Semantics {
  return (SEMANTICS as readonly string[]).includes(name);
}

/** The lines that hold a case. Blank ones, which editors add and drop, do not count. */
export function caseLines(text: string): string[] {
  return text.split('\n').flatMap((line) => line.trim() || []);
}

function describe(text: string): Manifest['files'][string] {
  const lines = caseLines(text);
  return { cases: lines.length, sha256: sha256([...lines, ''].join('\n')) };
}

export function parseLines<T>(name: FixtureName, text: string, path: string): Line<T>[] {
  const schema = isSemantics(name) ? 'trace' : name;
  return text.split('\n').flatMap((line, index) => {
    const place = `${path}:${index + 1}`;
    return line.trim() ? [{ place, value: parseChecked<T>(schema, line, place) }] : [];
  });
}

export function formatManifest(texts: FixtureTexts, origin: Omit<Manifest, 'files'>): string {
  const files = Object.fromEntries(
    FIXTURE_NAMES.map((name) => [fileOf(name), describe(texts[name])]),
  );
  return formatDocument('manifest', { ...origin, files });
}

export function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) {
    throw new InputError(
      'file',
      `${path} is missing; \`godel-mirror fixtures --out DIR\` writes a set of fixtures`,
    );
  }
  return readDocument('manifest', path);
}

/** The text of one file, or `undefined`, and how it departs from the manifest if it does. */
export function readFixture(
  folder: string,
  manifest: Manifest,
  name: FixtureName,
): { path: string; text?: string; fault?: string } {
  const path = join(folder, fileOf(name));
  if (!existsSync(path)) return { path, fault: `${path} is missing` };
  const text = readText(path);
  const [found, listed] = [describe(text), manifest.files[fileOf(name)]];
  if (found.sha256 === listed?.sha256) return { path, text };
  const how =
    listed && found.cases < listed.cases
      ? `is truncated: it has ${found.cases} of the ${listed.cases} cases that Lean wrote`
      : 'was edited: it does not have the hash that the manifest records';
  return { path, text, fault: `${path} ${how}` };
}

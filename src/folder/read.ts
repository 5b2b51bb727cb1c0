import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../system/errors.js';
import { sha256 } from '../system/hash.js';
import { cleanText, readBytes } from '../system/files/read-text.js';
import type { CaseStream } from '../values/case.js';
import type { ModelFunction } from '../values/model-function.js';
import { fromJson } from '../shapes/read.js';
import { link } from '../values/type.js';
import { LINE_FEED, readCases } from './cases.js';
import {
  type ExportedFunction,
  hashText,
  isUnchanged,
  MANIFEST,
  type Manifest,
  readManifest,
  TYPES,
} from './manifest.js';

export type FolderFunction = ModelFunction &
  Omit<ExportedFunction, 'signature' | 'unanswered'> &
  Pick<CaseStream, 'unanswered'>;

/** Whether a path is meant as an exported folder, even a damaged one, and not as Lean sources. */
export function isExported(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return false;
  const names = readdirSync(path);
  const hasCases = names.some((name) => name.endsWith('.jsonl'));
  const hasLean = names.some((name) => /\.lean$|^lakefile\./.test(name));
  return !hasLean && (hasCases || names.includes(MANIFEST));
}

/** A folder that `model export` wrote. Nothing here needs Lean. */
export class ExportedModel {
  readonly manifest: Manifest;
  readonly modelFunctions: readonly FolderFunction[];

  constructor(readonly folder: string) {
    this.manifest = readManifest(folder);
    this.modelFunctions = this.manifest.functions.map((stored) => {
      try {
        const signature = link(stored.signature);
        const unanswered = stored.unanswered?.map((one) => ({
          input: fromJson(signature.input, one.arguments),
          reason: one.reason,
        }));
        const choices = stored.choices?.map((one) => ({ ...one, file: join(folder, one.file) }));
        return { ...stored, file: join(folder, stored.file), signature, choices, unanswered };
      } catch {
        throw new InputError(
          'format',
          `${join(folder, MANIFEST)}: the signature of ${stored.name} is damaged`,
        );
      }
    });
  }

  functionNamed(name: string): FolderFunction {
    return this.modelFunctions.find((one) => one.name === name)!;
  }

  /** One of its files in clean UTF-8 if it is as Lean wrote it, or else what is wrong. */
  private read(name: string, cases?: number): { bytes: Buffer } | { fault: string } {
    const path = join(this.folder, name);
    if (!existsSync(path)) return { fault: `${path} is missing` };
    const bytes = readBytes(path);
    const recorded = this.manifest.files.find((file) => file.path === name)?.sha256;
    // One that nothing has saved again needs no cleaning, which takes longer than hashing does.
    if (bytes.at(-1) === LINE_FEED && sha256(bytes.subarray(0, -1)) === recorded) return { bytes };
    const text = cleanText(bytes, path);
    if (hashText(text) === recorded) return { bytes: Buffer.from(text) };
    const found = text.match(/^.*\S/gm)?.length ?? 0;
    return {
      fault:
        cases !== undefined && found < cases
          ? `${path} is cut short: it has ${found} of the ${cases} cases that Lean wrote`
          : `${path} was edited: it does not have the hash that the manifest records`,
    };
  }

  /** What is wrong with the folder as a whole. Sources that are not at hand cannot be stale. */
  faults(): string[] {
    const { sources, files, functions } = this.manifest;
    const types = this.read(TYPES);
    const stale = sources.filter((source) => isUnchanged(this.folder, source) === false);
    const orphans = files.filter(
      ({ path }) =>
        path.endsWith('.jsonl') && !functions.some(({ stem }) => `${stem}.jsonl` === path),
    );
    return [
      ...stale.map(
        ({ path }) =>
          `${this.folder} is stale: ${join(this.folder, path)} has changed; run \`godel-mirror model export\` again`,
      ),
      ...('fault' in types ? [types.fault] : []),
      ...orphans.map(
        ({ path }) =>
          `${join(this.folder, MANIFEST)} was edited: no function has the cases of ${path}`,
      ),
    ];
  }

  /** Answers that are not Lean's are never compared, so a damaged file gives only its fault. */
  casesOf({
    stem,
    cases: count,
    coverage,
    signature,
    witnesses,
    choices,
    untold,
    unanswered,
  }: FolderFunction): CaseStream | { fault: string } {
    const [schema, lines] = [this.read(`${stem}.schema.json`), this.read(`${stem}.jsonl`, count)];
    if ('fault' in lines) return lines;
    if ('fault' in schema) return schema;
    const path = join(this.folder, `${stem}.jsonl`);
    return {
      cases: readCases(signature, JSON.parse(schema.bytes.toString()) as object, lines.bytes, path),
      coverage,
      witnesses,
      choices,
      untold,
      unanswered,
    };
  }
}

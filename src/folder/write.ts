import { existsSync, rmSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { Module } from '../lean/project.js';
import { InputError } from '../system/errors.js';
import { MAX_FILE_BYTES } from '../system/files/read-text.js';
import { formatDocument } from '../system/schemas.js';
import { clearDrafts, writeFiles } from '../system/files/write-files.js';
import type { Case, CaseSet, Choice, Witnesses } from '../values/case.js';
import type { ModelFunction } from '../values/model-function.js';
import { stringify } from '../values/fold.js';
import { toJson } from '../shapes/write.js';
import { declarationsOf } from '../shapes/declarations.js';
import {
  type ExportedFunction,
  type Hashed,
  hashText,
  isUnchanged,
  MANIFEST,
  type Manifest,
  readManifest,
  TYPES,
} from './manifest.js';
import { caseValidator, schemaOf } from './schema.js';

export interface Answered extends CaseSet {
  readonly modelFunction: ModelFunction;
  readonly choices?: readonly Choice[];
  readonly untold?: string;
}

type Origin = Pick<
  Manifest,
  'toolchain' | 'settings' | 'declarations' | 'machines' | 'theorems' | 'leftOut'
>;

/** File names that every system takes, and that stay apart where case is ignored. */
function stemsOf(modelFunctions: readonly ModelFunction[]): string[] {
  const taken = new Set<string>();
  return modelFunctions.map((modelFunction) => {
    const plain = (modelFunction.export + (modelFunction.signature.state ? '-traces' : ''))
      .replace(/[^\w-]/g, '_')
      .slice(0, 100)
      .replace(/^(?:con|prn|aux|nul|com\d|lpt\d)$/i, '$&_');
    let stem = plain;
    for (let count = 2; taken.has(stem.toLowerCase()); count++) stem = `${plain}-${count}`;
    taken.add(stem.toLowerCase());
    return stem;
  });
}

function caseLines({ modelFunction, cases }: Answered, schema: object): string {
  const { input, result } = modelFunction.signature;
  const faultOf = caseValidator(schema);
  let bytes = 0;
  const lines = cases.map((item) => {
    const line = {
      arguments: toJson(input, item.input),
      expected: toJson(result, item.expected),
    };
    const fault = faultOf(line);
    if (fault) {
      throw new Error(`a case of ${modelFunction.name} does not fit its own schema: ${fault}`);
    }
    const text = `${stringify(line)}\n`;
    if ((bytes += Buffer.byteLength(text)) <= MAX_FILE_BYTES) return text;
    throw new InputError(
      'limit',
      `the cases of ${modelFunction.name} are over the limit of 128 MiB; lower --cases`,
    );
  });
  return lines.join('');
}

/** A port may skip some cases, and seldom all of so many. */
export const WITNESSES_PER_BRANCH = 8;

/** `undefined` if no case has marks. Those that are kept are spread over the cases. */
function witnessesOf(cases: readonly Case[]): Witnesses | undefined {
  const total = cases.find(({ marks }) => marks !== undefined)?.marks!.length;
  if (total === undefined) return undefined;
  return Array.from({ length: total }, (_, branch) => {
    const places: number[] = [];
    cases.forEach(({ marks }, place) => marks?.[branch] === '1' && places.push(place));
    const stride = Math.ceil(places.length / WITNESSES_PER_BRANCH);
    return places.filter((_, index) => index % stride === 0).join(' ');
  });
}

function unansweredIn({
  modelFunction,
  unanswered = [],
}: Answered): ExportedFunction['unanswered'] {
  const all = unanswered.map(({ input, reason }) => ({
    arguments: toJson(modelFunction.signature.input, input),
    reason,
  }));
  return all.length > 0 ? all : undefined;
}

function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

export function sourcesOf(folder: string, modules: readonly Module[]): Hashed[] {
  return modules.map(({ path, source }) => ({
    path: pathFrom(folder, path),
    sha256: hashText(source),
  }));
}

/** The files that an earlier export left here. */
export function earlierFiles(folder: string): readonly Hashed[] {
  if (!existsSync(join(folder, MANIFEST))) return [];
  try {
    return readManifest(folder).files;
  } catch (error) {
    const advice = 'it is left as it is; export to another folder, or remove it';
    throw new InputError('file', (error as Error).message, undefined, advice);
  }
}

/** Replaces an earlier export as a whole, and touches nothing that it did not write. */
export function writeExport(
  folder: string,
  answered: readonly Answered[],
  modules: readonly Module[],
  origin: Origin,
): void {
  const modelFunctions = answered.map(({ modelFunction }) => modelFunction);
  const stems = stemsOf(modelFunctions);
  const texts = new Map([[TYPES, declarationsOf(modelFunctions, origin.settings.integers)]]);
  const functions = answered.map((one, index) => {
    const [{ modelFunction, cases, coverage }, stem] = [one, stems[index]!];
    const schema = schemaOf(modelFunction);
    texts.set(`${stem}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
    texts.set(`${stem}.jsonl`, caseLines(one, schema));
    const file = pathFrom(folder, modelFunction.file);
    return {
      ...modelFunction,
      file,
      stem,
      cases: cases.length,
      coverage,
      witnesses: witnessesOf(cases),
      choices: one.choices?.map((choice) => ({ ...choice, file: pathFrom(folder, choice.file) })),
      untold: one.untold,
      unanswered: unansweredIn(one),
      signature: modelFunction.signature.stored,
    };
  });

  const earlier = earlierFiles(folder);
  const files = Array.from(texts, ([path, text]) => ({ path, sha256: hashText(text) }));
  for (const file of files) {
    const path = join(folder, file.path);
    // An export that was killed before it wrote its manifest leaves the very files that this one writes.
    const isOurs = earlier.some((one) => one.path === file.path) || isUnchanged(folder, file);
    if (!isOurs && existsSync(path)) {
      throw new InputError('file', `${path} is in the way, and no export wrote it`);
    }
  }
  const { leftOut, theorems: stated, ...heading } = origin;
  const theorems = stated.map((theorem) => ({ ...theorem, file: pathFrom(folder, theorem.file) }));
  const manifest: Manifest = {
    ...heading,
    sources: sourcesOf(folder, modules),
    files,
    functions,
    theorems,
    leftOut,
  };
  texts.set(MANIFEST, formatDocument('model-manifest', manifest));
  const outdated = earlier.filter((file) => !texts.has(file.path) && isUnchanged(folder, file));
  writeFiles(Array.from(texts, ([name, text]) => [join(folder, name), text]));
  clearDrafts(folder, (name) => /\.(?:jsonl|schema\.json)$/.test(name));
  for (const { path } of outdated) rmSync(join(folder, path), { force: true });
}

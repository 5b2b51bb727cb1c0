import { isDeepStrictEqual } from 'node:util';
import type { Module } from '../lean/project.js';
import { difference } from '../shapes/difference.js';
import { plainShape } from '../shapes/plain.js';
import { leanCall, leanText } from '../values/lean-text.js';
import type { Case } from '../values/case.js';
import type { ModelFunction } from '../values/model-function.js';
import type { Value } from '../values/value.js';
import type { FolderFunction, ExportedModel } from './read.js';
import { sourcesOf } from './write.js';

/** A function of today's model, and the way to ask Lean about it. */
interface LiveFunction {
  readonly modelFunction: ModelFunction;
  readonly answer: (inputs: readonly Value[], insists: boolean) => Promise<Case[]>;
}

async function functionDrift(
  stored: ExportedModel,
  before: FolderFunction,
  now: LiveFunction,
): Promise<string | undefined> {
  const { signature, name } = now.modelFunction;
  if (!isDeepStrictEqual(before.signature.stored, signature.stored)) {
    return `the signature of ${name} has changed`;
  }
  const set = stored.casesOf(before);
  if ('fault' in set) return set.fault;
  const cases = [...set.cases];
  const answers = await now.answer(
    cases.map(({ input }) => input),
    true,
  );
  for (const [index, { input, expected }] of cases.entries()) {
    const answer = answers[index]?.input === input ? answers[index].expected : undefined;
    if (
      answer !== undefined &&
      !difference(plainShape(signature.result, 'json'), expected, answer)
    ) {
      continue;
    }
    const today = answer === undefined ? 'no answer' : leanText(signature.result, answer);
    return `${leanCall(signature, input)} has drifted\n  stored: ${leanText(signature.result, expected)}\n  Lean:   ${today}`;
  }
  return undefined;
}

/**
 * How a folder departs from the model. Lean is asked the stored inputs, so a release that would
 * choose other inputs finds no drift.
 */
export async function driftOf(
  stored: ExportedModel,
  live: readonly LiveFunction[],
  modules: readonly Module[],
): Promise<string[]> {
  const modelFunctions = live.map(({ modelFunction }) => modelFunction);
  const drift: string[] = [];
  for (const before of stored.modelFunctions) {
    const now = live.find(({ modelFunction }) => modelFunction.name === before.name);
    drift.push(
      (now
        ? await functionDrift(stored, before, now)
        : `${before.name} can no longer be exported`) ?? '',
    );
  }
  const { sources, leftOut } = stored.manifest;
  const isListed = (name: string): boolean =>
    [...stored.modelFunctions, ...leftOut].some((other) => other.name === name);
  const hashes = (all: typeof sources): string[] => all.map(({ sha256 }) => sha256).sort();
  const isStale = !isDeepStrictEqual(hashes(sources), hashes(sourcesOf(stored.folder, modules)));
  const faults = stored.faults();
  return [
    ...drift.filter(Boolean),
    ...modelFunctions
      .filter(({ name }) => !isListed(name))
      .map(({ name }) => `${name} has not been exported`),
    ...faults,
    ...(isStale && faults.length === 0
      ? [`${stored.folder} is stale: it came from other sources`]
      : []),
  ];
}

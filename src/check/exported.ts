import { join } from 'node:path';
import type { Comparison } from '../evidence/compare.js';
import type { Failed } from '../evidence/judge.js';
import type { FolderFunction, ExportedModel } from '../folder/read.js';
import type { PairedFunction } from '../port/implementation.js';
import { stepNameOf } from '../values/machine-step.js';
import type { LeftOut } from '../values/model-function.js';
import type { ModelCheckOptions } from '../settings/options.js';
import { choose, nothingPaired, type Pair, pairUp, unpaired } from '../pairing/names.js';
import type { Port } from '../pairing/bind.js';
import type { Origin } from '../verdict/result.js';
import { UNSAFE } from '../shapes/limits.js';
import { hidesErrors } from '../shapes/shape.js';
import { type Agreement, exportedVerdict, unrunVerdict } from '../evidence/theorems/finding.js';

function isReducer({ signature: { stored } }: FolderFunction): boolean {
  return stored.machine?.isStateful === false;
}

/** A machine whose port is a reducer has the export of its step. */
export function pairFolder(
  model: ExportedModel,
  port: Port,
  declarations: readonly string[] = [],
): { pairs: Pair<FolderFunction>[]; leftOut: LeftOut[] } {
  const { modelFunctions, manifest } = model;
  const configured = port.configure([
    ...modelFunctions.map((modelFunction) =>
      modelFunction.signature.state ? stepNameOf(modelFunction) : modelFunction.name,
    ),
    ...manifest.leftOut.map(({ name }) => name),
  ]);
  const chosen = choose(modelFunctions, declarations, configured);
  const [reducers, others] = [true, false].map((wanted) =>
    chosen.pairs.filter(({ definition }) => isReducer(definition) === wanted),
  );
  const { pairs, leftOut } = pairUp({ ...chosen, pairs: others! }, port.exports);
  const withSteps = reducers!.map((pair) => {
    const isStep = ({ definition }: Pair<FolderFunction>): boolean =>
      definition.name === stepNameOf(pair.definition);
    const alone = (): Pair<FolderFunction>[] =>
      pairUp(
        { pairs: choose(modelFunctions, [], configured).pairs.filter(isStep), leftOut: [] },
        port.exports,
      ).pairs;
    return { ...pair, export: pair.export ?? (pairs.find(isStep) ?? alone()[0])?.export };
  });
  const all = [...pairs, ...withSteps];
  return {
    pairs: modelFunctions.flatMap((modelFunction) =>
      all.filter(({ definition }) => definition === modelFunction),
    ),
    leftOut: leftOut.filter(
      ({ side, name }) => side === 'lean' || !all.some((pair) => pair.export === name),
    ),
  };
}

/** Compares one function with its stored cases. */
export async function checkStored(
  model: ExportedModel,
  port: Port,
  comparison: Comparison,
  { definition, export: exported, suggestion }: Pair<FolderFunction>,
): Promise<{ paired: PairedFunction; smallest: Failed[] } | undefined> {
  if (exported === undefined) {
    return void comparison.miss(definition, definition.coverage, suggestion);
  }
  const modelFunction = { ...definition, export: exported };
  const name = stepNameOf(modelFunction);
  const bound = modelFunction.signature.state
    ? port.bindMachine(
        modelFunction,
        model.modelFunctions.find((step) => step.name === name) ?? { name },
      )
    : port.bind(modelFunction);
  if ('mismatch' in bound) return void comparison.refuse(bound);
  const set = model.casesOf(definition);
  if ('fault' in set) return void comparison.problems.push(set.fault);
  return { paired: bound, smallest: await comparison.check(bound, set) };
}

/** Compares with the answers that a folder holds, and needs no Lean. */
export async function checkExported(
  model: ExportedModel,
  port: Port,
  comparison: Comparison,
  options: ModelCheckOptions,
): Promise<Origin> {
  const { pairs, leftOut } = pairFolder(model, port, options.declarations);
  if (pairs.every((pair) => pair.export === undefined)) {
    throw nothingPaired([...unpaired(pairs), ...leftOut]);
  }
  comparison.problems.push(...model.faults());
  const agreements = new Map<string, Agreement>();
  for (const [index, pair] of pairs.entries()) {
    options.onProgress?.(`Comparing function ${index + 1} of ${pairs.length}`);
    const { paired } = (await checkStored(model, port, comparison, pair)) ?? {};
    if (!paired) continue;
    const { name, cases, coverage } = pair.definition;
    const { checked, failed, known, skippedBecause } = comparison.functions.at(-1)!;
    const unsafe = (skippedBecause[UNSAFE] ?? 0) - (coverage.skippedBecause[UNSAFE] ?? 0);
    if (failed + known > 0 || checked + unsafe < cases || hidesErrors(paired.shape.result)) {
      continue;
    }
    agreements.set(name, unsafe > 0 ? 'safe' : 'all');
  }
  if (!options.declarations) port.refuseUnusedConversions();
  const { toolchain, settings, leftOut: unexported } = model.manifest;
  const checked = new Set(comparison.functions.map(({ name }) => name));
  const theorems = model.manifest.theorems
    .map((stored) => ({ ...stored, file: join(model.folder, stored.file) }))
    .map((stored) =>
      stored.functions.some((name) => checked.has(name))
        ? exportedVerdict(stored, agreements)
        : unrunVerdict(stored),
    );
  return {
    theorems,
    toolchain,
    isLive: false,
    settings: { ...settings, integers: port.integers },
    leftOut: [...unexported, ...leftOut],
  };
}

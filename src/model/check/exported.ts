import { join } from 'node:path';
import type { Comparison } from '../compare/comparison.js';
import type { Failed } from '../compare/judge.js';
import type { ExportedMirror, ExportedModel } from '../folder/read.js';
import type { Ported } from '../implementation/implementation.js';
import { stepNameOf } from '../machines/step.js';
import type { LeftOut } from '../mirror.js';
import type { ModelCheckOptions } from '../options.js';
import { choose, nothingPaired, type Pair, pairUp, unpaired } from '../pairing.js';
import type { Port } from '../port/port.js';
import type { Origin } from '../result.js';
import { UNSAFE } from '../shapes/limits.js';
import { hidesErrors } from '../shapes/shape.js';
import { type Agreement, exportedVerdict, unrunVerdict } from '../theorems/verdict.js';

function isReducer({ signature: { stored } }: ExportedMirror): boolean {
  return stored.machine?.isStateful === false;
}

/** A machine whose port is a reducer has the export of its step. */
export function pairFolder(
  model: ExportedModel,
  port: Port,
  declarations: readonly string[] = [],
): { pairs: Pair<ExportedMirror>[]; leftOut: LeftOut[] } {
  const { mirrors, manifest } = model;
  const configured = port.configure([
    ...mirrors.map((mirror) => (mirror.signature.state ? stepNameOf(mirror) : mirror.name)),
    ...manifest.leftOut.map(({ name }) => name),
  ]);
  const chosen = choose(mirrors, declarations, configured);
  const [reducers, others] = [true, false].map((wanted) =>
    chosen.pairs.filter(({ definition }) => isReducer(definition) === wanted),
  );
  const { pairs, leftOut } = pairUp({ ...chosen, pairs: others! }, port.exports);
  const withSteps = reducers!.map((pair) => {
    const isStep = ({ definition }: Pair<ExportedMirror>): boolean =>
      definition.name === stepNameOf(pair.definition);
    const alone = (): Pair<ExportedMirror>[] =>
      pairUp(
        { pairs: choose(mirrors, [], configured).pairs.filter(isStep), leftOut: [] },
        port.exports,
      ).pairs;
    return { ...pair, export: pair.export ?? (pairs.find(isStep) ?? alone()[0])?.export };
  });
  const all = [...pairs, ...withSteps];
  return {
    pairs: mirrors.flatMap((mirror) => all.filter(({ definition }) => definition === mirror)),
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
  { definition, export: exported, suggestion }: Pair<ExportedMirror>,
): Promise<{ ported: Ported; smallest: Failed[] } | undefined> {
  if (exported === undefined) {
    return void comparison.miss(definition, definition.coverage, suggestion);
  }
  const mirror = { ...definition, export: exported };
  const name = stepNameOf(mirror);
  const bound = mirror.signature.state
    ? port.bindMachine(mirror, model.mirrors.find((step) => step.name === name) ?? { name })
    : port.bind(mirror);
  if ('mismatch' in bound) return void comparison.refuse(bound);
  const set = model.casesOf(definition);
  if ('fault' in set) return void comparison.problems.push(set.fault);
  return { ported: bound, smallest: await comparison.check(bound, set) };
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
    const { ported } = (await checkStored(model, port, comparison, pair)) ?? {};
    if (!ported) continue;
    const { name, cases, coverage } = pair.definition;
    const { checked, failed, known, skippedBecause } = comparison.functions.at(-1)!;
    const unsafe = (skippedBecause[UNSAFE] ?? 0) - (coverage.skippedBecause[UNSAFE] ?? 0);
    if (failed + known > 0 || checked + unsafe < cases || hidesErrors(ported.shape.result)) {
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

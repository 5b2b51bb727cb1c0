import { join } from 'node:path';
import type { Comparison } from './compare/comparison.js';
import type { ExportedModel } from './folder/read.js';
import type { Implementation } from './implementation/implementation.js';
import { nothingPaired, pairUp, unpaired } from './pairing.js';
import type { ModelCheckOptions } from './options.js';
import type { Origin } from './result.js';
import { exportedVerdict } from './theorems/verdict.js';

/** Compares with the answers that a folder holds, and needs no Lean. */
export async function checkExported(
  model: ExportedModel,
  implementation: Implementation,
  comparison: Comparison,
  options: ModelCheckOptions,
): Promise<Origin> {
  const { pairs, leftOut } = pairUp(
    model.mirrors,
    await implementation.exports(),
    options.declarations,
  );
  if (pairs.every((pair) => pair.export === undefined)) {
    throw nothingPaired([...unpaired(pairs), ...leftOut]);
  }
  comparison.problems.push(...model.faults());
  for (const { definition: mirror, export: exported } of pairs) {
    const set = exported === undefined ? undefined : model.casesOf(mirror);
    if (!set) comparison.miss(mirror, mirror.coverage);
    else if ('fault' in set) comparison.problems.push(set.fault);
    else await comparison.check({ ...mirror, export: exported! }, set);
  }
  const { toolchain, settings, leftOut: unexported } = model.manifest;
  const integers = options.integers ?? settings.integers;
  const isAgreed = (name: string): boolean =>
    comparison.functions.some(
      (found) =>
        found.name === name &&
        found.failed + found.known === 0 &&
        found.checked === model.mirrors.find((mirror) => mirror.name === name)!.cases,
    );
  const checked = new Set(comparison.functions.map(({ name }) => name));
  const theorems = model.manifest.theorems
    .filter(({ functions }) => functions.some((name) => checked.has(name)))
    .map((stored) =>
      exportedVerdict({ ...stored, file: join(model.folder, stored.file) }, isAgreed),
    );
  return {
    theorems,
    toolchain,
    isLive: false,
    settings: { ...settings, integers },
    leftOut: [...unexported, ...leftOut],
  };
}

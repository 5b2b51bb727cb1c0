import { InputError } from '../system/errors.js';
import type { Comparison } from './compare/comparison.js';
import type { Implementation } from './implementation/implementation.js';
import type { LeftOut } from './mirror.js';
import { LiveModel } from './oracle/live-model.js';
import { nothingPaired, pairUp, unpaired } from './pairing.js';
import type { ModelCheckOptions } from './options.js';
import type { Origin } from './result.js';
import { functionSubject, machinesOf, machineSubject, withCases } from './subjects.js';
import { theoremsOf } from './theorems/statement.js';
import { type TheoremCheck, Trial } from './theorems/verdict.js';

/** Has Lean answer, shrink and evaluate the theorems as the comparison goes. */
export async function checkLive(
  path: string,
  implementation: Implementation,
  comparison: Comparison,
  options: ModelCheckOptions,
): Promise<Origin> {
  // A module that does not load is known at once, and Lean takes a while.
  const exports = await implementation.exports();
  return LiveModel.use(path, options, async (model) => {
    const { machines, definitions } = machinesOf(model, options.machines);
    const paired = pairUp(definitions, exports, options.declarations);
    const named = paired.pairs.find((pair) => pair.isNamed && pair.export === undefined)?.definition
      .name;
    if (named) {
      throw new InputError(
        'usage',
        `no export ends like ${named}; pair it as --decl ${named}=export`,
      );
    }
    const { mirrors, leftOut: refused } = await model.mirrors(
      paired.pairs.filter((pair) => pair.export !== undefined),
    );
    const leftOut = [...refused, ...unpaired(paired.pairs), ...paired.leftOut];
    const subjects = mirrors.map((mirror) => functionSubject(model, mirror));
    for (const choice of machines) {
      const exported =
        choice.factory ?? mirrors.find(({ name }) => name === choice.step.name)?.export;
      if (exported === undefined || exports?.includes(exported) === false) {
        throw new InputError(
          'usage',
          `the machine needs ${choice.factory ?? choice.step.name}, and no export is paired with it`,
        );
      }
      subjects.push(await machineSubject(model, choice, exported));
    }
    if (subjects.length === 0) throw nothingPaired(leftOut);
    const stated = await theoremsOf(model, mirrors);
    for await (const [{ mirror, answer }, set] of withCases(model, subjects, stated)) {
      await comparison.check(mirror, set, answer);
    }
    const trial = new Trial(comparison, model.settings.integers);
    const theorems: TheoremCheck[] = [];
    for (const theorem of stated) theorems.push(await trial.judge(theorem));
    const isUsed = ({ side, name }: LeftOut): boolean =>
      side === 'implementation' && machines.some(({ factory }) => factory === name);
    return {
      toolchain: model.oracle.toolchain.description,
      isLive: true,
      settings: model.settings,
      leftOut: leftOut.filter((one) => !isUsed(one)),
      theorems,
    };
  });
}

import { InputError } from '../system/errors.js';
import type { Comparison } from './compare/comparison.js';
import type { Ported } from './implementation/implementation.js';
import type { LeftOut, Mirror } from './mirror.js';
import type { ModelCheckOptions } from './options.js';
import type { Definition } from './oracle/definitions.js';
import { LiveModel } from './oracle/live-model.js';
import { choose, nothingPaired, pairUp, unpaired } from './pairing.js';
import { Domain } from './port/domain.js';
import type { Bound, Mismatched, Port } from './port/port.js';
import type { Origin } from './result.js';
import {
  functionSubject,
  machinesOf,
  machineSubject,
  type Subject,
  withCases,
} from './subjects.js';
import { theoremsOf } from './theorems/theorem.js';
import { Trial } from './theorems/trial.js';
import type { TheoremCheck } from './theorems/verdict.js';
import { fieldsOf } from './values/type.js';

async function pairedMirrors(
  model: LiveModel,
  definitions: readonly Definition[],
  port: Port,
  declarations: readonly string[] = [],
): Promise<{ mirrors: Mirror[]; leftOut: LeftOut[] }> {
  const configured = port.configure(model.definitions.map(({ name }) => name));
  const paired = pairUp(choose(definitions, declarations, configured), port.exports);
  const lacking = unpaired(paired.pairs);
  const named = paired.pairs.find((pair) => pair.isNamed && pair.export === undefined);
  if (named) {
    const { name } = named.definition;
    const advice = named.suggestion && `did you mean ${named.suggestion}?`;
    throw new InputError(
      'usage',
      `no export ends like ${name}; pair it as --decl ${name}=export`,
      undefined,
      advice,
    );
  }
  const { mirrors, leftOut: refused } = await model.mirrors(
    paired.pairs.filter((pair) => pair.export !== undefined),
  );
  // The function `limit` is not the constant `LIMIT`.
  const isChance = ({ name, export: exported, signature }: Mirror): boolean =>
    fieldsOf(signature.input).length > 0 &&
    port.isValue(exported) &&
    paired.pairs.some((pair) => pair.definition.name === name && pair.isInexact && !pair.isNamed);
  const chance = mirrors.filter(isChance).map(({ name, export: exported }): LeftOut => ({
    side: 'lean',
    name,
    reason: `${exported} is not a function`,
  }));
  return {
    mirrors: mirrors.filter((mirror) => !isChance(mirror)),
    leftOut: [...refused, ...chance, ...lacking, ...paired.leftOut],
  };
}

/** Has Lean answer, shrink and evaluate the theorems as the comparison goes. */
export function checkLive(
  path: string,
  port: Port,
  comparison: Comparison,
  options: ModelCheckOptions,
): Promise<Origin> {
  return LiveModel.use(path, options, async (model) => {
    comparison.problems.push(...model.oracle.model.brokenProofs);
    const { machines, definitions } = machinesOf(model, options.machines);
    const { mirrors, leftOut } = await pairedMirrors(
      model,
      definitions,
      port,
      options.declarations,
    );
    const subjects: (Subject & { bound: Bound })[] = mirrors.map((mirror) => ({
      ...functionSubject(model, mirror),
      bound: port.bind(mirror),
    }));
    for (const choice of machines) {
      const step = mirrors.find(({ name }) => name === choice.step.name);
      const exported = choice.factory ?? step?.export;
      if (exported === undefined || port.exports?.includes(exported) === false) {
        throw new InputError(
          'usage',
          `the machine needs ${choice.factory ?? choice.step.name}, and no export is paired with it`,
        );
      }
      const subject = await machineSubject(model, choice, exported);
      subjects.push({ ...subject, bound: port.bindMachine(subject.mirror, step ?? choice.step) });
    }
    if (subjects.length === 0) throw nothingPaired(leftOut);
    if (!options.declarations) port.refuseUnusedConversions();

    const ported = new Map<string, Ported>();
    for (const { bound } of subjects) if ('shape' in bound) ported.set(bound.name, bound);
    const guided = subjects.flatMap(({ bound, ...subject }) => {
      if ('mismatch' in bound) return [];
      const domain = new Domain(port.implementation, bound);
      return { ...subject, bound, guide: { domain, narrows: true, probed: port.probed } };
    });
    // The report has them in the model's order, whether they could be read or not.
    const waiting = subjects.map(({ bound }) => bound);
    const refuseUpTo = (next?: Bound): void => {
      for (let bound; (bound = waiting.shift()) !== next;) comparison.refuse(bound as Mismatched);
    };
    const stated = theoremsOf(model, mirrors, ported);
    for await (const [{ bound, answer }, cases] of withCases(model, guided, stated)) {
      refuseUpTo(bound);
      await comparison.check(bound, cases, answer);
    }
    refuseUpTo();
    const trial = new Trial(comparison, ported);
    const theorems: TheoremCheck[] = [];
    for (const theorem of await stated) theorems.push(await trial.judge(theorem));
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

/** What a live model and a port have in common. */
import { InputError } from '../../system/errors.js';
import type { Ported } from '../implementation/implementation.js';
import type { LeftOut, Mirror } from '../mirror.js';
import type { ModelCheckOptions } from '../options.js';
import type { Definition } from '../oracle/definitions.js';
import type { LiveModel } from '../oracle/live-model.js';
import { choose, nothingPaired, pairUp, unpaired } from '../pairing.js';
import {
  functionSubject,
  type Guide,
  machinesOf,
  machineSubject,
  type Subject,
} from '../subjects.js';
import { fieldsOf } from '../values/type.js';
import { Domain } from './domain.js';
import type { Bound, Port } from './port.js';

/** A function or machine that the port can be called for. */
export interface PortedSubject extends Subject {
  readonly ported: Ported;
  readonly guide: Guide;
}

export interface Paired {
  /** The functions, without the machines. */
  readonly mirrors: readonly Mirror[];
  /** Functions and machines in the model's order, whether the port's types could be read or not. */
  readonly bound: readonly Bound[];
  readonly subjects: readonly PortedSubject[];
  readonly leftOut: readonly LeftOut[];
}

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

/** @throws InputError if nothing is paired, or something that was named is not. */
export async function pairWith(
  model: LiveModel,
  port: Port,
  options: ModelCheckOptions,
): Promise<Paired> {
  const { machines, definitions } = machinesOf(model, options.machines);
  const { mirrors, leftOut } = await pairedMirrors(model, definitions, port, options.declarations);
  const all = mirrors.map((mirror) => [functionSubject(model, mirror), port.bind(mirror)] as const);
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
    all.push([subject, port.bindMachine(subject.mirror, step ?? choice.step)]);
  }
  if (all.length === 0) throw nothingPaired(leftOut);
  if (!options.declarations) port.refuseUnusedConversions();
  const subjects = all.flatMap(([subject, ported]) => {
    if ('mismatch' in ported) return [];
    const isExact = !(ported.entry?.tolerance ?? options.tolerance);
    const domain = new Domain(port.implementation, ported);
    return { ...subject, ported, guide: { domain, narrows: true, isExact, probed: port.probed } };
  });
  const isUsed = ({ side, name }: LeftOut): boolean =>
    side === 'implementation' && machines.some(({ factory }) => factory === name);
  return {
    mirrors,
    bound: all.map(([, bound]) => bound),
    subjects,
    leftOut: leftOut.filter((one) => !isUsed(one)),
  };
}

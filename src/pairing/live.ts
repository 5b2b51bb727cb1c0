/** What a live model and a port have in common. */
import { InputError } from '../system/errors.js';
import type { PairedFunction } from '../port/implementation.js';
import type { LeftOut, ModelFunction } from '../values/model-function.js';
import type { ModelCheckOptions } from '../settings/options.js';
import type { Definition } from '../oracle/definitions.js';
import type { LiveModel } from '../oracle/live-model.js';
import { choose, nothingPaired, pairUp, unpaired } from './names.js';
import {
  functionSubject,
  type Steering,
  machinesOf,
  machineSubject,
  type Subject,
} from '../cases/source.js';
import { fieldsOf } from '../values/type.js';
import { Domain } from '../port/domain.js';
import type { Bound, Port } from './bind.js';

/** A function or machine that the port can be called for. */
export interface PortedSubject extends Subject {
  readonly paired: PairedFunction;
  readonly steering: Steering;
}

export interface Paired {
  /** The functions, without the machines. */
  readonly modelFunctions: readonly ModelFunction[];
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
): Promise<{ modelFunctions: ModelFunction[]; leftOut: LeftOut[] }> {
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
  const { modelFunctions, leftOut: refused } = await model.modelFunctions(
    paired.pairs.filter((pair) => pair.export !== undefined),
  );
  // The function `limit` is not the constant `LIMIT`.
  const isChance = ({ name, export: exported, signature }: ModelFunction): boolean =>
    fieldsOf(signature.input).length > 0 &&
    port.isValue(exported) &&
    paired.pairs.some((pair) => pair.definition.name === name && pair.isInexact && !pair.isNamed);
  const chance = modelFunctions.filter(isChance).map(({ name, export: exported }): LeftOut => ({
    side: 'lean',
    name,
    reason: `${exported} is not a function`,
  }));
  return {
    modelFunctions: modelFunctions.filter((modelFunction) => !isChance(modelFunction)),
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
  const { modelFunctions, leftOut } = await pairedMirrors(
    model,
    definitions,
    port,
    options.declarations,
  );
  const all = modelFunctions.map(
    (modelFunction) => [functionSubject(model, modelFunction), port.bind(modelFunction)] as const,
  );
  for (const choice of machines) {
    const step = modelFunctions.find(({ name }) => name === choice.step.name);
    const exported = choice.factory ?? step?.export;
    if (exported === undefined || port.exports?.includes(exported) === false) {
      throw new InputError(
        'usage',
        `the machine needs ${choice.factory ?? choice.step.name}, and no export is paired with it`,
      );
    }
    const subject = await machineSubject(model, choice, exported);
    all.push([subject, port.bindMachine(subject.modelFunction, step ?? choice.step)]);
  }
  if (all.length === 0) throw nothingPaired(leftOut);
  if (!options.declarations) port.refuseUnusedConversions();
  const subjects = all.flatMap(([subject, paired]) => {
    if ('mismatch' in paired) return [];
    const isExact = !(paired.entry?.tolerance ?? options.tolerance);
    const domain = new Domain(port.implementation, paired);
    return {
      ...subject,
      paired,
      steering: { domain, narrows: true, isExact, probed: port.probed },
    };
  });
  const isUsed = ({ side, name }: LeftOut): boolean =>
    side === 'implementation' && machines.some(({ factory }) => factory === name);
  return {
    modelFunctions,
    bound: all.map(([, bound]) => bound),
    subjects,
    leftOut: leftOut.filter((one) => !isUsed(one)),
  };
}

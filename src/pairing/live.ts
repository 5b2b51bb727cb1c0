/** Pairs the definitions of a live model with a port's exports. */
import type { Definition } from '../oracle/definitions.js';
import type { LiveModel } from '../oracle/live-model.js';
import { exportNames, type Port } from '../port/port.js';
import type { CaseOptions } from '../settings/options.js';
import { InputError } from '../system/errors.js';
import type { LeftOut, ModelFunction } from '../values/model-function.js';
import { fieldsOf } from '../values/type.js';
import { bind } from './bind.js';
import { configuredFunctions } from './configured.js';
import { preconditionFor } from './given.js';
import { machineFunction, machinesOf } from './machines.js';
import { choose, isNamedLike, nothingPaired, type Pair, pairUp, unpaired } from './names.js';
import type { Pairing, PairingEntry } from './pairing.js';

interface Described {
  readonly functions: ModelFunction[];
  readonly leftOut: LeftOut[];
}

/**
 * Asks Lean for the signature of each pair's definition.
 * @throws InputError if one that was named has a type that cannot be compared.
 */
export async function withSignatures(
  model: LiveModel,
  pairs: readonly Pair<Definition>[],
): Promise<Described> {
  const functions: ModelFunction[] = [];
  const leftOut = [...model.oracle.model.leftOut];
  for (const [index, { definition, export: exported, isNamed }] of pairs.entries()) {
    model.oracle.toolchain.onProgress(`Reading signature ${index + 1} of ${pairs.length}`);
    const { name } = definition;
    const found = await model.functionOf(definition);
    if (!('refused' in found)) functions.push({ ...found, export: exported! });
    else if (isNamed) throw new InputError('type', `${name} cannot be compared: ${found.refused}`);
    else leftOut.push({ side: 'lean', name, reason: found.refused });
  }
  return { functions, leftOut };
}

async function pairFunctions(
  model: LiveModel,
  port: Port,
  pairs: readonly Pair<Definition>[],
): Promise<Described> {
  const lacking = pairs.find((pair) => pair.isNamed && pair.export === undefined);
  if (lacking) {
    const { name } = lacking.definition;
    const message = `the port exports nothing named like ${name}; pair it as --decl ${name}=export`;
    const advice = lacking.suggestion && `did you mean ${lacking.suggestion}?`;
    throw new InputError('usage', message, undefined, advice);
  }
  const { functions, leftOut } = await withSignatures(
    model,
    pairs.filter((pair) => pair.export !== undefined),
  );
  // The function `limit` is not the constant `LIMIT`.
  const isCoincidence = ({ name, export: exported, signature }: ModelFunction): boolean =>
    fieldsOf(signature.input).length > 0 &&
    port.exports?.get(exported)?.isFunction === false &&
    pairs.some((pair) => pair.definition.name === name && pair.isInexact && !pair.isNamed);
  const coincidences = functions
    .filter(isCoincidence)
    .map(({ name, export: exported }): LeftOut => ({
      side: 'lean',
      name,
      reason: `${exported} is not a function`,
    }));
  return {
    functions: functions.filter((one) => !isCoincidence(one)),
    leftOut: [...leftOut, ...coincidences, ...unpaired(pairs)],
  };
}

/** @throws InputError if nothing is paired, or something that was named is not. */
export async function pairLive(
  model: LiveModel,
  port: Port,
  options: CaseOptions,
): Promise<Pairing> {
  const exports = exportNames(port);
  const { machines, definitions } = machinesOf(model, options.machines);
  const names = model.definitions.map(({ name }) => name);
  const configured = configuredFunctions(port, names);
  const chosen = pairUp(choose(definitions, options.declarations ?? [], configured), exports);
  const described = await pairFunctions(model, port, chosen.pairs);
  const functions: PairingEntry[] = [];
  for (const one of described.functions) {
    const entry = configured.get(one.name);
    const precondition =
      entry?.given === undefined ? undefined : await preconditionFor(model, one, entry.given);
    const given = precondition && { precondition, given: precondition.predicate.name };
    functions.push({ ...bind(port, one, entry), ...given });
  }
  for (const choice of machines) {
    const step = described.functions.find(({ name }) => name === choice.step.name);
    const exported = choice.factory ?? step?.export;
    if (exported === undefined || port.exports?.has(exported) === false) {
      const needed = choice.factory ?? choice.step.name;
      throw new InputError('usage', `the machine needs ${needed}, and no export is paired with it`);
    }
    const { given, toModel } = configured.get(choice.step.name) ?? {};
    if (given !== undefined || toModel) {
      const message = `${choice.step.name} is the step of a machine, which takes no \`${toModel ? 'toModel' : 'given'}\``;
      throw new InputError('usage', message);
    }
    const machine = await machineFunction(model, choice, exported);
    functions.push(bind(port, machine, configured.get(choice.step.name), step?.signature));
  }
  const isUsed = (exported: string): boolean => functions.some((one) => one.export === exported);
  const leftOut = [...described.leftOut, ...chosen.leftOut].filter(
    ({ side, name }) => side === 'lean' || !isUsed(name),
  );
  if (functions.length === 0) throw nothingPaired(leftOut);

  const spare = exports?.exported.filter((name) => !isUsed(name));
  // An engine may have any of them, and a machine that keeps its own state has its start and step.
  const mayBePorted = (definition: Definition): boolean =>
    !definitions.includes(definition) ||
    configured.has(definition.name) ||
    leftOut.some(({ name, suggestion }) => name === definition.name && suggestion) ||
    (spare?.some((name) => isNamedLike(definition, name)) ?? true);
  const uncompared = model.definitions.filter(
    (one) => !functions.some(({ name }) => name === one.name) && mayBePorted(one),
  );
  return { functions, leftOut, uncompared: uncompared.map(({ name }) => name) };
}

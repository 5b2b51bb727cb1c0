/** How a port steers an export, which keeps Lean's own names and shapes. */
import { InputError } from '../../system/errors.js';
import { stepNameOf } from '../../values/machine-step.js';
import type { ModelFunction } from '../../values/model-function.js';
import { choose, pairUp } from '../../pairing/names.js';
import { Domain } from '../../port/domain.js';
import type { Bound, Port } from '../../pairing/bind.js';
import type { Steering } from '../../cases/source.js';

function boundFor(
  port: Port,
  modelFunction: ModelFunction,
  functions: readonly ModelFunction[],
  configured: ReadonlyMap<string, string | undefined>,
): Bound | undefined {
  const { machine } = modelFunction.signature.stored;
  const step = machine ? { name: stepNameOf(modelFunction) } : modelFunction;
  const { pairs } = pairUp(choose(functions, [], configured), port.exports);
  const pair = pairs.find(({ definition }) => definition.name === step.name);
  const name = machine?.isStateful ? modelFunction.export : pair?.export;
  const isThere = name !== undefined && port.exports!.includes(name);
  // Its examples are to be read even if only an engine implements it.
  if (!isThere && (machine || !configured.has(modelFunction.name))) return undefined;
  const paired = { ...modelFunction, export: name ?? modelFunction.export };
  return machine ? port.bindMachine(paired, pair?.definition ?? step) : port.bind(paired);
}

/** A port whose types cannot be read steers nothing. That loses only what the config says of it. */
export function guideFor(
  port: Port,
  modelFunction: ModelFunction,
  functions: readonly ModelFunction[],
  configured: ReadonlyMap<string, string | undefined>,
): Steering | undefined {
  const bound = boundFor(port, modelFunction, functions, configured);
  if (bound && 'shape' in bound) {
    const probed = port.exports!.includes(bound.export) ? port.probed : undefined;
    return { domain: new Domain(port.implementation, bound), narrows: false, probed };
  }
  if (!bound || !configured.has(modelFunction.name)) return undefined;
  throw new InputError(
    'type',
    `the config's ${modelFunction.name} cannot be read: ${bound.mismatch.message}`,
  );
}

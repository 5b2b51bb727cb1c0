/** How a port steers an export, which keeps Lean's own names and shapes. */
import type { Steering } from '../../cases/source.js';
import { bind } from '../../pairing/bind.js';
import { choose, pairUp } from '../../pairing/names.js';
import { Domain } from '../../port/domain.js';
import type { EntryOutline } from '../../port/implementation.js';
import { exportNames, type Port } from '../../port/port.js';
import { InputError } from '../../system/errors.js';
import { stepNameOf } from '../../values/machine-step.js';
import type { ModelFunction } from '../../values/model-function.js';

/**
 * A port whose types cannot be read steers nothing. `functions` are all that are exported, other than machines.
 * @throws InputError if that would lose what the config says of the function.
 */
export function steeringFor(
  port: Port,
  modelFunction: ModelFunction,
  functions: readonly ModelFunction[],
  configured: ReadonlyMap<string, EntryOutline>,
): Steering | undefined {
  const { machine } = modelFunction.signature.stored;
  const called = machine ? stepNameOf(modelFunction) : modelFunction.name;
  const { pairs } = pairUp(choose(functions, [], configured), exportNames(port));
  const pair = pairs.find(({ definition }) => definition.name === called);
  const name = machine?.isStateful ? modelFunction.export : pair?.export;
  const isThere = name !== undefined && port.exports!.has(name);
  // Its examples are to be read even if only an engine implements it.
  const isConfigured = configured.has(modelFunction.name);
  if (!isThere && !isConfigured) return undefined;
  const named = { ...modelFunction, export: name ?? modelFunction.export };
  const entry = configured.get(called);
  // Other ports may use the folder, so what this one excludes stays in.
  const bound = bind(
    { ...port, exclude: [] },
    named,
    entry && { ...entry, exclude: [] },
    pair?.definition.signature,
  );
  if ('shape' in bound) {
    const domain = new Domain(port.implementation, bound);
    return { domain, narrows: false, probed: isThere ? port.probed : undefined };
  }
  if (!isConfigured) return undefined;
  const message = `the config's ${modelFunction.name} cannot be read: ${bound.mismatch.message}`;
  throw new InputError('type', message);
}

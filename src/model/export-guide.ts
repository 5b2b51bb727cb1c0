/** How a port steers an export, which keeps Lean's own names and shapes. */
import { InputError } from '../system/errors.js';
import { stepNameOf } from './machines/step.js';
import type { Mirror } from './mirror.js';
import { choose, pairUp } from './pairing.js';
import { Domain } from './port/domain.js';
import type { Bound, Port } from './port/port.js';
import type { Guide } from './subjects.js';

function boundFor(
  port: Port,
  mirror: Mirror,
  functions: readonly Mirror[],
  configured: ReadonlyMap<string, string | undefined>,
): Bound | undefined {
  const { machine } = mirror.signature.stored;
  const step = machine ? { name: stepNameOf(mirror) } : mirror;
  const { pairs } = pairUp(choose(functions, [], configured), port.exports);
  const pair = pairs.find(({ definition }) => definition.name === step.name);
  const name = machine?.isStateful ? mirror.export : pair?.export;
  const isThere = name !== undefined && port.exports!.includes(name);
  // Its examples are to be read even if only an engine implements it.
  if (!isThere && (machine || !configured.has(mirror.name))) return undefined;
  const paired = { ...mirror, export: name ?? mirror.export };
  return machine ? port.bindMachine(paired, pair?.definition ?? step) : port.bind(paired);
}

/** A port whose types cannot be read steers nothing. That loses only what the config says of it. */
export function guideFor(
  port: Port,
  mirror: Mirror,
  functions: readonly Mirror[],
  configured: ReadonlyMap<string, string | undefined>,
): Guide | undefined {
  const bound = boundFor(port, mirror, functions, configured);
  if (bound && 'shape' in bound) {
    const probed = port.exports!.includes(bound.export) ? port.probed : undefined;
    return { domain: new Domain(port.implementation, bound), narrows: false, probed };
  }
  if (!bound || !configured.has(mirror.name)) return undefined;
  throw new InputError(
    'type',
    `the config's ${mirror.name} cannot be read: ${bound.mismatch.message}`,
  );
}

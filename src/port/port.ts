import { whileLoading } from './host/process.js';
import type { Integers } from '../values/dialect.js';
import type { Implementation, Outline } from './implementation.js';
import type { ProbedPort } from './probed-port.js';

/** A loaded implementation, with what its types and its config say. */
export interface Port extends Outline {
  readonly implementation: Implementation;
  /** What wide integers are where its types do not say. */
  readonly integers: Integers;
  /** Its copy with probes. An engine has none, and nor has a port that a test hands over as a value. */
  readonly probed?: ProbedPort;
}

/** @throws InputError if it cannot be loaded. */
export async function openPort(
  implementation: Implementation,
  integers: Integers,
  probed?: ProbedPort,
  onProgress?: (message: string) => void,
): Promise<Port> {
  const outline = await whileLoading('port', implementation.outline(), onProgress);
  // Only now, so that the port itself gets whatever loading takes, such as a lock. A failure surfaces where it is used.
  probed?.map().catch(() => undefined);
  return { ...outline, implementation, integers, probed };
}

/** What can be paired. */
export interface ExportNames {
  readonly exported: readonly string[];
  /** The other functions at the top of the port's file. */
  readonly unexported: readonly string[];
}

/** `undefined` for an engine, which cannot be asked what it has. */
export function exportNames({ exports }: Port): ExportNames | undefined {
  if (!exports) return undefined;
  const names = [...exports.keys()].sort();
  const unexported = names.filter((name) => exports.get(name)!.isUnexported);
  return { exported: names.filter((name) => !exports.get(name)!.isUnexported), unexported };
}

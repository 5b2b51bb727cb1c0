/** A test hands over its port as a value, so the port's types are read from the test's own source. */
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../system/errors.js';
import { readBuild } from '../../typescript/read.js';
import { ANY, membersOf, type PortType, typeAt } from '../../typescript/types/port-type.js';
import type { Outline } from '../../port/implementation.js';

export interface CallSite {
  readonly file: string;
  readonly line: number;
}

/** Where `callee` was called from. Runners map a stack to the sources, which is why it is read as text. */
export function callSiteOf(callee: (...all: never[]) => unknown): CallSite | undefined {
  const trace = { stack: '' };
  Error.captureStackTrace(trace, callee);
  const frame = trace.stack.split('\n').find((line) => /^\s+at /.test(line)) ?? '';
  const [, inner, bare, line] =
    /^\s+at (?:async )?(?:[^/\\]*? \((.*)|(.*)):(\d+):\d+\)?$/.exec(frame) ?? [];
  const place = inner ?? bare ?? '';
  const file = place.startsWith('file:') ? fileURLToPath(place) : place;
  return existsSync(file) ? { file, line: Number(line) } : undefined;
}

/** The types of the arguments of `testModel` there, by their place. */
export async function argumentTypes(
  site: CallSite | undefined,
): Promise<Pick<Outline, 'isLoose' | 'notes'> & { types: (place: number) => PortType }> {
  if (!site) return { types: () => ANY, isLoose: false, notes: [] };
  const { type, isLoose } = await readBuild(site.file, { of: 'arguments', callee: 'testModel' });
  const calls = membersOf(type, 'object')[0]?.properties ?? [];
  const call = calls.length === 1 ? calls[0] : calls.find(({ name }) => name === String(site.line));
  if (!call && calls.length > 1) {
    const advice = 'run it with source maps, or give testModel the URL of the port';
    throw new InputError(
      'usage',
      `${site.file} has no call of testModel on line ${site.line}; ${advice}`,
    );
  }
  return { types: (place) => typeAt(call?.type ?? ANY, [place]), isLoose, notes: [] };
}

/** Builds a user's code here, where the compiler stays loaded, so that each host finds it in the cache. */
import { Turns } from '../../system/turns.js';
import type { Witnessed } from '../../typescript/build.js';
import { readBuild } from '../../typescript/read.js';
import type { Sources } from '../code/load.js';
import type { Opening } from './protocol.js';

/** Two hosts of one port start together, and only the first is to build it. */
const turns = new Turns();

async function build(impl?: string, config?: string, witnessed?: Witnessed): Promise<void> {
  if (impl !== undefined) await readBuild(impl, { of: 'exports' }, witnessed);
  if (config !== undefined) await readBuild(config, { of: 'default' }, witnessed);
}

function buildFor(opening: Opening): Promise<void> {
  if (opening.do === 'settings') return build(undefined, opening.path);
  const { sources, witnessed }: { sources: Sources; witnessed?: Witnessed } =
    opening.do === 'testify' ? opening.questions : opening;
  return build(sources.impl, sources.config?.path, witnessed);
}

/** A failure is left for the host, which meets it too and reports it. */
export function buildAhead(opening: Opening): Promise<void> {
  return turns.take(() => buildFor(opening)).catch(() => undefined);
}

/** Builds a user's code here, where the compiler stays loaded, so that each host finds it in the cache. */
import type { Witnessed } from '../../typescript/build.js';
import { readBuild } from '../../typescript/read.js';
import type { Sources } from '../code/load.js';
import type { Opening } from './protocol.js';

/** More is left for the host to build, where it has a time limit and cannot use up our memory. */
const MAX_SOURCE_BYTES = 2 ** 20;

async function build(impl?: string, config?: string, witnessed?: Witnessed): Promise<void> {
  if (impl !== undefined) await readBuild(impl, { of: 'exports' }, witnessed, MAX_SOURCE_BYTES);
  if (config !== undefined) await readBuild(config, { of: 'default' }, witnessed, MAX_SOURCE_BYTES);
}

function buildFor(opening: Opening): Promise<void> {
  if (opening.do === 'settings') return build(undefined, opening.path);
  const { sources, witnessed }: { sources: Sources; witnessed?: Witnessed } =
    opening.do === 'testify' ? opening.questions : opening;
  return build(sources.impl, sources.config?.path, witnessed);
}

/** A failure is left for the host, which meets it too and reports it. */
export function buildAhead(opening: Opening): Promise<void> {
  return buildFor(opening).catch(() => undefined);
}

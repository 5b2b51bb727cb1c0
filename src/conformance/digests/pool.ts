import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import {
  SEMANTICS,
  type Semantics,
  type System,
  systemOf,
} from '../../calculus/reduction/semantics.js';
import { packagePath } from '../../system/package.js';
import type { BlockOf } from './blocks.js';
import { blockDigest, type Digested } from './digest.js';

/** The blocks, and the index of the first one that no thread has taken. */
export interface Queue {
  readonly blocks: readonly BlockOf[];
  readonly next: Int32Array;
}

/** Each helper takes about 25 MB, and as long to start as 50 blocks take to digest. */
const MAX_HELPERS = 2;
const BLOCKS_PER_HELPER = 50;

export function drain(
  { blocks, next }: Queue,
  system: (semantics: Semantics) => System = systemOf,
): [number, Digested][] {
  const done: [number, Digested][] = [];
  for (let index; (index = Atomics.add(next, 0, 1)) < blocks.length;) {
    const { semantics, block } = blocks[index]!;
    // A string from another thread compares letter by letter, twice a step; our own by address.
    const name = SEMANTICS.find((known) => known === semantics)!;
    done.push([index, blockDigest(system(name), block)]);
  }
  return done;
}

async function help(queue: Queue): Promise<[number, Digested][]> {
  const options = {
    workerData: queue,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
  };
  const [done] = (await once(
    new Worker(packagePath('dist/digest-worker.js'), options),
    'message',
  )) as [[number, Digested][]];
  return done;
}

/** Sets spare cores to work on the blocks at once; the returned function joins in and collects. */
export function startDigesting(
  blocks: readonly BlockOf[],
  system: (semantics: Semantics) => System,
): () => Promise<Digested[]> {
  const queue = { blocks, next: new Int32Array(new SharedArrayBuffer(4)) };
  // A caller's own system cannot be sent to another thread.
  const spare = system === systemOf ? Math.min(availableParallelism() - 1, MAX_HELPERS) : 0;
  const helpers = Array.from({ length: Math.min(spare, blocks.length / BLOCKS_PER_HELPER) }, () =>
    help(queue),
  );
  return async () => {
    const done = [drain(queue, system), ...(await Promise.all(helpers))].flat();
    return done.sort(([a], [b]) => a - b).map(([, digested]) => digested);
  };
}

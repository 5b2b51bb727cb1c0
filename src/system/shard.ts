import { InputError } from './errors.js';

/** Part `index` of `count`, counting from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** Tells whether the case with a number falls to the shard. */
export function shardFilter(shard: Shard = { index: 1, count: 1 }): (place: number) => boolean {
  const { index, count } = shard;
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count) {
    throw new InputError('usage', `there is no shard ${index} of ${count}; they count from 1`);
  }
  return (place) => place % count === index - 1;
}

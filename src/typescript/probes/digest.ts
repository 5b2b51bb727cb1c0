/** Hashes of a port's code, which tell whether an edit can have changed what one function does. */
import { hashOf } from '../../system/hash.js';

/** One outermost function of a file. */
export interface FunctionDigest {
  readonly start: number;
  readonly end: number;
  /** Of its body. */
  readonly hash: string;
}

export interface FileDigest {
  readonly functions: readonly FunctionDigest[];
  /** Of all that is outside their bodies, the compiler's settings included. */
  readonly rest: string;
}

/** By path. A file has none if it may read something other than the user's own code. */
export type Digests = ReadonlyMap<string, FileDigest | undefined>;

/** An outermost function, by its place among those of its file. An edit to a body moves none. */
export type FunctionPlace = readonly [path: string, index: number];

/** The outermost functions that hold these positions; with none given, all of them. */
export function functionsAt(
  digests: Digests,
  positions?: readonly (readonly [path: string, position: number])[],
): FunctionPlace[] {
  return [...digests].flatMap(([path, digest]) => {
    const own = positions?.filter(([file]) => file === path);
    return (digest?.functions ?? []).flatMap(({ start, end }, index): FunctionPlace[] =>
      (own?.some(([, at]) => start <= at && at < end) ?? true) ? [[path, index]] : [],
    );
  });
}

/** One hash of these functions and of all code outside any function, if every file has a digest. */
export function hashOfCode(
  digests: Digests,
  functions: readonly FunctionPlace[],
): string | undefined {
  const rests = Array.from(digests, ([path, digest]) => digest && `${path} ${digest.rest}`);
  if (!rests.every((rest) => rest !== undefined)) return undefined;
  const bodies = functions.map(([path, index]) => digests.get(path)?.functions[index]?.hash ?? '');
  return hashOf([...rests, ...bodies]);
}

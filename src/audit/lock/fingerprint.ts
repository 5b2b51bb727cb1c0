import { hashOf } from '../../system/hash.js';
import { type Declaration, type Graph, isAuthored, mentions } from '../graph.js';

/** As every version of the format has it. */
export function unescaped(name: string): string {
  return name.replace(/[«»]/g, '');
}

/** A declaration's shape with those of its constructors and of what Lean generated for it, by their names. */
function shapeFingerprint(graph: Graph, declaration: Declaration): string {
  const isPart = (part: Declaration): boolean =>
    part === declaration || (!isAuthored(part) && part.kind !== 'theorem');
  const parts = [
    ...graph.reach([declaration], (from) => (isPart(from) ? mentions(from) : [])).keys(),
  ].filter(isPart);
  return hashOf(
    parts.map(({ userName, shape }) =>
      `${unescaped(userName)} : ${shape}`
        .replace(/_private\.\S+?\.0\./g, '')
        .replace(/[^\s()]*\._proof_[\d_]+(?:\.\{[^}]*\})?/g, '⋯')
        .replace(/\s+/g, ' '),
    ),
  );
}

/** One fingerprint of a declaration and of all that fixes its meaning. */
export function meaningOf(graph: Graph, declaration: Declaration): string {
  const reached = [...graph.reach([declaration], mentions).keys()];
  const pinned = reached.filter((part) => isAuthored(part) && part.kind !== 'theorem');
  return hashOf(pinned.map((part) => shapeFingerprint(graph, part)).sort());
}

/** As a lock of this format has it. The first also changes with the names that Lean makes up. */
export function fingerprint(graph: Graph, declaration: Declaration, formatVersion: number): string {
  return formatVersion === 1 ? shapeFingerprint(graph, declaration) : hashOf([declaration.meaning]);
}

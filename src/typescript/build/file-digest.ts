import { hashOf, sha256 } from '../../system/hash.js';
import { ts, type TS } from '../compiler.js';
import type { FileDigest } from '../probes/digest.js';
import { type FunctionNode, isFunction } from '../probes/regions.js';

/** `settings` is all else that decides how the file is built. */
export function digestOf(file: TS.SourceFile, settings: unknown): FileDigest {
  const outermost: FunctionNode[] = [];
  const visit = (node: TS.Node): void => {
    if (isFunction(node)) outermost.push(node);
    else ts.forEachChild(node, visit);
  };
  visit(file);
  const between = [...outermost, undefined].map((next, index) =>
    file.text.slice(outermost[index - 1]?.body.end, next?.body.pos),
  );
  return {
    functions: outermost.map((node) => ({
      start: node.getStart(file),
      end: node.end,
      hash: sha256(file.text.slice(node.body.pos, node.body.end)),
    })),
    rest: hashOf([JSON.stringify(settings), ...between]),
  };
}

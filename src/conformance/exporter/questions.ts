import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Semantics, type Term, toJson } from '../../calculus/index.js';
import { cached, withScratch } from '../../system/cache.js';
import { hashOf } from '../../system/hash.js';
import { EXPORTER, sourceHash } from './development.js';
import { leanFailure, type Toolchain } from '../../lean/toolchain.js';

/** The fixture files as Lean writes them, by name. */
export async function exportFixtures(
  toolchain: Toolchain,
  root: string,
): Promise<Map<string, string>> {
  const key = `exports/${hashOf([toolchain.cacheKey, sourceHash(root, EXPORTER)])}`;
  const entry = await cached(key, (draft) =>
    withScratch(async (scratch) => {
      mkdirSync(join(scratch, 'out'));
      toolchain.onProgress('Lean is exporting traces');
      const outcome = await toolchain.exporter(root, ['out'], scratch);
      if (!outcome.succeeded) throw leanFailure('the exporter failed', outcome);
      renameSync(join(scratch, 'out'), join(draft, 'out'));
    }),
  );
  const folder = join(entry, 'out');
  return new Map(
    readdirSync(folder)
      .sort()
      .map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
}

/** A question for Lean: a block's digest, a term's trace, or the rest of what is known of a term. */
export type Request =
  | { readonly kind: 'digest'; readonly semantics: Semantics; readonly block: number }
  | { readonly kind: 'trace'; readonly semantics: Semantics; readonly term: Term }
  | { readonly kind: 'term'; readonly term: Term };

/** Labels go as code points, so that no text of theirs needs escaping. */
function encodeTerm(term: Term): string {
  const { wrappers, leaf } = toJson(term);
  const words = wrappers.map((wrapper) =>
    typeof wrapper === 'string'
      ? wrapper
      : ['named', ...Array.from(wrapper.named, (character) => character.codePointAt(0))].join(),
  );
  return [leaf, ...words.reverse()].join(' ');
}

function encode(request: Request): string {
  if (request.kind === 'term') return `term ${encodeTerm(request.term)}`;
  const subject = request.kind === 'digest' ? request.block : encodeTerm(request.term);
  return `${request.kind} ${request.semantics} ${subject}`;
}

/** Lean's answers to a batch of requests, in order, for one start-up. */
export function askLean(
  toolchain: Toolchain,
  root: string,
  requests: readonly Request[],
): Promise<unknown[]> {
  return withScratch(async (scratch) => {
    // The WebAssembly build cannot read a pipe.
    writeFileSync(join(scratch, 'requests'), requests.map(encode).join('\n'));
    const outcome = await toolchain.exporter(root, ['answer', 'requests', 'answers'], scratch);
    if (!outcome.succeeded) throw leanFailure('the exporter failed', outcome);
    const lines = readFileSync(join(scratch, 'answers'), 'utf8').split('\n').slice(0, -1);
    if (lines.length !== requests.length) throw leanFailure('the exporter stopped early', outcome);
    return lines.map((line): unknown => JSON.parse(line));
  });
}

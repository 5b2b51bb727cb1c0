import { type Semantics, type Term, toJson } from '../../calculus/engine.js';
import { askAll, startLive } from '../../lean/live.js';
import type { Toolchain } from '../../lean/toolchain.js';
import { openScratch } from '../../system/cache/cache.js';
import { LineSession } from '../../system/processes/line-process.js';
import { exporterCommand } from './command.js';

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

/** The exporter of one development. It starts at the first question, and stays until it is closed. */
export class Exporter {
  private scratch: ReturnType<typeof openScratch> | undefined;
  private readonly session = new LineSession(async () => {
    const { folder } = (this.scratch ??= openScratch());
    this.toolchain.onProgress('Lean is starting the exporter');
    return startLive(await exporterCommand(this.toolchain, this.root, ['serve'], folder));
  });

  constructor(
    readonly toolchain: Toolchain,
    readonly root: string,
  ) {}

  ask<T>(requests: readonly Request[]): Promise<T[]> {
    return askAll(this.session, requests.map(encode), this.toolchain.timeoutSeconds);
  }

  close(): void {
    this.session.close();
    this.scratch?.close();
  }
}

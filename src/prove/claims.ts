/** From the functions that were compared to all that has to be proved of each. */
import type { Sources } from '../port/code/load.js';
import type { Entry } from '../port/code/testimony.js';
import { adapterName } from '../port/code/user-code.js';
import type { PairedFunction } from '../port/implementation.js';
import { otherSpellings, Unlisted } from '../shapes/spellings.js';
import { type Proof, unproved } from './proof.js';
import { type Claim, Claims } from './statement/claim.js';
import { Unwritable } from './statement/writers.js';
import { untranslated } from './status.js';
import { isObstacle, translate } from './translate/port.js';
import { tellsLeftOut } from './tree/facts.js';

export type Stated = Pick<PairedFunction, 'name' | 'export' | 'entry' | 'signature' | 'shape'>;

/** The port, and then its `where` if it has one. */
function entriesOf({ export: name, entry }: Stated): Entry[] {
  const isAdapter = entry && name === adapterName(entry.key);
  return [
    isAdapter ? { role: 'adapter', name: entry.key } : { role: 'export', name },
    ...(entry?.hasWhere ? [{ role: 'where', name: entry.key } as const] : []),
  ];
}

function withSpellings(claims: Claims, first: Claim): Claim[] | Proof {
  try {
    const others = otherSpellings(first.shape.input, tellsLeftOut(first.code)).map((input, place) =>
      claims.add({ ...first, shape: { ...first.shape, input }, spelling: place + 2 }),
    );
    return [first, ...others];
  } catch (error) {
    if (!(error instanceof Unlisted)) throw error;
    return unproved(
      `its type admits ${error.message}, and a proof has to cover each; let the type name one`,
    );
  }
}

/** For each function, a claim for every way to write its arguments, or why it has none. */
export async function claimsFor<T extends Stated>(
  sources: Sources,
  functions: readonly T[],
  moduleOf?: (paired: T) => string | undefined,
): Promise<{ claims: Claims; stated: Map<T, readonly Claim[] | Proof> }> {
  const translated = await translate(sources, functions.flatMap(entriesOf));
  const claims = new Claims();
  const firsts = functions.map((paired): Claim | Proof => {
    const [port, where] = translated.splice(0, entriesOf(paired).length);
    if (isObstacle(port!)) return untranslated(port);
    if (where && isObstacle(where)) {
      return untranslated({ ...where, what: `${where.what} in its \`where\`` });
    }
    const { name, signature, shape } = paired;
    try {
      return claims.add({ name, signature, shape, port: port!, where, module: moduleOf?.(paired) });
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error;
      return untranslated({ file: port!.file, line: port!.line, what: error.message });
    }
  });
  // Last, so that the names in the first claims, which proofs by hand use, do not depend on these.
  const all = firsts.map((first) => ('status' in first ? first : withSpellings(claims, first)));
  return { claims, stated: new Map(functions.map((paired, place) => [paired, all[place]!])) };
}

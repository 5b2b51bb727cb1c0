/** From the functions that were compared to all that has to be proved of each. */
import type { Sources } from '../port/code/load.js';
import type { Entry } from '../port/code/testimony.js';
import { adapterName } from '../port/code/user-code.js';
import type { PairedFunction } from '../port/implementation.js';
import { excludes } from '../shapes/shape.js';
import { otherSpellings, Unlisted } from '../shapes/spellings.js';
import { type Proof, unproved } from './proof.js';
import { type Claim, Claims } from './statement/claim.js';
import { convertedIn } from './statement/conversions.js';
import { Unwritable } from './statement/writers.js';
import { untranslated } from './status.js';
import { isObstacle, translate } from './translate/port.js';
import { tellsLeftOut } from './tree/facts.js';
import type { Definition, Obstacle } from './tree/tree.js';

export type Stated = Pick<
  PairedFunction,
  'name' | 'export' | 'entry' | 'signature' | 'shape' | 'precondition'
>;

/** The port, and then the config's code that is called with it. */
function entriesOf({ export: name, entry, shape }: Stated): Entry[] {
  const isAdapter = entry && name === adapterName(entry.key);
  return [
    isAdapter ? { role: 'adapter', name: entry.key } : { role: 'export', name },
    ...(entry?.hasWhere ? [{ role: 'where', name: entry.key } as const] : []),
    ...convertedIn(shape.input).map((type) => ({ role: 'toPort', name: type }) as const),
    ...convertedIn(shape.result).map((type) => ({ role: 'fromPort', name: type }) as const),
  ];
}

function withSpellings(claims: Claims, first: Claim): Claim[] | Proof {
  try {
    const tells = tellsLeftOut(first.code) && !excludes(first.shape, 'explicit-undefined');
    const others = otherSpellings(first.shape.input, tells).map((input, place) =>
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
    const entries = entriesOf(paired);
    const found = translated.splice(0, entries.length);
    const place = found.findIndex(isObstacle);
    if (place >= 0) {
      const [obstacle, { role }] = [found[place] as Obstacle, entries[place]!];
      return untranslated({
        ...obstacle,
        what: obstacle.what + (place > 0 ? ` in its \`${role}\`` : ''),
      });
    }
    const having = (wanted: Entry['role']): Map<string, Definition> =>
      new Map(
        entries.flatMap(({ role, name }, at) =>
          role === wanted ? [[name, found[at] as Definition]] : [],
        ),
      );
    const [{ name, signature, shape, precondition }, port] = [paired, found[0] as Definition];
    const [where] = having('where').values();
    const conversions = { toPort: having('toPort'), fromPort: having('fromPort') };
    try {
      return claims.add({
        name,
        signature,
        shape,
        precondition,
        port,
        where,
        conversions,
        module: moduleOf?.(paired),
      });
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error;
      return untranslated({ file: port.file, line: port.line, what: error.message });
    }
  });
  // Last, so that the names in the first claims, which proofs by hand use, do not depend on these.
  const all = firsts.map((first) => ('status' in first ? first : withSpellings(claims, first)));
  return { claims, stated: new Map(functions.map((paired, place) => [paired, all[place]!])) };
}

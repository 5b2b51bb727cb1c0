import { didYouMean, InputError } from '../system/errors.js';
import type { LeftOut } from './mirror.js';

export interface Pairable {
  readonly name: string;
  /** The name that it was exported under. */
  readonly export?: string;
  /** Why it is taken only when it is named. */
  readonly onlyByName?: string;
}

export interface Pair<D> {
  readonly definition: D;
  /** `undefined` if the implementation lacks it. */
  readonly export: string | undefined;
  readonly isNamed: boolean;
}

/** The ends of a name, shortest first: `total`, `Shop.total`. */
function endings(name: string): string[][] {
  const parts = name.match(/«[^»]*»|[^.]+/g)!.map((part) => part.replace(/[«»]/g, ''));
  return parts.map((_, index) => parts.slice(-index - 1));
}

/** What an implementation may call a definition, the plainest first. */
function spellings({ name }: Pairable): string[] {
  const written = ['_', '.'].flatMap((joint) => endings(name).map((end) => end.join(joint)));
  return [...written.map((text) => text.replace(/(?<=.)[?!]$/, '')), ...written];
}

function ambiguous(what: string, matches: readonly Pairable[], advice: string): InputError {
  const names = matches.map(({ name }) => name).join(' and ');
  return new InputError('usage', `${what} matches ${names}`, undefined, advice);
}

export function findNamed<D extends Pairable>(definitions: readonly D[], written: string): D {
  const name = endings(written || '?')
    .at(-1)!
    .join('.');
  const ends = (definition: D): string[] => endings(definition.name).map((end) => end.join('.'));
  const matches = [
    definitions.filter((definition) => ends(definition).at(-1) === name),
    definitions.filter((definition) => ends(definition).includes(name)),
    definitions.filter((definition) => spellings(definition).includes(name)),
  ].find(({ length }) => length > 0);
  if (!matches) {
    const advice = didYouMean(name, definitions.flatMap(ends));
    throw new InputError('usage', `the model has no definition ${written}`, undefined, advice);
  }
  if (matches.length > 1) throw ambiguous(written, matches, 'give --decl its full name');
  return matches[0]!;
}

/** The definitions that `--decl` names, or else all the ordinary ones. */
export function choose<D extends Pairable>(
  definitions: readonly D[],
  declarations: readonly string[],
): { pairs: Pair<D>[]; leftOut: LeftOut[] } {
  const named = new Map(
    declarations.map((text) => {
      const [, name = text, exported] = /^(.*)=([^=»]+)$/s.exec(text) ?? [];
      return [findNamed(definitions, name), exported];
    }),
  );
  const pairs: Pair<D>[] = [];
  const leftOut: LeftOut[] = [];
  for (const definition of definitions) {
    const isNamed = named.has(definition);
    const reason = named.size > 0 ? '--decl does not name it' : definition.onlyByName;
    if (isNamed || !reason) pairs.push({ definition, export: named.get(definition), isNamed });
    else leftOut.push({ side: 'lean', name: definition.name, reason });
  }
  return { pairs, leftOut };
}

/** Gives each pair the export whose name ends as its definition's does. */
export function withExports<D extends Pairable>(
  pairs: readonly Pair<D>[],
  exports: readonly string[],
): { pairs: Pair<D>[]; unused: string[] } {
  const found = new Map<D, string>();
  for (const { definition, export: byHand } of pairs) {
    if (byHand !== undefined && !exports.includes(byHand)) {
      const message = `the implementation does not export ${byHand}`;
      throw new InputError('usage', message, undefined, didYouMean(byHand, exports));
    }
    const name = byHand ?? exports.find((exported) => exported === definition.export);
    if (name !== undefined) found.set(definition, name);
  }
  const spelt = pairs.map(({ definition }) => ({ definition, names: spellings(definition) }));
  const matchesOf = (name: string): D[] =>
    spelt.flatMap(({ definition, names }) =>
      !found.has(definition) && names.includes(name) ? [definition] : [],
    );
  const unused = new Set(exports);
  for (const name of found.values()) unused.delete(name);
  // `Tree_size` settles one definition, and may leave just one for `size`.
  for (let before = -1; found.size > before;) {
    before = found.size;
    for (const name of unused) {
      const [match, other] = matchesOf(name);
      if (match && !other && unused.delete(name)) found.set(match, name);
    }
  }
  for (const name of unused) {
    const [first, second] = matchesOf(name);
    if (!first || !second) continue;
    throw ambiguous(
      `the export ${name}`,
      matchesOf(name),
      `choose, as with --decl ${first.name}=${name}`,
    );
  }
  return {
    pairs: pairs.map((pair) => ({ ...pair, export: found.get(pair.definition) })),
    unused: [...unused],
  };
}

/** Gives each pair the plainest name that no other could have. */
export function withOwnNames<D extends Pairable>(pairs: readonly Pair<D>[]): Pair<D>[] {
  const claims = new Map<string, number>();
  for (const pair of pairs) {
    for (const name of new Set(pair.export ? [pair.export] : spellings(pair.definition))) {
      claims.set(name, (claims.get(name) ?? 0) + 1);
    }
  }
  return pairs.map((pair) => {
    const names = spellings(pair.definition);
    return {
      ...pair,
      export: pair.export ?? names.find((name) => claims.get(name) === 1) ?? names.at(-1),
    };
  });
}

/** `exports` is `undefined` for an engine, which is asked about each definition by its own name. */
export function pairUp<D extends Pairable>(
  definitions: readonly D[],
  exports: readonly string[] | undefined,
  declarations: readonly string[] = [],
): { pairs: Pair<D>[]; leftOut: LeftOut[] } {
  const chosen = choose(definitions, declarations);
  if (!exports) {
    const pairs = chosen.pairs.map((pair) => ({
      ...pair,
      export: pair.export ?? pair.definition.export,
    }));
    return { ...chosen, pairs: withOwnNames(pairs) };
  }
  const { pairs, unused } = withExports(chosen.pairs, exports);
  const reason = declarations.length > 0 ? '--decl does not name it' : 'no definition ends like it';
  const spare = unused.map((name): LeftOut => ({ side: 'implementation', name, reason }));
  return { pairs, leftOut: [...chosen.leftOut, ...spare] };
}

/** The definitions that the implementation lacks. */
export function unpaired(pairs: readonly Pair<Pairable>[]): LeftOut[] {
  return pairs
    .filter((pair) => pair.export === undefined)
    .map(({ definition: { name } }) => ({ side: 'lean', name, reason: 'no export ends like it' }));
}

export function nothingPaired(leftOut: readonly LeftOut[]): InputError {
  const lines = leftOut.slice(0, 30).map(({ name, reason }) => `${name}: ${reason}`);
  const message =
    lines.length > 0 ? 'there is no function to mirror:' : 'the model defines no function';
  return new InputError('usage', [message, ...lines].join('\n'));
}

import type { ExportNames } from '../port/port.js';
import { didYouMean, editDistance, InputError } from '../system/errors.js';
import { groupedBy } from '../system/collections.js';
import type { LeftOut, Pairable } from '../values/model-function.js';
import { wordsIn, wordsKey } from '../values/names.js';

export interface Pair<D> {
  readonly definition: D;
  /** `undefined` if the implementation lacks it. */
  readonly export: string | undefined;
  readonly isNamed: boolean;
  /** The export has the same words, but not the same spelling. */
  readonly isInexact?: boolean;
  /** For one without an export: the flag that would pair it with a near miss. */
  readonly suggestion?: string;
  /** For one without an export: the function of that name which the port's file keeps to itself. */
  readonly unexported?: string;
}

export interface Pairs<D> {
  readonly pairs: Pair<D>[];
  readonly leftOut: LeftOut[];
}

const NOT_NAMED = '--decl does not name it';
const SHOWN_NAMES = 30;

// Programs match on these two in `--json`, so they stay as they were released.
const NO_EXPORT = 'no export ends like it';
const NO_DEFINITION = 'no definition ends like it';

/** Why something is left out, for a person to read. */
export function whyLeftOut({ reason, unexported }: LeftOut): string {
  if (unexported) return `the port's file has a \`${unexported}\` that it does not export`;
  if (reason === NO_EXPORT) return 'the port exports nothing of that name';
  return reason === NO_DEFINITION ? 'the model defines nothing of that name' : reason;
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

export function isSpeltAs(definition: Pairable, name: string): boolean {
  return spellings(definition).some((own) => wordsKey(own) === wordsKey(name));
}

/** `source` is where the name was written. */
export function findNamed<D extends Pairable>(
  definitions: readonly D[],
  written: string,
  source = '--decl',
): D {
  const name = endings(written || '?')
    .at(-1)!
    .join('.');
  const ends = (definition: D): string[] => endings(definition.name).map((end) => end.join('.'));
  const matches = [
    definitions.filter((definition) => ends(definition).at(-1) === name),
    definitions.filter((definition) => ends(definition).includes(name)),
    definitions.filter((definition) => spellings(definition).includes(name)),
    definitions.filter((definition) => isSpeltAs(definition, name)),
  ].find(({ length }) => length > 0);
  if (!matches) {
    const advice = didYouMean(name, definitions.flatMap(ends));
    throw new InputError(
      'usage',
      `the model has no definition ${written}${source === '--decl' ? '' : `, which is among ${source}`}`,
      undefined,
      advice,
    );
  }
  if (matches.length > 1) throw ambiguous(written, matches, `give ${source} its full name`);
  return matches[0]!;
}

/** The definitions that `--decl` names, or else all the ordinary ones and those of the config. */
export function choose<D extends Pairable>(
  definitions: readonly D[],
  declarations: readonly string[],
  configured: ReadonlyMap<string, { readonly export?: string }> = new Map(),
): Pairs<D> {
  const named = new Map(
    declarations.map((text) => {
      const [, name = text, exported] = /^(.*)=([^=»]+)$/s.exec(text) ?? [];
      return [findNamed(definitions, name), exported];
    }),
  );
  const pairs: Pair<D>[] = [];
  const leftOut: LeftOut[] = [];
  for (const definition of definitions) {
    const { name, onlyByName } = definition;
    const isNamed = named.size > 0 ? named.has(definition) : configured.has(name);
    const reason = named.size > 0 ? NOT_NAMED : onlyByName;
    const exported = named.get(definition) ?? configured.get(name)?.export;
    if (isNamed || !reason) pairs.push({ definition, export: exported, isNamed });
    else leftOut.push({ side: 'lean', name, reason });
  }
  return { pairs, leftOut };
}

const memberName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** Whether an export is named like a definition, in any namespace or class. */
export function isNamedLike(definition: Pairable, exported: string): boolean {
  return isSpeltAs(definition, memberName(exported));
}

/** From the strictest: the same spelling, the same words, and those words in any namespace or class. */
const MATCHES: readonly { own: (name: string) => string; keyOf: (name: string) => string }[] = [
  { own: (name) => name, keyOf: (name) => name },
  { own: wordsKey, keyOf: wordsKey },
  { own: wordsKey, keyOf: (name) => wordsKey(memberName(name)) },
];

/** Two letters apart, or with a word more, as `calculateTotal` has beside `total`. */
function nearMiss({ name }: Pairable, exports: readonly string[]): string | undefined {
  const own = endings(name)[0]![0]!;
  const distanceTo = (exported: string): number => {
    const other = memberName(exported);
    const [fewer, more] = [wordsIn(own), wordsIn(other)].sort((a, b) => a.length - b.length);
    const typos = editDistance(wordsKey(own).slice(0, 60), wordsKey(other).slice(0, 60));
    if (typos <= Math.min(2, own.length / 4)) return typos;
    const isPart =
      fewer!.length > 0 &&
      more!.length <= fewer!.length + 1 &&
      fewer!.every((word) => more!.includes(word));
    return isPart ? 3 : Infinity;
  };
  const [best] = exports
    .map((exported) => ({ exported, distance: distanceTo(exported) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance);
  return best && `--decl ${name}=${best.exported}`;
}

/** Gives each pair the export whose name ends as its definition's does, in any spelling. */
export function withExports<D extends Pairable>(
  pairs: readonly Pair<D>[],
  exports: readonly string[],
): { pairs: Pair<D>[]; unused: string[] } {
  const found = new Map<D, Pick<Pair<D>, 'export' | 'isInexact'>>();
  const unused = new Set(exports);
  for (const { definition, export: byHand } of pairs) {
    if (byHand !== undefined && !exports.includes(byHand)) {
      const message = `the implementation does not export ${byHand}`;
      throw new InputError('usage', message, undefined, didYouMean(byHand, exports));
    }
    const name = byHand ?? exports.find((exported) => exported === definition.export);
    if (name === undefined) continue;
    found.set(definition, { export: name });
    unused.delete(name);
  }
  for (const [level, { own, keyOf }] of MATCHES.entries()) {
    const isInexact = level > 0;
    const keys = new Map(
      pairs.map(({ definition }) => [
        definition,
        [...spellings(definition), definition.export ?? ''].map(own),
      ]),
    );
    const matches = (definition: D, name: string): boolean =>
      keys.get(definition)!.includes(keyOf(name));
    const matchesOf = (name: string): D[] => {
      const all = [...keys.keys()].filter((one) => !found.has(one) && matches(one, name));
      return all.every(({ isImported }) => isImported)
        ? all
        : all.filter(({ isImported }) => !isImported);
    };
    // `Tree_size` settles one definition, and may leave just one for `size`.
    for (let before = -1; found.size > before;) {
      before = found.size;
      for (const name of unused) {
        const [match, other] = matchesOf(name);
        const hasRival = (): boolean =>
          [...unused].some((rival) => rival !== name && matches(match!, rival));
        if (!match || other || (isInexact && hasRival())) continue;
        found.set(match, { export: name, isInexact });
        unused.delete(name);
      }
    }
    const torn = isInexact ? undefined : [...unused].find((name) => matchesOf(name).length > 1);
    if (torn === undefined) continue;
    const advice = `choose, as with --decl ${matchesOf(torn)[0]!.name}=${torn}`;
    throw ambiguous(`the export ${torn}`, matchesOf(torn), advice);
  }
  const completed = (pair: Pair<D>): Pair<D> => ({
    ...pair,
    ...(found.get(pair.definition) ?? { suggestion: nearMiss(pair.definition, [...unused]) }),
  });
  return { pairs: pairs.map(completed), unused: [...unused] };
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

/** A definition that was asked for by name may be paired with a function that is not exported. */
function withUnexported<D extends Pairable>(pair: Pair<D>, names: readonly string[]): Pair<D> {
  const { definition, isNamed } = pair;
  const name = pair.export === undefined && names.find((one) => isSpeltAs(definition, one));
  if (!name) return pair;
  return isNamed
    ? { ...pair, export: name, suggestion: undefined }
    : { ...pair, unexported: name, suggestion: `--decl ${definition.name}` };
}

/** `exports` is `undefined` for an engine, which is asked about each definition by its own name. */
export function pairUp<D extends Pairable>(
  chosen: Pairs<D>,
  exports: ExportNames | undefined,
): Pairs<D> {
  if (!exports) {
    const pairs = chosen.pairs.map((pair) => ({
      ...pair,
      export: pair.export ?? pair.definition.export,
    }));
    return { ...chosen, pairs: withOwnNames(pairs) };
  }
  const byHand = exports.unexported.filter((name) =>
    chosen.pairs.some((pair) => pair.export === name),
  );
  const { pairs: found, unused } = withExports(chosen.pairs, [...exports.exported, ...byHand]);
  const pairs = found.map((pair) => withUnexported(pair, exports.unexported));
  const isNarrowed = chosen.leftOut.some(({ reason }) => reason === NOT_NAMED);
  const adapted = pairs.filter((pair) => pair.export?.endsWith('.adapter'));
  const reasonFor = (name: string): string =>
    adapted.some(({ definition }) => isSpeltAs(definition, name))
      ? 'its adapter is called in its place'
      : isNarrowed
        ? NOT_NAMED
        : NO_DEFINITION;
  const spare = unused.map((name): LeftOut => ({
    side: 'implementation',
    name,
    reason: reasonFor(name),
  }));
  return { pairs, leftOut: [...chosen.leftOut, ...spare] };
}

/** The definitions that the implementation lacks. */
export function unpaired(pairs: readonly Pair<Pairable>[]): LeftOut[] {
  return pairs
    .filter((pair) => pair.export === undefined)
    .map(({ definition: { name }, suggestion, unexported }) => ({
      side: 'lean',
      name,
      reason: NO_EXPORT,
      suggestion,
      unexported,
    }));
}

/** Each once, though both sides may have it. */
export function namesIn(leftOut: readonly LeftOut[]): string[] {
  return [...new Set(leftOut.map(({ name }) => name))];
}

export function nothingPaired(leftOut: readonly LeftOut[]): InputError {
  const lines = Array.from(groupedBy(leftOut, whyLeftOut), ([reason, group]) => {
    const names = namesIn(group);
    const more = names.length > SHOWN_NAMES ? ` and ${names.length - SHOWN_NAMES} more` : '';
    return `${names.slice(0, SHOWN_NAMES).join(', ')}${more}: ${reason}`;
  });
  const message =
    lines.length > 0 ? 'there is no function to compare:' : 'the model defines no function';
  const flags = leftOut.flatMap(({ suggestion }) => suggestion ?? []);
  const advice = flags.length > 0 ? `did you mean ${flags.join(' ')}?` : undefined;
  return new InputError('usage', [message, ...lines].join('\n'), undefined, advice);
}

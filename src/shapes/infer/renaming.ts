/** The config's `names`, and guesses at those that it lacks. A guess is only ever shown, never taken. */
import { didYouMean, editDistance, InputError } from '../../system/errors.js';
import { withoutNamespaces } from '../../values/lean-text.js';
import { wordsIn, wordsKey } from '../../values/names.js';
import { headName, type Type, type Variant } from '../../values/type.js';

/** From the names of a type's fields and constructors in Lean to the port's. */
export type Names = Readonly<Record<string, string>>;

export interface Guess {
  readonly type: Variant;
  readonly from: string;
  /** The likeliest first. */
  readonly to: readonly string[];
}

/** `Card` names `Poker.Card`, `Tree` names `Tree Int`, and so does `Tree Int` itself. */
export function isNamed(type: Type, name: string): boolean {
  if (type.kind !== 'variant') return false;
  if (name.includes(' ')) return withoutNamespaces(type.name) === withoutNamespaces(name);
  return `.${headName(type)}`.endsWith(`.${name}`);
}

/** The type as the port spells it. Its parts stay the same types. @throws InputError for a name that it lacks. */
export function renamed(type: Variant, names: Names): Variant {
  const own = type.constructors.flatMap(({ name, fields }) => [
    ...(type.form === 'structure' ? [] : [name]),
    ...fields.map(({ key }) => key),
  ]);
  const unknown = Object.keys(names).find((name) => !own.includes(name));
  if (unknown !== undefined) {
    const message = `the config renames ${unknown}, and ${headName(type)} has no such field or constructor`;
    throw new InputError('usage', message, undefined, didYouMean(unknown, own));
  }
  const theirs = (name: string): string | undefined =>
    Object.hasOwn(names, name) ? names[name] : undefined;
  const constructors = type.constructors.map((ctor) => {
    const keys = ctor.fields.map(({ key }) => key);
    return {
      ...ctor,
      name: theirs(ctor.name) ?? ctor.name,
      fields: ctor.fields.map((field) => ({ ...field, key: theirs(field.key) ?? field.key })),
      written: ctor.written.map((field) =>
        field.type ? { ...field, name: theirs(keys.shift()!) ?? field.name } : field,
      ),
    };
  });
  return { ...type, constructors };
}

/** Those that share a word with the name, or are a few letters from it, come first. The others keep their order. */
export function likeliestFirst(name: string, candidates: readonly string[]): string[] {
  const isLike = (other: string): boolean => {
    const [a, b] = [wordsKey(name).slice(0, 60), wordsKey(other).slice(0, 60)];
    return (
      wordsIn(name).some((word) => wordsIn(other).includes(word)) ||
      a.slice(0, 3) === b.slice(0, 3) ||
      editDistance(a, b) <= a.length / 3
    );
  };
  return candidates.toSorted((a, b) => Number(isLike(b)) - Number(isLike(a)));
}

/** Finds the config's `names` with which two types would match, where names are all that is missing. */
import { type Guess, isNamed, type Names } from '../shapes/infer/renaming.js';
import { keyText, quotedText } from '../values/text.js';
import { headName } from '../values/type.js';

type AllNames = Readonly<Record<string, Names>>;

/** Reads the types with these names. It gives what it guessed, or nothing if they matched. */
type Attempt = (names: AllNames) => readonly Guess[] | undefined;

const MAX_GUESSES = 200;

function withGuesses(own: AllNames, guesses: readonly Guess[]): AllNames {
  return guesses.reduce((names, { type, from, to }) => {
    const key =
      Object.keys(names).find((one) => isNamed(type, one)) ?? headName(type).split('.').at(-1)!;
    return { ...names, [key]: { ...names[key], [from]: to[0]! } };
  }, own);
}

/** A line for the config, or `undefined` if no names will do. `own` are those that it has. */
export function namesLine(own: AllNames, attempt: Attempt): string | undefined {
  let taken: Guess[] = [];
  for (let guesses; (guesses = attempt(withGuesses(own, taken)));) {
    const names = Object.entries(withGuesses(own, taken));
    // A guess is about the type as it has been renamed so far, and nothing is renamed twice.
    const isOpen = ({ type, from, to }: Guess): boolean =>
      to.length > 0 &&
      !names.some(([key, some]) => isNamed(type, key) && Object.values(some).includes(from));
    const next = guesses.find(isOpen);
    if (!next || taken.push(next) > MAX_GUESSES) return undefined;
  }
  // A reading that was given up may have made a guess too.
  for (const guess of [...taken]) {
    const others = taken.filter((one) => one !== guess);
    if (!attempt(withGuesses(own, others))) taken = others;
  }
  const types = Object.entries(withGuesses(own, taken)).map(([type, names]) => {
    const pairs = Object.entries(names).map(([from, to]) => `${keyText(from)}: ${quotedText(to)}`);
    return `${keyText(type)}: { names: { ${pairs.join(', ')} } }`;
  });
  return `types: { ${types.join(', ')} },`;
}

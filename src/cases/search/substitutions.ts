/** Inputs that have one side of a comparison in place of the other. */
import type { Compared } from '../../typescript/probes/recorder.js';
import type { Dialect } from '../../values/dialect.js';
import { isCharCode, type Type } from '../../values/type.js';
import type { Value } from '../../values/value.js';
import type { Chance } from './chance.js';
import {
  enlivened,
  type NumberPlace,
  numbersIn,
  type Place,
  SHORT_LENGTH,
  textsIn,
} from './places.js';
import type { Vocabulary } from './vocabulary.js';

/** Many parts of an input may be equal, and it cannot be told which was compared. */
const PLACES_TRIED = 3;
/** How often one literal is put in at one comparison, each time in another input. */
const USES_PER_LITERAL = 2;
/** The same for all the values together that a comparison works out for itself. */
const USES_PER_SITE = { number: 4, text: 60, pattern: 4 };

function numberIn(text: string): number | bigint {
  return /^-?\d+$/.test(text) ? BigInt(text) : Number(text);
}

/** On it, and on each side of it. */
function around(n: number | bigint, kind: NumberPlace['kind']): (number | bigint)[] {
  if (kind !== 'float') {
    return typeof n === 'bigint' ? [n, n + 1n, n - 1n] : [Math.floor(n), Math.floor(n) + 1];
  }
  const step = Math.abs(Number(n)) * 1e-6 || 1e-6;
  return [n, Number(n) + step, Number(n) - step, ...(Number(n) === 0 ? [-0] : [])];
}

/** `text` with `to` in place of `from`, or beside it if that is all of it. */
function rewritten(text: string, from: string, to: string): string[] {
  if (text === from) {
    return [to, ...(from.length > to.length ? [to + text, text + to] : [`${to}a`])];
  }
  const at = text.toLowerCase().indexOf(from.toLowerCase());
  return from === '' || at < 0 ? [] : [text.slice(0, at) + to + text.slice(at + from.length)];
}

/** A parser compares one character at a time, so the next one has to be there too, on either side. */
function withCharacter(text: string, from: number, to: number): string[] {
  if (![from, to].every((code) => Number.isInteger(code) && isCharCode(code))) return [];
  const [old, exact] = [String.fromCodePoint(from), String.fromCodePoint(to)];
  const near = [to - 1, to + 1].filter(isCharCode).map((code) => String.fromCodePoint(code));
  const characters = [...text];
  const places = [...characters.keys()].filter((place) => characters[place] === old);
  return [...new Set([...places.slice(0, 2), ...places.slice(-2)])].flatMap((place) =>
    [exact, `${exact}a`, `a${exact}`, ...near].map((part) => characters.with(place, part).join('')),
  );
}

export interface Substituted {
  /** Inputs that are put to Lean whatever the port does with them, such as each entry of a table. */
  readonly always: Value[];
  readonly others: Value[];
}

/** For the comparisons of one side. */
export class Substitutions {
  private readonly uses = new Map<string, number>();

  constructor(
    private readonly type: Type,
    private readonly dialect: Dialect,
    private readonly vocabulary: Vocabulary,
    private readonly chance: Chance,
  ) {}

  private isDue([site, kind]: Compared, to: string): boolean {
    const isLiteral = this.vocabulary.isLiteral(to) && kind !== 'pattern';
    const key = isLiteral ? `${site} ${to}` : String(site);
    const uses = this.uses.get(key) ?? 0;
    this.uses.set(key, uses + 1);
    return uses < (isLiteral ? USES_PER_LITERAL : USES_PER_SITE[kind]);
  }

  private inTexts(
    texts: readonly Place<string>[],
    from: string,
    to: readonly string[],
  ): (Value | undefined)[] {
    const holders = texts.filter(({ value }) => rewritten(value, from, '').length > 0);
    return this.chance
      .some(holders, PLACES_TRIED)
      .flatMap((place) => to.flatMap((word) => rewritten(place.value, from, word)).map(place.with));
  }

  private inCharacters(
    texts: readonly Place<string>[],
    from: number,
    to: number,
  ): (Value | undefined)[] {
    return this.chance
      .some(
        texts.filter(({ value }) => value.length <= SHORT_LENGTH),
        PLACES_TRIED,
      )
      .flatMap((place) => withCharacter(place.value, from, to).map(place.with));
  }

  private inNumbers(
    numbers: readonly NumberPlace[],
    from: string,
    to: string,
  ): (Value | undefined)[] {
    // A length is often equal to a number by chance, so a long one is left to a chase.
    const holders = numbers.filter(
      ({ kind, value }) =>
        Number(value) === Number(from) && (kind !== 'length' || Number(to) <= SHORT_LENGTH),
    );
    return this.chance
      .some(holders, PLACES_TRIED)
      .flatMap((place) => around(numberIn(to), place.kind).map(place.with));
  }

  of(input: Value, compared: readonly Compared[]): Substituted {
    const found: Substituted = { always: [], others: [] };
    const [numbers, texts] = [numbersIn(this.type, input, this.dialect), textsIn(this.type, input)];
    const swapped = ([site, kind]: Compared, from: string, to: string): Value[] => {
      const words =
        kind === 'pattern'
          ? this.vocabulary.matchesOf(to)
          : kind === 'text'
            ? [to]
            : around(numberIn(to), 'integer').map(String);
      const all = [
        ...(kind === 'number' ? this.inNumbers(numbers, from, to) : []),
        ...this.inTexts(texts, from, words),
        ...(kind === 'number' ? this.inCharacters(texts, Number(from), Number(to)) : []),
      ];
      const holder = kind === 'pattern' && texts.find(({ value }) => value.includes(from));
      if (holder) {
        const edges = this.vocabulary
          .newEdges(site, [to])
          .map((edge) => holder.with(holder.value.replace(from, () => edge)));
        found.always.push(...edges.filter((value) => value !== undefined));
      }
      return all.filter((value) => value !== undefined);
    };
    for (const pair of new Map(compared.map((one) => [one.join(), one])).values()) {
      const [, kind, left, right] = pair;
      if (left === right) continue;
      // A literal is not in the input, even if something equal to it is.
      const ways = (
        [
          [left, right],
          [right, left],
        ] as const
      ).filter(
        ([from, to], way) =>
          way === 0 ||
          (kind !== 'pattern' &&
            (this.vocabulary.isLiteral(to) || !this.vocabulary.isLiteral(from))),
      );
      for (const [from, to] of ways) {
        const inputs = swapped(pair, from, to);
        if (inputs.length > 0 && this.isDue(pair, to)) {
          found.always.push(...inputs, enlivened(this.type, inputs[0]!));
        } else found.others.push(...inputs);
      }
    }
    return found;
  }
}

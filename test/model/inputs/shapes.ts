// A right port of Shapes.lean, with a shape of its own wherever it can have one.
export enum Suit {
  Hearts,
  RED_JOKER,
  Clubs,
}

type Cents = number & { readonly __brand: 'cents' };
type Figure =
  | 'dot'
  | { _tag: 'Circle'; radius: number }
  | { _tag: 'Box'; outerHeight: number; outerWidth: number };
type Span = { type: 'between'; from: number; to: number } | { type: 'until'; end: number };
type Chain = { weight: number; rest: Chain } | null;
type Parsed = { success: true; data: number } | { success: false; reason: string };
type Either = { _tag: 'Left'; left: string } | { _tag: 'Right'; right: number };

interface Item {
  unitPrice: Cents;
  serial: bigint;
  note?: string;
}

interface Card {
  rank: number;
  suit: 'clubs' | 'hearts' | 'red-joker';
}

class Stocked {
  readonly createdAt = new Date();

  constructor(
    readonly unitPrice: Cents,
    private readonly count: bigint,
    readonly note?: string,
  ) {}

  get serial(): bigint {
    return this.count;
  }
}

export function nextSuit(suit: Suit): Suit {
  if (suit === Suit.Clubs) return Suit.Hearts;
  return suit === Suit.Hearts ? Suit.RED_JOKER : Suit.Clubs;
}

export const is_red = (suit: Card['suit']) => suit !== 'clubs';

export function rotate(figure: Figure): Figure {
  if (figure === 'dot') return { _tag: 'Circle', radius: 0 };
  if (figure._tag === 'Circle') return figure;
  return { _tag: 'Box', outerWidth: figure.outerHeight, outerHeight: figure.outerWidth + 1 };
}

export const widen = (span: Span): Span =>
  span.type === 'until' ? { type: 'between', from: 0, to: span.end } : { ...span, to: span.to + 1 };

export const push = (rest: Chain, weight: number): Chain => ({ weight, rest });

export const renumber = ({ unitPrice, serial, note }: Item) =>
  new Stocked(unitPrice, serial * 3n, note === undefined ? undefined : `${note}!`);

export function divMod(a: number, b: number): { quotient: number; remainder: number } {
  return { remainder: a % (b + 1), quotient: Math.floor(a / (b + 1)) };
}

export const parseDigit = (c: string): Parsed =>
  /^[0-9]$/.test(c) ? { success: true, data: Number(c) } : { success: false, reason: 'no digit' };

export const orZero = (result: Either) => (result._tag === 'Right' ? result.right : 0);

export function share(cents: number, people: number): number {
  if (people === 0) throw new TypeError('there is nobody');
  return Math.floor(cents / people);
}

export function longest(words: string[]): string {
  if (words.length === 0) throw new RangeError('there are no words');
  return words.reduce((best, word) => ([...word].length > [...best].length ? word : best));
}

export const change = (price: number, paid: number): number => paid - price;

export function clamp(value: number, range: { high: number; low: number }, wraps = false): number {
  return wraps ? value % range.high : Math.max(range.low, Math.min(range.high, value));
}

export const reverse = (letters: string) => [...letters].reverse().join('');

export const flip = (bytes: Uint8Array) => bytes.map((byte) => ~byte);

export const evens = (numbers: ReadonlySet<number>) =>
  new Set([...numbers].filter((n) => n % 2 === 0));

export const restock = (stock: Record<string, number>): Record<string, number> =>
  Object.fromEntries(Object.entries(stock).map(([name, count]) => [name, Math.floor(count / 2)]));

const FARES = { inner: 250, outer: 400 };
export const fare = (zone: keyof typeof FARES) => FARES[zone];

export const beats = (a: Card, b: Card): Card | undefined =>
  a.suit !== b.suit ? undefined : a.rank < b.rank ? b : a;

export const wrap = (words: readonly string[]) => ({ words });

export class Pricing {
  static gross(net: bigint): bigint {
    return net + net / 5n;
  }
}

// eslint-disable-next-line @typescript-eslint/no-namespace
export namespace Limits {
  export const MAX_ITEMS = 99;
}

/** Mistakes that would go unseen if a port's shapes were chosen to make its answers agree. */
import type { Example, Mistake } from './mistakes.js';

const MONEY: readonly Mistake[] = [
  [
    'swaps two members of an enum in a table',
    '[Tier.Guest]: { cents: 499, freeFrom: 5000 },\n  [Tier.Member]',
    '[Tier.Member]: { cents: 499, freeFrom: 5000 },\n  [Tier.Guest]',
  ],
  [
    'swaps two options',
    'split({ cents, people }:',
    'split({ cents: people, people: cents }:',
    'Shop.length_split',
  ],
  [
    'swaps two fields of its result',
    'shipping: shipping(tier, goods), tax: tax(goods)',
    'tax: shipping(tier, goods), shipping: tax(goods)',
  ],
  [
    'swaps two errors',
    "if (lines.length === 0) return { ok: false, error: 'the basket is empty' };",
    "if (lines.length === 0) return { ok: false, error: 'at most 99 of each' };",
  ],
  ['calls a success a failure', '    ok: true,\n', '    ok: false,\n'],
  [
    'takes the median of another field',
    'lines.map((line) => line.cents)',
    'lines.map((line) => line.quantity)',
  ],
  [
    'ignores an optional option',
    'coupon ? discounted(total(lines), coupon) : total(lines)',
    'total(lines)',
  ],
  ['has the wrong default for an argument that is left off', "symbol = '$'", "symbol = '£'"],
  [
    'throws where its type has room for none',
    '  const prices =',
    "  if (lines.length === 0) throw new RangeError('empty');\n  const prices =",
  ],
  [
    'leaves the safe integers on the way',
    '((cents - rest) / 400) * 33 + Math.round((rest * 33) / 400)',
    'Math.floor((cents * 825 + 5000) / 10000)',
  ],
];

const SHAPES: readonly Mistake[] = [
  [
    "goes by an enum's numbers, in Lean's order",
    '  if (suit === Suit.Clubs) return Suit.Hearts;\n  return suit === Suit.Hearts ? Suit.RED_JOKER : Suit.Clubs;',
    '  return (suit + 2) % 3;',
  ],
  ['swaps two constructors', "suit !== 'clubs'", "suit !== 'hearts'"],
  [
    'swaps two fields of a constructor',
    'outerWidth: figure.outerHeight, outerHeight: figure.outerWidth + 1',
    'outerHeight: figure.outerHeight, outerWidth: figure.outerWidth + 1',
  ],
  [
    "swaps a tuple's parts",
    'remainder: a % (b + 1), quotient: Math',
    'quotient: a % (b + 1), remainder: Math',
  ],
  ['swaps two arguments that it has in another order', 'paid - price', 'price - paid'],
  [
    'names two arguments the other way round',
    "share(cents: number, people: number): number {\n  if (people === 0) throw new TypeError('there is nobody');\n  return Math.floor(cents / people);",
    "share(people: number, cents: number): number {\n  if (cents === 0) throw new TypeError('there is nobody');\n  return Math.floor(people / cents);",
  ],
  [
    'swaps the bounds in its options',
    'Math.max(range.low, Math.min(range.high, value))',
    'Math.max(range.high, Math.min(range.low, value))',
  ],
  ['takes an empty note for none', 'note === undefined ? undefined', '!note ? undefined'],
  [
    'takes Left for success',
    "result._tag === 'Right' ? result.right : 0",
    "result._tag === 'Left' ? result.left.length : 0",
  ],
  ['throws for more than Lean refuses', 'if (people === 0) throw', 'if (people <= 1) throw'],
  [
    'crashes where Lean has none',
    "  if (words.length === 0) throw new RangeError('there are no words');\n",
    '',
  ],
  [
    'gives a default where Lean has none',
    "throw new RangeError('there are no words')",
    "return ''",
  ],
  ['reverses UTF-16 units', '[...letters].reverse()', "letters.split('').reverse()"],
  ['drops a member of a Set', 'n % 2 === 0', 'n && n % 2 === 0'],
  [
    'drops the empty entries of a Record',
    'Object.entries(stock).map',
    'Object.entries(stock).filter(([, count]) => count > 0).map',
  ],
  ['has the wrong value for one of its literals', 'outer: 400', 'outer: 450'],
  ['has a getter that gives another field', 'return this.count;', 'return BigInt(this.unitPrice);'],
];

export const SHAPED_EXAMPLES: readonly Example[] = [
  { model: 'examples/money/Shop.lean', impl: 'examples/money/shop.ts', mistakes: MONEY },
  { model: 'test/model/inputs/Shapes.lean', impl: 'test/model/inputs/shapes.ts', mistakes: SHAPES },
];

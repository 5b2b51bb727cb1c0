/** Mistakes that a port of the examples might have: what is wrong, the right text, the wrong, and a theorem that it contradicts. */
export type Mistake = readonly [what: string, right: string, wrong: string, breaks?: string];

export interface Example {
  readonly model: string;
  readonly impl: string;
  readonly mistakes: readonly Mistake[];
}

const MONEY: readonly Mistake[] = [
  ['forgets the quantity', 'line.cents * line.quantity, 0n', 'line.cents, 0n'],
  [
    'multiplies as numbers',
    'line.cents * line.quantity',
    'BigInt(Number(line.cents) * Number(line.quantity))',
  ],
  [
    'reduces an empty basket with no start',
    'lines.reduce((sum, line) => sum + line.cents * line.quantity, 0n)',
    'lines.map((line) => line.cents * line.quantity).reduce((a, b) => a + b)',
    'Shop.total_append',
  ],
  [
    'lets a coupon make the price negative',
    'cents > coupon.cents ? cents - coupon.cents : 0n',
    'cents - coupon.cents',
    'Shop.discounted_le',
  ],
  [
    'rounds a discount the other way',
    'cents - (cents * BigInt(coupon.rate)) / 100n',
    '(cents * BigInt(100 - coupon.rate)) / 100n',
  ],
  ['charges shipping at the threshold', 'cents >= 5000n', 'cents > 5000n', 'Shop.shipping_free'],
  ["charges shipping at a member's threshold", 'cents >= 2500n', 'cents > 2500n'],
  ['mistypes a threshold', 'cents >= 2500n', 'cents >= 2050n'],
  [
    'truncates tax on a refund',
    'scaled / 10000n - (scaled % 10000n < 0n ? 1n : 0n)',
    'scaled / 10000n',
    'Shop.tax_close',
  ],
  ['floors an exact quotient once more', 'scaled % 10000n < 0n', 'scaled < 0n'],
  [
    'computes tax in floats',
    'return scaled / 10000n - (scaled % 10000n < 0n ? 1n : 0n)',
    'return BigInt(Math.round(Number(cents) * 0.0825))',
    'Shop.tax_close',
  ],
  ['gives out one cent too many', 'index < cents % people', 'index <= cents % people'],
  [
    'leaves the last person out',
    'length: Number(people)',
    'length: Number(people) - 1',
    'Shop.length_split',
  ],
  ['does not pad the cents', ".padStart(2, '0')", ''],
  ['loses the sign below a dollar', "cents < 0n ? '-' : ''", "cents / 100n < 0n ? '-' : ''"],
  ['formats through a float', '${amount / 100n}', '${Math.floor(Number(amount) / 100)}'],
  ['counts UTF-16 units', 'const characters = [...name]', "const characters = name.split('')"],
  ['pads by UTF-16 units', "name + ' '.repeat(12 - characters.length)", 'name.padEnd(12)'],
  ['cuts a name that just fits', 'characters.length <= 12', 'characters.length < 12'],
  ['sorts without a comparison', '.sort((a, b) => Number(a - b))', '.sort()'],
  [
    'sorts its argument in place',
    'lines.map((line) => line.cents).sort((a, b) => Number(a - b))',
    'lines.sort((a, b) => Number(a.cents - b.cents)).map((line) => line.cents)',
  ],
  [
    'takes the median past the end',
    'Math.floor(prices.length / 2)',
    'Math.ceil(prices.length / 2)',
    'Shop.medianPrice_isSome',
  ],
  [
    'takes a price of 0 for none',
    'prices[Math.floor(prices.length / 2)]',
    'prices[Math.floor(prices.length / 2)] || undefined',
    'Shop.medianPrice_isSome',
  ],
  ['refuses 99 of a thing', 'line.quantity > 99n', 'line.quantity >= 99n'],
  ['ships by the price before the coupon', 'shipping(tier, goods)', 'shipping(tier, total(lines))'],
];

const SEMVER: readonly Mistake[] = [
  ['allows a zero in front', '/^(0|[1-9][0-9]*)$/', '/^[0-9]+$/'],
  ['refuses zero', '/^(0|[1-9][0-9]*)$/', '/^[1-9][0-9]*$/'],
  ['matches any line of the text', '[0-9]*)$/.test', '[0-9]*)$/m.test'],
  ['reads through a float', 'BigInt(text)', 'BigInt(Number(text))'],
  ['trims the text', "text.replace(/^v/, '')", "text.trim().replace(/^v/, '')"],
  ['drops a v anywhere', '/^v/', '/v/'],
  ['keeps build metadata', ".split('+')[0]", ''],
  ['ignores a fourth number', 'parts.length !== 3', 'parts.length < 3'],
  ['cuts a pre-release at its second hyphen', "rest.join('-')", 'rest[0]'],
  [
    'allows an empty identifier',
    '[0-9A-Za-z-]+$/.test(text) && (/[^0-9]/',
    '[0-9A-Za-z-]*$/.test(text) && (/^$|[^0-9]/',
  ],
  ['allows an underscore', '[0-9A-Za-z-]+', '[\\w-]+'],
  ['takes a major version of 0 for missing', 'major === null ||', '!major ||'],
  ['compares numeric identifiers as text', 'return compare(m, n)', 'return compare(a, b)'],
  ['compares by locale', 'Buffer.from(a).compare(Buffer.from(b))', 'a.localeCompare(b)'],
  [
    'puts a pre-release after its release',
    'compare(a.pre.length === 0, b.pre.length === 0)',
    'compare(a.pre.length > 0, b.pre.length > 0)',
  ],
  ['ignores extra identifiers', 'steps.push(compare(a.pre.length, b.pre.length));', ''],
  [
    'keeps the pre-release on a bump',
    'patch: v.patch + 1n, pre: []',
    'patch: v.patch + 1n',
    'Semver.bump_pre',
  ],
  ['does not bump the minor version', 'minor: v.minor + 1n', 'minor: v.minor', 'Semver.lt_bump'],
  ['lets ^0.0.x change its patch', ' && (base.minor > 0n || v.patch === base.patch)', ''],
  [
    'lets the major version grow',
    'v.major !== base.major',
    'v.major < base.major',
    'Semver.compatible_major',
  ],
];

const TREE: readonly Mistake[] = [
  [
    'inserts a key twice',
    'if (x > tree.key) return',
    'if (x >= tree.key) return',
    'Tree.sorted_insert',
  ],
  ['skips a double rotation', 'lean(right) < 0n ? rotateRight(right) : right', 'right'],
  ['rotates twice when the child is level', 'lean(left) > 0n', 'lean(left) >= 0n'],
  ['rebalances too late', 'tilt > 1n', 'tilt > 2n'],
  [
    'loses a subtree in a rotation',
    'node(tree.left.right, tree.key, tree.right)',
    'node(leaf, tree.key, tree.right)',
    'Tree.mem_insert',
  ],
  [
    'swaps keys in a rotation',
    'node(node(tree.left, tree.key, tree.right.left), tree.right.key,',
    'node(node(tree.left, tree.right.key, tree.right.left), tree.key,',
    'Tree.sorted_insert',
  ],
  [
    'searches the wrong side',
    'x < tree.key ? tree.left : tree.right',
    'x < tree.key ? tree.right : tree.left',
    'Tree.contains_iff',
  ],
  [
    'compares keys as numbers',
    'x === tree.key ||',
    'Number(x) === Number(tree.key) ||',
    'Tree.contains_iff',
  ],
  [
    'takes a floor of 0 for none',
    'floor(tree.right, x) ?? tree.key',
    'floor(tree.right, x) || tree.key',
  ],
  [
    'gives a floor above its argument',
    'x < tree.key ? floor(tree.left, x)',
    'x < tree.key ? (floor(tree.left, x) ?? tree.key)',
    'Tree.floor?_le',
  ],
  [
    'includes the upper end',
    'low <= tree.key && tree.key < high',
    'low <= tree.key && tree.key <= high',
  ],
  ['inserts from the right', 'keys.reduce(insert, leaf)', 'keys.reduceRight(insert, leaf)'],
];

export const EXAMPLES: readonly Example[] = [
  { model: 'examples/money/Shop.lean', impl: 'examples/money/shop-bigint.ts', mistakes: MONEY },
  { model: 'examples/semver/Semver.lean', impl: 'examples/semver/semver.ts', mistakes: SEMVER },
  { model: 'examples/tree/Tree.lean', impl: 'examples/tree/tree.ts', mistakes: TREE },
];

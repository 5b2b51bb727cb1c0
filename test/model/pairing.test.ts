import { expect, test } from 'vitest';
import {
  choose,
  nothingPaired,
  pairUp,
  unpaired,
  withExports,
  withOwnNames,
} from '../../src/pairing/names.js';

const definitions = ['Shop.total', 'Cart.total', 'Cart.find?', '«a.b»'].map((name) => ({ name }));
const paired = (exports, declarations = []) =>
  withExports(choose(definitions, declarations).pairs, exports).pairs.map((pair) => pair.export);

test('goes by the end of a name', () => {
  expect(paired(['total', 'Shop_total', 'find', 'a.b'])).toEqual([
    'Shop_total',
    'total',
    'find',
    'a.b',
  ]);
  expect(paired(['sum'], ['Cart.total=sum'])).toEqual(['sum']);
});

test('never guesses between two definitions', () => {
  expect(() => paired(['total'])).toThrow('the export total matches Shop.total and Cart.total');
  expect(() => paired(['total'], ['total'])).toThrow('total matches Shop.total and Cart.total');
});

test('an export gives each definition a name of its own', () => {
  const names = withOwnNames(choose(definitions, []).pairs).map((pair) => pair.export);
  expect(names).toEqual(['Shop_total', 'Cart_total', 'find', 'a.b']);
});

const pairOf = (name, exports) => withExports(choose([{ name }], []).pairs, exports).pairs[0];

test.each([
  ['parse_price', ['parsePrice'], 'parsePrice'],
  ['parsePrice', ['PARSE_PRICE'], 'PARSE_PRICE'],
  ['Tree.size', ['treeSize'], 'treeSize'],
  ['is_valid?', ['isValid'], 'isValid'],
  ['Shop.total', ['Pricing.total'], 'Pricing.total'],
  ['parse_price', ['parsePrice', 'parse_price'], 'parse_price'],
  ['total', ['Pricing.total', 'TOTAL'], 'TOTAL'],
  ['total', ['Pricing.total', 'Invoice.total'], undefined],
  ["total'", ['total'], undefined],
])('%s among %j is %s', (name, exports, expected) => {
  expect(pairOf(name, exports).export).toBe(expected);
});

test.each([
  ['Shop.total', ['calculateTotal', 'tax'], '--decl Shop.total=calculateTotal'],
  ['parse_price', ['parsePrices'], '--decl parse_price=parsePrices'],
  ['total', ['Pricing.total', 'Invoice.total'], '--decl total=Pricing.total'],
  ['min', ['max'], undefined],
])('for %s among %j the suggestion is %s', (name, exports, expected) => {
  expect(pairOf(name, exports).suggestion).toBe(expected);
});

test('a long list says that it was cut, and hides neither the exports nor a near miss', () => {
  const names = [...Array.from({ length: 40 }, (_, index) => `helper${index}`), 'parse_price'];
  const { pairs, leftOut } = pairUp(
    choose(
      names.map((name) => ({ name })),
      [],
    ),
    { exported: ['parsePrise'], unexported: [] },
  );
  expect(nothingPaired([...unpaired(pairs), ...leftOut])).toMatchObject({
    message: expect.stringMatching(
      /helper29 and 11 more: the port exports nothing of that name\nparsePrise: the model defines nothing/,
    ),
    suggestion: 'did you mean --decl parse_price=parsePrise?',
  });
});

test('a definition of the named file comes before one that it imports', () => {
  const both = [{ name: 'Base.RADIUS', isImported: true }, { name: 'Own.RADIUS' }];
  expect(withExports(choose(both, []).pairs, ['RADIUS']).pairs.map((pair) => pair.export)).toEqual([
    undefined,
    'RADIUS',
  ]);
});

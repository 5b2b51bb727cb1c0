import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ExportedModel } from '../../src/model/folder/read.js';
import { spaceOf } from '../../src/model/inputs/every.js';
import { arbitraryOf, mixed, upTo } from '../../src/model/inputs/random.js';
import { sizeOf } from '../../src/model/inputs/size.js';
import { choose, withExports, withOwnNames } from '../../src/model/pairing.js';
import { fromAnyData, fromData } from '../../src/model/shapes/read.js';
import { toAnyData, toData, typeScriptText } from '../../src/model/shapes/write.js';
import { packagePath } from '../../src/system/package.js';
import { anySpoiling } from '../support/spoil.js';

const { mirrors } = new ExportedModel(packagePath('examples/money/mirror'));

function outcomeOf(read, type, data) {
  try {
    return read(type, data, 'bigint');
  } catch (error) {
    return error.message;
  }
}

describe.each(mirrors)('the inputs of $name', ({ signature: { input } }) => {
  const anyInput = (most) => arbitraryOf(input, mixed(upTo(1n, 'bigint'), upTo(most, 'bigint')));

  test('survive data, JSON and TypeScript source', () => {
    const survives = (value) => {
      const json = JSON.parse(JSON.stringify(toData(input, value, 'json')));
      expect(fromData(input, json, 'json')).toEqual(value);
      expect(fromData(input, eval(typeScriptText(input, value, 'bigint')), 'bigint')).toEqual(
        value,
      );
    };
    fc.assert(fc.property(anyInput(2n ** 70n), survives), { numRuns: 50 });
  });

  test('are read and written by the quick path as by the fold, even when spoilt', () => {
    const agree = (value, spoil) => {
      const data = toData(input, value, 'bigint');
      expect(data).toStrictEqual(toAnyData(input, value, 'bigint'));
      spoil(data);
      expect(outcomeOf(fromData, input, data)).toEqual(outcomeOf(fromAnyData, input, data));
    };
    fc.assert(fc.property(anyInput(9n), anySpoiling, agree));
  });

  test('are enumerated by size, each once, with none missing', () => {
    const space = spaceOf(input);
    const bySize = [0, 1, 2, 3, 4].map((size) =>
      Array.from(space.values(size), (value) => JSON.stringify(value)),
    );
    bySize.forEach((texts, size) => {
      expect(new Set(texts).size).toBe(space.count(size));
      expect(texts.filter((text) => sizeOf(input, JSON.parse(text)) !== size)).toEqual([]);
    });
    fc.assert(
      fc.property(
        anyInput(3n),
        (value) => bySize[sizeOf(input, value)]?.includes(JSON.stringify(value)) ?? true,
      ),
    );
  });
});

describe('pairing', () => {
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
});

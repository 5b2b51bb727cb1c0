import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { spaceOf } from '../../src/cases/inputs/generators/every.js';
import { arbitraryOf, mixed, upTo } from '../../src/cases/inputs/generators/random.js';
import { sizeOf } from '../../src/cases/inputs/size.js';
import { plainShape } from '../../src/shapes/plain.js';
import { fromJson, readData } from '../../src/shapes/read.js';
import { sourceText } from '../../src/shapes/source.js';
import { toJson } from '../../src/shapes/write.js';
import { MONEY } from '../support/ports.js';

describe.each(MONEY.modelFunctions)('the inputs of $name', ({ signature: { input } }) => {
  const anyInput = (most) => arbitraryOf(input, mixed(upTo(1n, 'bigint'), upTo(most, 'bigint')));

  test('survive data, JSON and TypeScript source', () => {
    const survives = (value) => {
      const shape = plainShape(input, 'bigint');
      expect(fromJson(input, JSON.parse(JSON.stringify(toJson(input, value))))).toEqual(value);
      expect(readData(shape, eval(sourceText(shape, value)))).toEqual(value);
    };
    fc.assert(fc.property(anyInput(2n ** 70n), survives), { numRuns: 50 });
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

import { beforeAll, expect, test } from 'vitest';
import { checkModel } from '../../src/model.js';
import { packagePath } from '../../src/system/package.js';

export const HIDDEN = packagePath('test/model/inputs/Hidden.lean');
export const HIDDEN_PORT = packagePath('test/model/inputs/hidden.ts');

/** Mistakes that only a search finds. Both Leans have to find them, with the default settings. */
export function testHiddenMistakes(toolchain) {
  let result;
  const found = (name) => result.functions.find((one) => one.name === name);
  const smallest = (name) => result.failures.find(({ declaration }) => declaration === name);
  const theorem = (name) => result.theorems.find((one) => one.name === name);

  beforeAll(async () => {
    result = await checkModel(HIDDEN, { impl: HIDDEN_PORT, machines: ['start,step'], toolchain });
  });

  test.each([
    ['a literal of the port', 'postage', ['0', '"NZ"']],
    ['a number that the port works out', 'volume', ['68874', '0']],
    ['a number that only the model works out', 'rebate', [expect.any(String), expect.any(String)]],
    ['a length', 'sumAll', [`[${'0, '.repeat(64)}1]`]],
    ['a prefix and a suffix', 'priority', ['"CD-/X"']],
    ['a regular expression', 'region', [expect.stringMatching(/^"[A-Z]{2}0 0[A-Z]{2}"$/)]],
    ['an entry of a table', 'padded', ['[{ channel := "freight", holds := "eggs", grams := 1 }]']],
    ['a #guard, through a helper', 'area', [expect.stringMatching(/^"\dx\d "$/)]],
    ['an example, through a loop', 'surcharge', ['1836546']],
    ["another function's result", 'ticketNumber', [expect.stringMatching(/^"\d{9,10}"$/)]],
  ])('a mistake behind %s is found', (_, name, args) => {
    expect(smallest(name)).toMatchObject({ arguments: args });
  });

  test('a trace has no spare step', () => {
    expect(smallest('step from start').arguments).toEqual([
      '[("ann", .post ""), ("ann", .like 0)]',
    ]);
  });

  test('the branches of both sides are counted, and one that is not reached is named', () => {
    expect(found('grade')).toMatchObject({
      failed: 0,
      branches: {
        port: { reached: 6, total: 7, missed: [{ file: expect.stringMatching(/hidden.ts$/) }] },
        model: { reached: 4, total: 4 },
      },
    });
    expect(found('grade').lopsided?.answer).not.toBe('1');
    expect(found('isMagic')).toMatchObject({ failed: 0, lopsided: { answer: 'false' } });
  });

  test("a theorem holds only by the port's answers, and none goes unmentioned", () => {
    expect(theorem('grows')).toMatchObject({ verdict: 'broken', because: { declaration: 'tick' } });
    expect(theorem('doubles')).toMatchObject({
      verdict: 'untested',
      reason: 'its conclusion calls double, which is not paired, and nothing that is',
    });
    expect(theorem('adult_mono')).toMatchObject({
      verdict: 'untested',
      functions: [],
      reason: 'it speaks only of isAdult, which is not compared',
    });
  });

  return () => result;
}

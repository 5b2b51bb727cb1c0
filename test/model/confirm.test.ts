import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as shop from '../../examples/money/shop.js';
import { judge } from '../../src/model/compare/failure.js';
import { ExportedModel } from '../../src/model/folder/read.js';
import { callEach } from '../../src/model/implementation/call.js';
import { confirmEach } from '../../src/model/implementation/confirm.js';
import { packagePath } from '../../src/system/package.js';
import { anySpoiling } from '../support/spoil.js';

const model = new ExportedModel(packagePath('examples/money/mirror'));

describe.each(model.mirrors)('the stored cases of $name', (mirror) => {
  const cases = [...model.casesOf(mirror).cases];
  const right = (...args) => shop[mirror.export](...args) ?? null;
  const callee = (port) => ({
    implementation: port,
    signature: mirror.signature,
    integers: 'bigint',
  });

  test('are all confirmed for a right port', async () => {
    const lines = cases.map(({ line }) => JSON.parse(line));
    expect(await confirmEach(callee(right), lines)).toEqual(cases.map(() => true));
  });

  test('fail a port that spoils its answer or its arguments, as their values do', async () => {
    const agree = async (item, spoil, isAnswer) => {
      const port = callee((...args) => {
        const result = [right(...args)];
        spoil(isAnswer ? result : args);
        return result[0];
      });
      const [answer] = await confirmEach(port, [JSON.parse(item.line)]);
      const [outcome] = await callEach(port, [item.input]);
      expect(answer === true ? undefined : judge(mirror, item, answer, 0)).toEqual(
        judge(mirror, item, outcome, 0),
      );
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...cases), anySpoiling, fc.boolean(), agree));
  });
});

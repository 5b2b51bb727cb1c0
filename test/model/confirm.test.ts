import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as plain from '../../examples/money/shop-bigint.js';
import * as shaped from '../../examples/money/shop.js';
import { judge } from '../../src/evidence/judge.js';
import { callEach, confirmEach } from '../../src/port/code/answers.js';
import { loadSources } from '../../src/port/code/load.js';
import { inProcess } from '../../src/port/code/user-code.js';
import { Domain } from '../../src/port/domain.js';
import { bind } from '../../src/pairing/bind.js';
import { openPort } from '../../src/port/port.js';
import { packagePath } from '../../src/system/package.js';
import { MONEY, plainlyPaired } from '../support/ports.js';
import { anySpoiling } from '../support/spoil.js';

const impl = packagePath('examples/money/shop.ts');
const port = await openPort(inProcess(await loadSources({ impl })), 'bigint');

const PORTS = MONEY.modelFunctions.flatMap((modelFunction) => [
  {
    ...plainlyPaired(modelFunction.export),
    shapes: 'plain',
    right: (...args) => plain[modelFunction.export](...args) ?? null,
  },
  { ...bind(port, modelFunction), shapes: 'its own', right: shaped[modelFunction.export] },
]);

describe.each(PORTS)('the stored cases of $name, in $shapes shapes', (paired) => {
  const domain = new Domain(port.implementation, paired);
  const cases = [...MONEY.casesOf(paired).cases].filter((item) => !domain.obstacleTo(item));
  const callee = (implementation) => ({ implementation, shape: paired.shape });

  test('are all confirmed for a right port', async () => {
    const answers = await confirmEach(
      callee(paired.right),
      cases.map(({ line }) => JSON.parse(line)),
    );
    expect(answers.filter((answer, index) => judge(paired, cases[index], answer, 0))).toEqual([]);
    if (paired.shapes === 'plain') expect(answers).toEqual(cases.map(() => true));
  });

  test('fail a port that spoils its answer or its arguments, as their values do', async () => {
    const agree = async (item, spoil, isAnswer) => {
      const spoilt = callee((...args) => {
        const result = [paired.right(...args)];
        spoil(isAnswer ? result : args);
        return result[0];
      });
      const [answer] = await confirmEach(spoilt, [JSON.parse(item.line)]);
      const [outcome] = await callEach(spoilt, [item.input]);
      expect(judge(paired, item, answer, 0)).toEqual(judge(paired, item, outcome, 0));
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...cases), anySpoiling, fc.boolean(), agree));
  });
});

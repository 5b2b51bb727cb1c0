import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as plain from '../../examples/money/shop-bigint.js';
import * as shaped from '../../examples/money/shop.js';
import { judge } from '../../src/model/compare/judge.js';
import { callEach, confirmEach } from '../../src/model/implementation/answers.js';
import { loadSources } from '../../src/model/implementation/load.js';
import { inProcess } from '../../src/model/implementation/user-code.js';
import { Domain } from '../../src/model/port/domain.js';
import { Port } from '../../src/model/port/port.js';
import { packagePath } from '../../src/system/package.js';
import { MONEY, plainlyPorted } from '../support/ports.js';
import { anySpoiling } from '../support/spoil.js';

const impl = packagePath('examples/money/shop.ts');
const port = await Port.open(inProcess(await loadSources({ impl })), 'bigint');

const PORTS = MONEY.mirrors.flatMap((mirror) => [
  {
    ...plainlyPorted(mirror.export),
    shapes: 'plain',
    right: (...args) => plain[mirror.export](...args) ?? null,
  },
  { ...port.bind(mirror), shapes: 'its own', right: shaped[mirror.export] },
]);

describe.each(PORTS)('the stored cases of $name, in $shapes shapes', (ported) => {
  const domain = new Domain(port.implementation, ported);
  const cases = [...MONEY.casesOf(ported).cases].filter((item) => !domain.obstacleTo(item));
  const callee = (implementation) => ({ implementation, shape: ported.shape });

  test('are all confirmed for a right port', async () => {
    const answers = await confirmEach(
      callee(ported.right),
      cases.map(({ line }) => JSON.parse(line)),
    );
    expect(answers.filter((answer, index) => judge(ported, cases[index], answer, 0))).toEqual([]);
    if (ported.shapes === 'plain') expect(answers).toEqual(cases.map(() => true));
  });

  test('fail a port that spoils its answer or its arguments, as their values do', async () => {
    const agree = async (item, spoil, isAnswer) => {
      const spoilt = callee((...args) => {
        const result = [ported.right(...args)];
        spoil(isAnswer ? result : args);
        return result[0];
      });
      const [answer] = await confirmEach(spoilt, [JSON.parse(item.line)]);
      const [outcome] = await callEach(spoilt, [item.input]);
      expect(judge(ported, item, answer, 0)).toEqual(judge(ported, item, outcome, 0));
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...cases), anySpoiling, fc.boolean(), agree));
  });
});

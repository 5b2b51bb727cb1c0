import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkModel, exportModel } from '../../src/model.js';
import { LiveModel } from '../../src/oracle/live-model.js';
import { checkPair } from '../../src/check/check.js';
import { caseSourceOf } from '../../src/cases/source.js';
import { fileWith, folderWith } from '../support/helpers.js';
import { HIDDEN, HIDDEN_PORT, testHiddenMistakes } from '../support/hidden.js';

const whole = testHiddenMistakes(undefined);

const failing = ({ functions }) =>
  functions.filter(({ failed }) => failed > 0).map(({ name }) => name);

test('with one Lean: a replay, an engine, and the probes in the model', async () => {
  await LiveModel.use(HIDDEN, {}, async (model) => {
    const check = (options) =>
      checkPair(HIDDEN, options, { borrow: () => Promise.resolve(model.loaded) });
    const declarations = ['padded', 'ticketNumber'];
    const again = await check({ impl: HIDDEN_PORT, declarations });
    expect(again.functions).toEqual(
      whole().functions.filter(({ name }) => declarations.includes(name)),
    );

    const engine = fileWith(
      `require('readline').createInterface(process.stdin).on('line', (line) =>
        console.log(JSON.stringify({ id: JSON.parse(line).id, result: '0' })));`,
      'engine.cjs',
    );
    const { functions } = await check({ engine: `node "${engine}"`, declarations: ['rebate'] });
    expect(functions[0].failed).toBeGreaterThan(0);
    expect(functions[0].branches).toEqual({ model: { reached: 2, total: 2 } });

    for (const name of ['area', 'padded', 'step']) {
      const modelFunction = await model.functionOf(
        model.definitions.find((one) => one.name === name),
      );
      const { cases } = (await (await caseSourceOf(model, { modelFunction })).initialCases()).start;
      const plain = await model.evaluatorFor(modelFunction).cases(cases.map(({ input }) => input));
      expect(plain).toEqual(cases.map(({ input, expected }) => ({ input, expected })));
    }
  });
});

test('an export keeps what the model led to, and what a port did if it is given one', async () => {
  const declarations = ['postage', 'rebate', 'padded', 'priority'];
  const check = async (options) => {
    const out = join(folderWith(), 'mirror');
    await exportModel(HIDDEN, { out, declarations, cases: 300, ...options });
    return checkModel(out, { impl: HIDDEN_PORT });
  };
  const alone = await check({});
  expect(failing(alone)).toEqual(['rebate', 'padded']);
  expect(alone.functions[0].branches).toMatchObject({
    port: { missed: [{ line: 2 }] },
    model: { reached: 2, total: 2 },
  });
  expect(alone.theorems.map(({ verdict }) => verdict)).toEqual(Array(3).fill('untested'));
  expect(failing(await check({ impl: HIDDEN_PORT }))).toEqual([
    'postage',
    'priority',
    'rebate',
    'padded',
  ]);
});

import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/system/package.js';
import { copyOf, edit } from '../support/helpers.js';

const CONFIG = `export default {
  pairs: [{ model: 'Shop.lean', out: 'mirror', impl: 'shop.ts', functions: { tax: { where: (cents) => cents >= 0, require: 'proved' } } }],
};`;

const UNVERIFIED = 'the proofs that the config requires were not checked: Shop.tax';

/** The money example, with a `tax` that is wrong for refunds. */
async function run(command, args, files) {
  const cwd = copyOf('examples/money');
  edit(join(cwd, 'shop.ts'), (text) =>
    text.replace('Math.round((rest * 33) / 400)', 'Math.trunc((rest * 33) / 400 + 0.5)'),
  );
  for (const [name, text] of Object.entries({ 'godel-mirror.config.ts': CONFIG, ...files })) {
    writeFileSync(join(cwd, name), text);
  }
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(packagePath(), join(cwd, 'node_modules/godel-mirror'));
  const options = { cwd, preferLocal: true, localDir: packagePath(), reject: false, all: true };
  return (await execa(command, args, { ...options, env: { NO_COLOR: '1' } })).all;
}

test("vitest gets the port's shapes and its config, and fails with its own diff", async () => {
  const output = await run('vitest', ['run'], {
    'more.test.ts': `
      import { testConfig, testModel as check } from 'godel-mirror/vitest';
      import config from './godel-mirror.config.js';
      import * as shop from './shop.js';
      import * as plain from './shop-bigint.js';

      check('mirror', plain);
      check('mirror', shop, config.pairs[0]);
      check('mirror', { total: (lines: shop.Line[]) => shop.total(lines) }, {
        declarations: ['total', 'format'],
        functions: { format: { adapter: (cents: number) => shop.format(cents) } },
      });
      await testConfig();`,
  });
  expect(output).toMatch(/Shop.tax agrees with Lean\nAssertionError: tax\(-7\).*\n- -1\n\+ 0/s);
  expect(output).toContain('1 failed | 37 passed');
  expect(output).toContain(UNVERIFIED);
});

test('so does node:test, given a file or a module', async () => {
  const output = await run('node', ['--test', '--test-reporter=tap', 'shop.test.mjs'], {
    'typed.mjs':
      '/** @param {number} cents */\nexport const shipping = (cents) => 0;\n/** @param {string} name */\nexport const label = (name) => name;',
    'shop.test.mjs': `
      import { testConfig, testModel } from 'godel-mirror/node-test';
      import * as typed from './typed.mjs';

      testModel('mirror', new URL('shop.ts', import.meta.url));
      testModel('mirror', typed, { declarations: ['shipping', 'tax'] });
      await testConfig();`,
  });
  expect(output).toMatch(
    /not ok \d+ - Shop.tax agrees with Lean.*tax\(-7\).*expected: -1\s+actual: 0/s,
  );
  expect(output).toContain('Shop.shipping was not checked');
  expect(output).toContain('the implementation does not export tax');
  expect(output).toContain(UNVERIFIED);
  expect(output).toMatch(/# pass 17\n# fail 3/);
});

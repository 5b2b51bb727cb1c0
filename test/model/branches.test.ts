import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliHere, jsonHere } from '../support/cli-here.js';
import { copyOf, edit } from '../support/helpers.js';

const CHECK = ['model', 'check', 'mirror', '--impl', 'shop.ts'];

/** The money example, with code that was added since its export. */
function withNewBranch(added = "if (cents === 48213) return 0; // a customer's birthday") {
  const cwd = copyOf('examples/money');
  edit(join(cwd, 'shop.ts'), (text) =>
    text.replace('  const rest = cents % 400;', `  ${added}\n$&`),
  );
  const line = readFileSync(join(cwd, 'shop.ts'), 'utf8').split('\n').indexOf(`  ${added}`) + 1;
  return { cwd, line };
}

test('the committed export reaches every branch of both sides', async () => {
  const { exitCode, functions } = await jsonHere([...CHECK, '--strict'], {
    cwd: copyOf('examples/money'),
  });
  expect(exitCode).toBe(0);
  const { port, model } = functions.find(({ name }) => name === 'Shop.checkout').branches;
  expect(port).toEqual({ reached: 17, total: 17, missed: [] });
  expect(model.reached).toBe(model.total);
});

test('a branch that is not reached takes the tick away, in every report', async () => {
  const { cwd, line } = withNewBranch();
  const reports = ['--github', '--junit', 'report.xml', '--html', 'report.html'];
  const { stdout, exitCode } = await cliHere([...CHECK, ...reports], { cwd });
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(
    /^\? Shop.tax agrees .*, but 1 of the port's 3 branches was not reached$/m,
  );
  expect(stdout).toContain(`not reached: shop.ts:${line}\n`);
  expect(stdout).toMatch(/^\? Shop.checkout /m);
  expect(stdout).toMatch(/^✓ Shop.total /m);
  expect(stdout.match(/^::warning.*/gm)).toEqual([
    expect.stringContaining(`shop.ts,line=${line}::`),
  ]);
  expect(readFileSync(join(cwd, 'report.xml'), 'utf8')).toContain(
    `name="shop.ts:${line}"><system-out>`,
  );
  expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toMatch(
    new RegExp(`<tr class="not-reached"><th>${line}</th>.*48213`),
  );
});

test('--strict fails on it, in any shard, unless the config excuses it', async () => {
  const { cwd, line } = withNewBranch();
  const strict = [...CHECK, '--strict', '--decl', 'tax', '--decl', 'shipping'];
  for (const shard of [[], ['--shard', '3/500']]) {
    expect(await jsonHere([...strict, ...shard], { cwd })).toMatchObject({
      exitCode: 1,
      failures: [],
      problems: ["Shop.tax fails --strict: 1 of the port's 3 branches was not reached"],
    });
  }
  for (const [excuse, exitCode] of [
    ['birthday', 0],
    [`shop.ts:${line}`, 0],
    [`p.ts:${line}`, 1],
  ]) {
    const pair = { model: 'mirror', impl: 'shop.ts', declarations: ['tax'], unreached: [excuse] };
    writeFileSync(
      join(cwd, 'godel-mirror.config.ts'),
      `export default ${JSON.stringify({ strict: true, pairs: [pair] })};`,
    );
    const result = await jsonHere(['model', 'check'], { cwd });
    expect(result.exitCode).toBe(exitCode);
    expect(result.functions[0].branches.port[exitCode ? 'missed' : 'excused']).toEqual([
      { file: 'shop.ts', line },
    ]);
  }
});

test('a port that fails only with probes is not accused, and gets no plain tick', async () => {
  const { cwd } = withNewBranch('if (/__pro[b]e/.test(String(tax))) process.exit(3);');
  const args = [...CHECK, '--decl', 'tax'];
  expect(await jsonHere(args, { cwd })).toMatchObject({
    exitCode: 0,
    functions: [{ failed: 0, branches: { uncounted: expect.stringContaining('status 3') } }],
  });
  expect((await cliHere(args, { cwd })).stdout).toMatch(/^\? Shop.tax/m);
  expect((await cliHere([...args, '--strict'], { cwd })).exitCode).toBe(1);
});

test('a cache that is filled once has its branch reached for each function', async () => {
  const { cwd } = withNewBranch('rates.cached ??= 1;');
  edit(join(cwd, 'shop.ts'), (text) => `const rates: { cached?: number } = {};\n${text}`);
  expect(await jsonHere([...CHECK, '--strict'], { cwd })).toMatchObject({ exitCode: 0 });
});

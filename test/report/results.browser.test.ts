import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HOSTILE, openFile } from '../support/browser.js';
import { cli, copyOf, edit, folderWith } from '../support/helpers.js';

const PHONE = { viewport: { width: 360, height: 740 }, javaScriptEnabled: false };

async function pageOf(cwd, line) {
  const { exitCode } = await cli([...line.split(' '), '--html', 'page.html'], { cwd });
  const page = await openFile(join(cwd, 'page.html'), '', PHONE);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  const entry = (name) =>
    page.locator('details', { has: page.locator('summary').getByText(name, { exact: true }) });
  return { exitCode, page, entry };
}

const PROOFS = `theorem sound : 1 + 1 = 2 := rfl
theorem hole : "${HOSTILE}" = "" := sorry
theorem empty (n : Nat) (h : n < 0) : n = 7 := by omega
def fast (n : Nat) := n
@[implemented_by fast] def double (n : Nat) := 2 * n
theorem double_one : double 1 = 2 := rfl
`;

test('an audit shows each theorem with its findings and what it rests on', async () => {
  const { exitCode, page, entry } = await pageOf(
    folderWith({ 'Proofs.lean': PROOFS }),
    'audit Proofs.lean',
  );
  expect(exitCode).toBe(1);
  expect(await page.locator('.banner').innerText()).toMatch(/^✗ 4 theorems, 2 problems/);
  expect(await entry('hole').innerText()).toContain(HOSTILE);
  expect(await entry('hole').innerText()).toMatch(/✗ problem.*sorryAx/s);
  expect(await entry('double_one').innerText()).toMatch(/✗ problem.*implemented_by/s);
  expect(await entry('sound').innerText()).toMatch(/^✓ checked\s+sound Proofs.lean:1$/);
  await entry('empty').locator('summary').press('Enter');
  expect(await entry('empty').innerText()).toMatch(/\? warning.*n < 0.*vacuous: /s);
});

test('a wrong answer is a diff, and what the port says stays text', async () => {
  const cwd = copyOf('examples/money');
  edit(join(cwd, 'shop-bigint.ts'), (text) =>
    text
      .replace(/\bformat\(/g, 'shown(')
      .replace(' - (scaled % 10000n < 0n ? 1n : 0n)', '')
      .replace(
        /export (function|const) label\b/,
        `export const label = () => '${HOSTILE}';\n$1 old`,
      ),
  );
  const { exitCode, page, entry } = await pageOf(cwd, 'model check mirror --impl shop-bigint.ts');
  expect(exitCode).toBe(1);
  expect(await entry('Shop.tax').locator('mark').allInnerTexts()).toEqual(['-1n', '0n']);
  expect(await entry('Shop.label').innerText()).toContain(HOSTILE);
  expect(await entry('Shop.split').innerText()).toMatch(/✓ tested.*agrees on \d+ cases/s);
  expect(await entry('Shop.format').innerText()).toMatch(/^✗ missing.*Hint\s+Port it[^\n]*$/s);
  expect(await page.locator('img').count()).toBe(0);
});

test("a machine's failure is a trace, shown once", async () => {
  const line = 'model check Orders.lean --impl orders.ts --machine start,step';
  const { page, entry } = await pageOf(copyOf('examples/orders'), line);
  expect(await page.locator('ol b').allInnerTexts()).toEqual(
    '.add .place .pay .ship .deliver .giveBack'.split(' '),
  );
  expect(await entry('Orders.step from Orders.start').locator('mark').allInnerTexts()).toEqual([
    '499',
    '0',
  ]);
  expect(await page.locator('main').innerText()).not.toContain(
    '[.add, .place, .pay, .ship, .deliver, .giveBack]',
  );
});

test('a run that breaks off replaces a green page, and no page replaces a source', async () => {
  const cwd = copyOf('examples/money');
  const banner = async (line) => (await pageOf(cwd, line)).page.locator('.banner').innerText();
  expect(await banner('model check mirror --impl shop.ts')).toMatch(/^✓/);
  expect(await banner('model check mirror --impl gone.ts')).toBe('? It did not finish.');

  const source = readFileSync(join(cwd, 'Shop.lean'), 'utf8');
  expect((await cli(['audit', '--html', 'Shop.lean'], { cwd })).exitCode).toBe(2);
  expect(readFileSync(join(cwd, 'Shop.lean'), 'utf8')).toBe(source);
});

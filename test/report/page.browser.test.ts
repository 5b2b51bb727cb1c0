import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { auditClaims } from '../../src/index.js';
import { auditPage } from '../../src/report/html/paper.js';
import { HOSTILE, openFile } from '../support/browser.js';
import { cli, fileWith, folderWith, LIAR } from '../support/helpers.js';

const path = join(folderWith(), 'audit.html');

beforeAll(() => cli(['audit', '--offline', '--html', path], { reject: true }));

const open = (hash = '', options = {}, file = path) => openFile(file, hash, options);

const termsIn = (page, column) =>
  page
    .locator('.column')
    .nth(column)
    .getByRole('img')
    .evaluateAll((boxes) => boxes.map((box) => box.ariaLabel));

test('by keyboard, a verdict opens and its counterexample goes to the explorer', async () => {
  const page = await open();
  expect(await page.locator('table').first().locator('button').count()).toBe(39);
  await page.getByRole('button', { name: 'progress under intended: refuted' }).focus();
  await page.keyboard.press('Enter');
  expect(await page.locator('.panel:visible').innerText()).toMatch(
    /Steps \.intended.*axioms:.*t = self_ref.*What is true instead/s,
  );
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect.poll(() => page.locator('input:focus').inputValue()).toBe('self_ref');
  expect(await termsIn(page, 1)).toEqual(['self_ref']);
});

test('the explorer runs the three semantics and marks where they part', async () => {
  const page = await open();
  expect((await termsIn(page, 0)).at(-1)).toBe(`enter (${LIAR})`);
  expect((await termsIn(page, 1)).at(-1)).toBe(`node (${LIAR})`);
  expect((await termsIn(page, 2)).at(-1)).toBe(`node (enter (cap (${LIAR})))`);
  expect(await page.locator('.parting').count()).toBe(2);
  expect(await page.locator('#result').innerText()).toMatch(
    /stuck after 2 steps.*Completion\s+node \(named.*Meaning\s+both/s,
  );
});

test('the address keeps the term, and a label stays text', async () => {
  const term = `named "${HOSTILE} 100% + #&" self_ref`;
  const page = await open();
  await page.getByLabel('Term', { exact: true }).fill(term);
  // `page.url()` learns of a change a moment later.
  const shared = await open(await page.evaluate('location.hash'));
  expect((await termsIn(shared, 1))[0]).toBe(term);
  expect(await shared.locator('img').count()).toBe(0);
});

test('text from the audit stays text too', async () => {
  const audit = await auditClaims({ offline: true });
  const page = await open(
    '',
    {},
    fileWith(auditPage({ ...audit, problems: [HOSTILE] }), 'failed.html'),
  );
  expect(await page.locator('.problems li').innerText()).toBe(HOSTILE);
});

test('a bad term gets its caret, and a huge one is not expanded', async () => {
  const page = await open('#term=cap+nod');
  expect(await page.getByRole('alert').innerText()).toContain('cap nod\n    ^\ndid you mean node?');
  await page.getByLabel('Term', { exact: true }).fill('node^999999999999999998 base');
  expect(await page.locator('.column').first().innerText()).toContain('×1000000000000000001');
});

test('fits a phone, and follows dark mode', async () => {
  const term = encodeURIComponent(`named "${'long'.repeat(30)}" (${'cap enter '.repeat(20)}base)`);
  const page = await open(`#term=${term}`, {
    viewport: { width: 360, height: 740 },
    colorScheme: 'dark',
  });
  await page.getByRole('button', { name: 'completion-removes-paradox under literal' }).click();
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe(
    'rgb(22, 24, 28)',
  );
});

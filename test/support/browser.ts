import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect } from 'vitest';

export const HOSTILE = '</script><img src=x onerror=alert(1)>';

const trouble = [];
let browser;

beforeAll(async () => {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
  });
});

afterAll(async () => {
  await browser?.close();
  expect(trouble).toEqual([]);
});

/** Opens a file with no network. Any request, error or dialog fails the test file. */
export async function openFile(file, hash = '', options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => trouble.push(message.text()));
  page.on('dialog', (dialog) => trouble.push(dialog.message()));
  page.on(
    'request',
    (request) => request.url().startsWith(pathToFileURL(file).href) || trouble.push(request.url()),
  );
  await page.goto(pathToFileURL(file).href + hash);
  return page;
}

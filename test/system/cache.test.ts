import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeEach, expect, test, vi } from 'vitest';
import { cached } from '../../src/system/cache.js';
import { writeFiles } from '../../src/system/write-files.js';
import { folderWith } from '../support/helpers.js';

const filling = (text) => async (folder) => {
  await setTimeout(5);
  writeFileSync(join(folder, 'data'), text);
};
const read = (folder) => readFileSync(join(folder, 'data'), 'utf8');

beforeEach(() => void vi.stubEnv('GODEL_MIRROR_CACHE', folderWith()));

test('fills an entry once, and racing runs share it', async () => {
  const [first, second] = await Promise.all([
    cached('a/b', filling('one')),
    cached('a/b', filling('two')),
  ]);
  expect(second).toBe(first);
  expect(read(await cached('a/b', filling('three')))).toBe('one');
});

test.each([
  ['a file cut short', (folder) => writeFileSync(join(folder, 'data'), 'o')],
  ['a missing file', (folder) => rmSync(join(folder, 'data'))],
  ['a half-written inventory', (folder) => writeFileSync(join(folder, 'inventory.json'), '[[')],
])('heals after %s', async (_, damage) => {
  damage(await cached('key', filling('old')));
  expect(read(await cached('key', filling('new')))).toBe('new');
});

test('a failed fill leaves nothing', async () => {
  await expect(cached('key', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(readdirSync(process.env.GODEL_MIRROR_CACHE, { recursive: true })).toEqual(['scratch']);
});

test('writeFiles replaces all of the files or none', () => {
  const folder = folderWith({ data: 'old', file: '' });
  expect(() =>
    writeFiles([
      [join(folder, 'data'), 'new'],
      [join(folder, 'file/below'), ''],
    ]),
  ).toThrow('cannot write');
  expect([read(folder), readdirSync(folder)]).toEqual(['old', ['data', 'file']]);
  expect(existsSync(join(folder, 'file/below'))).toBe(false);
});

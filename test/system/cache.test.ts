import { existsSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { cached, findCached } from '../../src/system/cache/cache.js';
import { writeFiles } from '../../src/system/files/write-files.js';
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
  ['a tail of NULs', (folder) => writeFileSync(join(folder, 'data'), 'o\0\0')],
  ['a changed byte', (folder) => writeFileSync(join(folder, 'data'), 'odd')],
  ['a missing file', (folder) => rmSync(join(folder, 'data'))],
  ['a half-written inventory', (folder) => writeFileSync(join(folder, 'inventory.json'), '[[')],
])('heals after %s', async (_, damage) => {
  damage(await cached('key', filling('old')));
  expect(read(await cached('key', filling('new')))).toBe('new');
});

test('an entry too large to hash whole still heals after a tail of NULs', async () => {
  const large = Buffer.alloc(65e6, 'x');
  writeFileSync(join(await cached('key', filling(large)), 'data'), large.fill(0, large.length - 9));
  expect(read(await cached('key', filling('new')))).toBe('new');
});

test('a failed fill leaves nothing', async () => {
  await expect(cached('key', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(readdirSync(process.env.GODEL_MIRROR_CACHE, { recursive: true })).toEqual(['scratch']);
});

test('past its bound it drops the least recently used, and nothing in use or not its own', async () => {
  const root = folderWith({ 'notes/todo.txt': 'mine' });
  vi.stubEnv('GODEL_MIRROR_CACHE', root);
  const megabyte = filling('x'.repeat(1e6));
  for (const [key, hours] of Object.entries({ 'a/used': 9, 'a/old': 8, older: 20, 'b/newer': 2 })) {
    const then = new Date(Date.now() - hours * 3600e3);
    utimesSync(join(await cached(key, megabyte), 'inventory.json'), then, then);
  }
  findCached('a/used');
  const keptAfter = async (key, bound) => {
    vi.stubEnv('GODEL_MIRROR_CACHE_MB', bound);
    vi.setSystemTime(Date.now() + 61_000);
    await cached(key, megabyte);
    const files = readdirSync(root, { recursive: true }).filter((path) => /data|txt/.test(path));
    return files.sort().join(' ').replaceAll('/data', '');
  };
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
  expect(await keptAfter('c', '3')).toBe('a/used b/newer c notes/todo.txt');
  expect(await keptAfter('d', '0')).toBe('a/used c d notes/todo.txt');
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

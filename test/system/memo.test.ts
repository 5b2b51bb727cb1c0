import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { findCached } from '../../src/system/cache/cache.js';
import { Memo } from '../../src/system/cache/memo.js';
import { fileWith, folderWith } from '../support/helpers.js';

beforeEach(() => void vi.stubEnv('GODEL_MIRROR_CACHE', folderWith()));

async function saved(key, results, maxBytes?) {
  const memo = new Memo(key, maxBytes);
  for (const [question, result] of Object.entries(results)) memo.keep([question], result);
  await memo.save();
  return memo;
}

test('a later run finds what earlier ones kept, under the same key and question only', async () => {
  await saved('memo', { a: { text: 'two\nlines \ud800' } });
  await saved('memo', { bc: [2] });
  const memo = new Memo('memo');
  expect([['a'], ['bc'], ['b', 'c']].map((question) => memo.find(question))).toEqual([
    { text: 'two\nlines \ud800' },
    [2],
    undefined,
  ]);
  expect(new Memo('other').find(['a'])).toBeUndefined();
});

test('past its length it forgets what was used longest ago', async () => {
  const memo = await saved('memo', { a: [1], b: [2] }, 2 * (64 + 3));
  memo.find(['a']);
  memo.keep(['c'], [3]);
  await memo.save();
  expect([...'abc'].map((question) => new Memo('memo').find([question]))).toEqual([
    [1],
    undefined,
    [3],
  ]);
});

test.each([
  ['cut short', (file) => writeFileSync(file, 'x'.repeat(65))],
  ['gone', (file) => rmSync(file)],
])('a memo whose file is %s is empty, and can be filled again', async (_, damage) => {
  await saved('memo', { a: [1] });
  damage(join(findCached('memo'), 'memo.txt'));
  expect(new Memo('memo').find(['a'])).toBeUndefined();
  await saved('memo', { a: [2] });
  expect(new Memo('memo').find(['a'])).toEqual([2]);
});

test('a cache that cannot be written is no error', async () => {
  vi.stubEnv('GODEL_MIRROR_CACHE', fileWith('not a folder'));
  expect((await saved('memo', { a: [1] })).find(['a'])).toEqual([1]);
});

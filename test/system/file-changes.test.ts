import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { FileChanges, settledChanges } from '../../src/system/files/changes.js';
import { folderWith } from '../support/helpers.js';

function following(readAt = Infinity) {
  const folder = folderWith({ 'lean/A.lean': '', 'port.ts': 'old' });
  const at = (name) => join(folder, name);
  const changes = new FileChanges();
  changes.follow(['lean', 'port.ts', 'later.ts'].map(at), readAt, (name) => name.endsWith('.lean'));
  return { at, take: () => changes.take().map((path) => basename(path)) };
}

test.each([
  ['a save', (at) => writeFileSync(at('port.ts'), 'newer'), ['port.ts']],
  [
    'a save by renaming',
    (at) => {
      writeFileSync(at('port.tmp'), 'new');
      renameSync(at('port.tmp'), at('port.ts'));
    },
    ['port.ts'],
  ],
  ['a save of the same text', (at) => writeFileSync(at('port.ts'), 'old'), []],
  ['a file that goes', (at) => rmSync(at('port.ts')), ['port.ts']],
  ['a file that comes', (at) => writeFileSync(at('later.ts'), ''), ['later.ts']],
  ["an editor's own file in a folder", (at) => writeFileSync(at('lean/.A.lean.swp'), ''), []],
  ['a folder that goes', (at) => rmSync(at('lean'), { recursive: true }), ['lean']],
])('after %s, the change is given once', (_, change, changed) => {
  const { at, take } = following();
  change(at);
  expect([take(), take()]).toEqual([changed, []]);
});

test('a file that was saved while it was being read counts as changed', () => {
  expect(following(0).take()).toEqual(['port.ts']);
});

test('the steps of one save come as one change', async () => {
  const looks = [[], ['a'], ['b', 'a'], [], ['c']];
  expect(await settledChanges(() => looks.shift())).toEqual(['a', 'b']);
});

import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../src/system/package.js';
import { examples, PAGES, readPage, runExample } from './support/docs.js';
import { cli, LACKS_PYTHON } from './support/helpers.js';

test.each(examples(false).filter(({ text }) => !(LACKS_PYTHON && text.includes('python3'))))(
  '$page: $title',
  runExample,
);

test.each(PAGES)('the links of %s lead to files', (page) => {
  const targets = Array.from(
    readPage(page).matchAll(/\]\((?!https:)([^)#]+)/g),
    ([, target]) => target,
  );
  expect(targets.filter((target) => !existsSync(packagePath(page, '..', target)))).toEqual([]);
});

test("the README's grid is the recorded one", async () => {
  const { stdout } = await cli(['audit', '--offline']);
  expect(readPage('README.md')).toContain(stdout.split('\n\n')[1]);
});

test("each command's help has examples, and every flag is in the manual", async () => {
  const commands = Array.from(
    (await cli(['--help'])).stdout.matchAll(/^ {2}(\w+) \[options/gm),
    ([, name]) => name,
  );
  expect(commands).toHaveLength(9);
  const paths = [...commands, 'model check', 'model export'].map((name) => name.split(' '));
  const helps = await Promise.all(paths.map((path) => cli([...path, '--help'])));
  for (const [index, path] of paths.entries()) {
    expect(helps[index]).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining(`Examples:\n  godel-mirror ${path.join(' ')}`),
    });
  }
  const flags = helps.flatMap(({ stdout }) => stdout.match(/(?<=^ {2})--[\w-]+/gm));
  expect(flags.length).toBeGreaterThan(40);
  expect(
    flags.filter(
      (flag) => !(readPage('docs/commands.md') + readPage('docs/model.md')).includes(`\`${flag}`),
    ),
  ).toEqual([]);
});

test('the theorems that the docs name exist', () => {
  const proved = JSON.parse(readPage('lean/statements.lock.json')).theorems.map(({ name }) =>
    name.replace('GodelMirror.', ''),
  );
  const rows = readPage('docs/calculus.md').match(/(?<=\| )`[\w.`, ]+`(?= \|$)/gm);
  const named = rows.flatMap((cell) => cell.match(/[\w.]+/g)).filter((name) => name.includes('_'));
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((name) => !proved.includes(name))).toEqual([]);
});

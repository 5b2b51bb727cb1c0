// The logs are stand-ins, with headings that Lake may print beside those that the native tests see.
import { expect, test } from 'vitest';
import { readLakeLog } from '../../src/lean/build/lake-log.js';
import { makeModule, projectOf } from '../../src/lean/project.js';

const project = projectOf([
  makeModule('Shop', 'src/Shop.lean', ''),
  makeModule('Tests/Shop', 'Tests/Shop.lean', ''),
]);

test.each([
  '⚠ [3/3] Built Tests.Shop (1m 3s)',
  '⚠ [3/3] Running job computation',
  '\x1b[33m⚠ [3/3] (Optional) Replayed Tests.Shop:c.o\x1b[m',
  '',
])('a message goes to the file that it names, under the heading %j', (heading) => {
  const log = `✔ [2/3] Built Shop\n${heading}\nwarning: ././Tests/Shop.lean:2:0: one\n  two\ninfo: src/Shop.lean:1:4: three\nBuild completed successfully.`;
  expect(Object.fromEntries(readLakeLog(log, project).messages)).toEqual({
    'Tests/Shop': [{ severity: 'warning', position: { line: 2, column: 1 }, text: 'one\n  two' }],
    Shop: [{ severity: 'information', position: { line: 1, column: 5 }, text: 'three' }],
  });
});

test('what names no place is kept', () => {
  const log = `warning: manifest out of date\n✖ [0/2] Running Shop\nerror: bad import 'Gone'\nSome required targets logged failures:\n- Shop:leanArts\nerror: build failed`;
  expect(readLakeLog(log, project)).toMatchObject({
    failed: new Set(['Shop']),
    errors: ["bad import 'Gone'"],
    warnings: ['manifest out of date'],
  });
});

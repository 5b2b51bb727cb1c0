import { expect, test } from 'vitest';
import { cap, conform, print, size } from '../../src/index.js';
import { packagePath } from '../../src/system/package.js';
import { withStep } from '../support/systems.js';

test('a fault that appears only at size 9 is caught and named by its smallest term', async () => {
  // No smaller term steps to a large `cap` over `base`.
  const isHit = (term) =>
    term.kind === 'cap' && size(term) >= 9n && print(term).includes('"b" base');
  const system = withStep((found, term) => (isHit(term) ? { ...found, next: term.body } : found));
  expect((await conform({ semantics: ['intended'], size: 8, system })).passed).toBe(true);
  const { failures } = await conform({ semantics: ['intended'], size: 9, system });
  expect(failures[0]).toMatchObject({
    rule: 'Integrate',
    term: 'cap (node (node (node (node (node (node (named "b" base)))))))',
  });
});

test('past the stored digests, Lean runs live', async () => {
  const shard = { index: 1, count: 1000 };
  const { passed, checked, toolchain } = await conform({
    semantics: ['upstream'],
    size: 11,
    shard,
  });
  expect({ passed, blocks: Math.floor(checked / 3125) }).toEqual({ passed: true, blocks: 7 });
  expect(toolchain).toMatch(/Lean/);
});

test.each([undefined, `node "${packagePath('test/conformance/engines/broken.js')}" none`])(
  'random terms agree with Lean (engine: %s)',
  async (engine) => {
    const fixturesOnly = await conform({ size: 1, engine });
    const { passed, checked } = await conform({ size: 1, engine, random: 40, seed: 1 });
    expect([passed, checked - fixturesOnly.checked]).toEqual([true, engine ? 120 : 160]);
  },
);

test('a random disagreement is shrunk in one start of Lean, and carries its seed', async () => {
  const progress = [];
  const isHit = (term) => term.kind === 'named' && /[\u{20000}-\u{10ffff}]/u.test(term.label);
  const system = withStep((found, term) =>
    isHit(term) ? { rule: 'Node', next: cap(term) } : found,
  );
  const { failures } = await conform({
    semantics: ['literal'],
    size: 1,
    system,
    random: 40,
    seed: 5,
    onProgress: (message) => progress.push(message),
  });
  expect(progress.filter((message) => message.includes('starting the exporter'))).toHaveLength(1);
  expect(failures).toMatchObject([{ seed: 5, term: expect.stringMatching(/^named "." base$/u) }]);
});

import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { holdingCompiler } from '../../src/lean/build/compiler-pool.js';
import { inspect } from '../../src/lean/build/inspect.js';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { makeModule, projectOf } from '../../src/lean/project.js';

test('one start of Lean serves one build after another, and none sees what the last one had', async () => {
  const found = await findToolchain({ toolchain: 'wasm' });
  let starts = 0;
  const toolchain = { ...found, lean: (...all) => (starts++, found.lean(...all)) };
  const lastReport = async (sources) => {
    const modules = Object.entries(sources).map(([name, text]) =>
      makeModule(name, `${name}.lean`, `${text} -- ${randomUUID()}`),
    );
    return (await inspect(toolchain, [projectOf(modules)]))[0].get(modules.at(-1));
  };
  const shown = 'import Rate\n#eval rate';
  await holdingCompiler(async () => {
    const first = await lastReport({ Rate: 'def rate := 1', Shown: shown });
    const before = starts;
    const second = await lastReport({ Rate: 'def rate := 2', Shown: shown });
    expect([first, second].map(({ messages }) => messages[0].text.trim())).toEqual(['1', '2']);
    expect((await lastReport({ Shown: shown })).importError).toContain('Rate');
    expect(starts).toBe(before);
  });
});

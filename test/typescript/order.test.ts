// The loader against Node itself, on modules that note when they run.
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { Loader } from '../../src/typescript/loader.js';
import { readBuild } from '../../src/typescript/read.js';
import { folderWith } from '../support/helpers.js';

const ES_MODULE = '{ "type": "module", "exports": "./index.js" }';
const note = (name) => `(process.order ??= []).push('${name}');`;

const OTHERS = {
  'package.json': ES_MODULE,
  'a.js': `${note('a')} export {};`,
  'slow.js': `import 'esm'; await null; ${note('slow')}`,
  'loop.js': `import './main.js'; import 'esm'; ${note('loop')}`,
  'node_modules/esm/package.json': ES_MODULE,
  'node_modules/esm/index.js': note('esm'),
  'node_modules/cjs/index.js': note('cjs'),
};

test.each([
  "import './a.js'; import 'esm'; import 'cjs';",
  "import 'cjs'; import './a.js'; export * from 'esm';",
  `${note('early')} import 'esm'; ${note('between')} import './a.js';`,
  "import './a.js'; import './slow.js';",
  "import './a.js'; import './loop.js'; import 'cjs';",
  `const later = import('./a.js'); ${note('asked')} await later;`,
])('%s', async (source) => {
  const cwd = folderWith({ ...OTHERS, 'main.js': `${source} ${note('main')}` });
  const script = "import('./main.js').then(() => console.log(String(process.order)))";
  const { stdout } = await execa('node', ['-e', script], { cwd });
  process.order = [];
  await new Loader().load(await readBuild(join(cwd, 'main.js'), { of: 'exports' }));
  expect(String(process.order)).toBe(stdout);
});

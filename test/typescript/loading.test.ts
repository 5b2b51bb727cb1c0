import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/system/package.js';
import { Loader } from '../../src/typescript/loader.js';
import { readBuild } from '../../src/typescript/read.js';
import { callsOf, typeAt } from '../../src/typescript/types/port-type.js';
import { parametersText, typeText } from '../../src/typescript/types/type-text.js';
import { CLI, cli, copyOf, edit, folderWith } from '../support/helpers.js';

const json = JSON.stringify;
const tsconfig = (compilerOptions, rest = {}) =>
  json({ compilerOptions: { types: [], ...compilerOptions }, ...rest });
const build = (folder, name = 'impl.ts') => readBuild(join(folder, name), { of: 'exports' });

async function answerOf(folder, name?) {
  return (await new Loader().load(await build(folder, name))).answer;
}

const FIELDS = `class A { constructor(private k: number) {} m = this.k }
  export const answer = new A(2).m ?? 'unset';`;

// Each is one whose answer depends on how it is built.
test.each([
  [
    'an old .js beside its source',
    {
      'impl.ts': "import { n } from './util.js'; export const answer = n;",
      'util.ts': 'export const n = 2;',
      'util.js': 'export const n = 1;',
    },
    {},
  ],
  [
    'a standard decorator',
    {
      'impl.ts': `const more = (f: any, _: unknown) => () => f() + 1;
        class C { @more one() { return 1; } }
        export const answer = new C().one();`,
    },
    {},
  ],
  [
    'an experimental decorator',
    {
      'impl.ts': `function more(_: any, __: string, d: PropertyDescriptor) { d.value = () => 2; }
        class C { @more one() { return 1; } }
        export const answer = new C().one();`,
    },
    { experimentalDecorators: true },
  ],
  ['a parameter property, before fields were defined', { 'impl.ts': FIELDS }, { target: 'es2020' }],
  ['a parameter property, since', { 'impl.ts': FIELDS }, {}],
  [
    'an accessor',
    { 'impl.ts': 'class A { declare x: 1; accessor y = 2 }\nexport const answer = new A().y;' },
    {},
  ],
  [
    'a loop over a string, for ES5',
    { 'impl.ts': "let n = 0; for (const _ of '😀') n++; export const answer = n;" },
    { target: 'es5' },
  ],
  [
    'an ambient const enum',
    {
      'impl.ts': 'export const answer = Size.Large;',
      'sizes.d.ts': 'declare const enum Size { Large = 7 }',
    },
    {},
  ],
  [
    'a cycle, and a type that is exported again',
    {
      'impl.ts':
        "import { b } from './b'; export { T } from './t'; export function a() { return 1; }\nexport const answer = b;",
      'b.ts': "import { a } from './impl'; export const b = a() + 1;",
      't.d.ts': 'export type T = 1;',
    },
    {},
  ],
  [
    'type errors',
    { 'impl.ts': "import type { T } from 'absent';\nexport const answer: T & string = 5;" },
    {},
  ],
])('%s runs as tsc builds it', async (_, files, options) => {
  const settings = {
    target: 'es2022',
    module: 'commonjs',
    lib: ['es2022'],
    outDir: 'built',
    ...options,
  };
  const cwd = folderWith({ ...files, 'tsconfig.json': tsconfig(settings) });
  const ours = await answerOf(cwd);
  await execa('tsc', ['--noCheck'], {
    cwd,
    preferLocal: true,
    localDir: packagePath(),
    reject: false,
  });
  const { stdout } = await execa(
    'node',
    ['-p', "JSON.stringify(require('./built/impl.js').answer)"],
    { cwd },
  );
  expect(json(ours)).toBe(stdout);
});

test.each([
  [
    'the paths of a referenced project',
    {
      'tsconfig.json': json({ files: [], references: [{ path: './tsconfig.app.json' }] }),
      'tsconfig.app.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
      'impl.ts': "export { answer } from '@/util';",
      'src/util.ts': 'export const answer = 2;',
    },
  ],
  [
    'the paths of a config that it extends, with comments',
    {
      'tsconfig.json': '// Ours.\n{ "extends": "./configs/base", }',
      'configs/base.json': tsconfig({ baseUrl: '..', paths: { '~/*': ['src/*'] } }),
      'impl.ts': "export { answer } from '~/util';",
      'src/util/index.ts': 'export const answer = 2;',
    },
  ],
  ['JSX', { 'impl.tsx': 'export const answer = 2, View = () => <b>hi</b>;' }],
  [
    'await at the top of an import, and a later import',
    {
      'impl.mts':
        "import { one } from './one.mjs';\nexport const answer = one + (await import('./late.ts')).default;",
      'one.mts': 'export const one = await Promise.resolve(1);',
      'late.ts': 'export default 1;',
    },
  ],
  [
    'files beside it, however it finds them',
    {
      'impl.ts': `#!/usr/bin/env node
        import { readFileSync } from 'node:fs';
        import { createRequire } from 'node:module';
        import data from './data.json';
        const require = createRequire(import.meta.url);
        const text = readFileSync(__dirname + '/data.json', 'utf8');
        export const answer = data.n * require('./data.json').n * JSON.parse(text).n * 2;`,
      'data.json': '{"n": 1}',
    },
  ],
  ['CommonJS', { 'impl.cjs': "exports.answer = require('./two');", 'two.ts': 'export = 2;' }],
  [
    'a package that ships its sources too',
    {
      'impl.ts': "export { answer } from 'both';",
      'node_modules/both/index.js': 'exports.answer = 2;',
      'node_modules/both/index.ts': 'export const answer = 1;',
    },
  ],
])('%s loads', async (_, files) => {
  const name = Object.keys(files).find((one) => one.startsWith('impl.'));
  expect(await answerOf(folderWith(files), name)).toBe(2);
});

test('a referenced package runs from its sources, with its own options, and not from what it once built', async () => {
  const root = folderWith({
    'app/tsconfig.json': tsconfig({ target: 'es2022' }, { references: [{ path: '../lib' }] }),
    'app/impl.ts': "export { answer } from '@own/lib';",
    'lib/package.json': json({ name: '@own/lib', main: 'dist/index.js', types: 'dist/index.d.ts' }),
    'lib/tsconfig.json': tsconfig({
      composite: true,
      target: 'es2020',
      rootDir: 'src',
      outDir: 'dist',
    }),
    'lib/src/index.ts': FIELDS,
    'lib/dist/index.js': 'exports.answer = 1;',
    'lib/dist/index.d.ts': 'export declare const answer: bigint;',
  });
  mkdirSync(join(root, 'app/node_modules/@own'), { recursive: true });
  symlinkSync(join(root, 'lib'), join(root, 'app/node_modules/@own/lib'));
  for (const isBuilt of [true, false]) {
    if (!isBuilt) rmSync(join(root, 'lib/dist'), { recursive: true });
    expect(await answerOf(join(root, 'app'))).toBe(2);
    expect(typeText(typeAt((await build(join(root, 'app'))).type, ['answer']))).toBe('number');
  }
});

test('what is cached lasts only while all that it rests on stands', async () => {
  const cwd = folderWith({
    'impl.ts': "import { n } from './util.js'; export const answer = n;",
    'util.js': 'export const n = 1;',
  });
  const answers = [await answerOf(cwd)];
  const changes = [
    () => edit(join(cwd, 'util.js'), (text) => text.replace('1', '3')),
    () => writeFileSync(join(cwd, 'util.ts'), FIELDS.replace('answer', 'n')),
    () => writeFileSync(join(cwd, 'tsconfig.json'), tsconfig({ target: 'es2020' })),
    () => writeFileSync(join(cwd, 'util.ts'), 'export const n = Size.Large;'),
    () => rmSync(join(cwd, 'util.ts')),
  ];
  for (const [index, change] of changes.entries()) {
    change();
    if (index === 3) {
      await expect(answerOf(cwd)).rejects.toThrow('Size is not defined');
      writeFileSync(join(cwd, 'sizes.d.ts'), 'declare const enum Size { Large = 7 }');
    }
    answers.push(await answerOf(cwd));
  }
  expect(answers).toEqual([1, 3, 'unset', 2, 7, 3]);
});

test.each([
  [
    'impl.ts',
    'export const f = <T extends { id: number }>(x: T, ...rest: string[]) => [x.id];',
    '(x: { id: number }, ...rest: string) => number[]',
  ],
  [
    'impl.ts',
    "type Id = string & { __brand: 'id' }; export declare function f(id: Id, at?: Date): Promise<void>;",
    '(id: string, at?: Date | undefined) => Promise<undefined>',
  ],
  [
    'impl.ts',
    'export const f = (text: string) => new TextEncoder().encode(text).length;',
    '(text: string) => number',
  ],
  [
    'impl.js',
    '/** @param {number[]} xs @returns {bigint | null} */ export const f = (xs) => null;',
    '(xs: number[]) => bigint | null',
  ],
  ['impl.js', 'export const f = (a, b) => a * b;', '(..._: any) => any'],
  ['impl.cjs', '/** @param {number} n */ exports.f = (n) => n > 0;', '(n: number) => boolean'],
])('the types of %s are read: %s', async (name, source, expected) => {
  const [call] = callsOf(typeAt((await build(folderWith({ [name]: source }), name)).type, ['f']));
  expect(`${parametersText(call)} => ${typeText(call.result)}`).toBe(expected);
});

function moneyWith(files) {
  const cwd = copyOf('examples/money');
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return cwd;
}

const CHECK = ['model', 'check', 'mirror', '--impl', 'shop.ts', '--decl', 'label'];

test("a missing base config is a note, the user's compiler is not used, and the cache need not be writable", async () => {
  const cwd = moneyWith({
    'tsconfig.json': json({ extends: '@tsconfig/node20/tsconfig.json' }),
    'node_modules/typescript/index.js': 'throw new Error("a native program");',
  });
  const { stdout, exitCode } = await cli(CHECK, {
    cwd,
    env: { GODEL_MIRROR_CACHE: join(cwd, 'shop.ts/cache') },
  });
  expect(stdout).toContain("! tsconfig.json: File '@tsconfig/node20/tsconfig.json' not found.");
  expect(exitCode).toBe(0);
});

test('packages load as Node loads them, and the compiler does not when nothing has changed', async () => {
  const cwd = moneyWith({
    'package.json': json({ type: 'module' }),
    'node_modules/esm-only/package.json': json({
      type: 'module',
      exports: { import: './index.js' },
    }),
    'node_modules/esm-only/index.js': 'export default await Promise.resolve(3);',
    'node_modules/hidden/index.js': "Object.assign(exports, { ['fo' + 'ur']: 4 });",
    'watch.cjs': `const fs = require('fs'), { readFileSync } = fs;
      fs.readFileSync = (path, ...rest) => {
        if (/typescript.js$/.test(path)) fs.appendFileSync('compiler.log', process.argv[1]);
        return readFileSync(path, ...rest);
      };`,
  });
  edit(
    join(cwd, 'shop.ts'),
    (text) =>
      `import three from 'esm-only';
    import { four } from 'hidden';
    ${text.replace('= 12', '= three * four')}`,
  );
  const options = { cwd, env: { NODE_OPTIONS: '--require ./watch.cjs' } };
  for (let run = 0; run < 2; run++) expect((await cli(CHECK, options)).exitCode).toBe(0);
  // Once, and not by the processes that run the port.
  expect(readFileSync(join(cwd, 'compiler.log'), 'utf8')).toBe(CLI);
});

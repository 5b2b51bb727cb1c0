// Windows, macOS and Yarn are simulated: each test imposes one of their rules on a process of its own.
import { join } from 'node:path';
import { build } from 'esbuild';
import { execa } from 'execa';
import { expect, test, vi } from 'vitest';
import { findTargets } from '../../src/lean/load/targets.js';
import { junitReport } from '../../src/report/ci/junit.js';
import { packagePath } from '../../src/system/package.js';
import { folderWith, processesWith } from '../support/helpers.js';
import { standIns } from '../support/stand-in.js';

/** What `code`, which imports from `src`, prints once `rule` has changed Node's own modules. */
async function simulated(rule, code, env = {}) {
  const [outfile, resolveDir] = [
    packagePath('dist', `simulated-${process.pid}.js`),
    packagePath('src'),
  ];
  const { outputFiles } = await build({
    stdin: { contents: code, resolveDir },
    ...{
      bundle: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
      outfile,
      write: false,
    },
  });
  const imposed = `import fs from 'node:fs'; import path from 'node:path'; import module from 'node:module';
    const fault = (code) => Object.assign(new Error(code), { code });
    ${rule}; module.syncBuiltinESMExports();`;
  const args = [
    '--import',
    `data:text/javascript,${encodeURIComponent(imposed)}`,
    '--input-type=module',
  ];
  const options = { cwd: packagePath('dist'), env: { GODEL_MIRROR_CACHE: folderWith(), ...env } };
  return (await execa('node', args, { ...options, input: outputFiles[0].text })).stdout;
}

test('a scratch folder that Windows keeps locked does not lose the result', async () => {
  const code = `import { withScratch } from './system/cache/cache.js'; console.log(await withScratch(() => 'result'));`;
  expect(await simulated(`fs.rmSync = () => { throw fault('EBUSY'); }`, code)).toBe('result');
});

test('a rename that a virus scanner fails once is tried again', async () => {
  const rule = `const rename = fs.renameSync;
    fs.renameSync = () => { fs.renameSync = rename; module.syncBuiltinESMExports(); throw fault('EPERM'); }`;
  const code = `import { cached, findCached } from './system/cache/cache.js';
    console.log((await cached('key', () => undefined)) === findCached('key'));`;
  expect(await simulated(rule, code)).toBe('true');
});

test("on Windows, where there are no process groups, a child's own children end too", async () => {
  const mark = `grandchild-${process.pid}`;
  // A stand-in for `taskkill /pid N /t`, which ends a tree.
  const { env } = standIns({ taskkill: '[ "$3" = /t ] && kill -9 $(cat "$GRANDCHILD") "$2"' });
  const code = `import { spawn } from 'node:child_process';
    import { OWN_GROUP, tether } from './system/processes/child.js';
    const script = 'node -e "setTimeout(() => 0, 30000)" ' + process.env.MARK + ' & echo $! > "$GRANDCHILD"; echo; wait';
    const child = spawn('sh', ['-c', script], OWN_GROUP);
    const stop = tether(child);
    child.stdout.once('data', () => { stop(); process.exit(); });`;
  const rule = `Object.defineProperty(process, 'platform', { value: 'win32' })`;
  await simulated(rule, code, { ...env, MARK: mark, GRANDCHILD: join(folderWith(), 'pid') });
  await vi.waitFor(async () => expect(await processesWith(mark)).toEqual([]), 5000);
});

test("an annotation's path has slashes on Windows too", async () => {
  const code = String.raw`import { githubAnnotations } from './report/ci/github.js';
    const finding = { level: 'failure', title: 't', detail: 'd', place: { file: 'C:\\a\\lean\\A.lean', line: 1 } };
    console.log(githubAnnotations({ checks: [{ finding }] })[0]);`;
  const rule = `Object.assign(path, { relative: path.win32.relative, sep: path.win32.sep })`;
  expect(await simulated(rule, code, { GITHUB_WORKSPACE: 'C:\\a' })).toContain('file=lean/A.lean,');
});

test('Lake is found though Yarn keeps our package where no process can start', async () => {
  const { env } = standIns({
    lake: `case "$PWD/" in "${packagePath()}"*) exit 1;; esac; echo "Lake version 5"`,
  });
  const code = `import { nativeToolchain } from './lean/native.js';
    console.log((await nativeToolchain({ timeoutSeconds: 10 }, true, { version: 'v' }))?.name);`;
  expect(await simulated('', code, env)).toBe('native');
});

test('a folder `lean` is not compiled where a disk that ignores case would take it for the library', () => {
  const folder = folderWith({ 'lean/A.lean': 'import Lean.Data.Json', 'B.lean': '' });
  const names = findTargets([folder]).flatMap(({ project }) => [...project.keys()]);
  expect(names).toHaveLength(2);
  expect(names.filter((name) => /^lean\//i.test(name))).toEqual([]);
});

test('two findings on one theorem have two names in JUnit', () => {
  const check = {
    scope: 'audit',
    name: 'top',
    finding: { level: 'failure', title: 't', detail: 'd' },
  };
  expect(junitReport({ name: 'run', checks: [check, check] }).match(/name="top[^"]*"/g)).toEqual([
    'name="top"',
    'name="top (2)"',
  ]);
});

// node scripts/record-release.js CHECKOUT
// Records what a built checkout of a release exports, prints and stores, for releases.lean.test.ts.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { execa } from 'execa';
import { create } from 'tar';

const checkout = resolve(process.argv[2]);
const { stdout: commit } = await execa('git', ['rev-parse', '--short', 'HEAD'], { cwd: checkout });
const cwd = resolve('test/releases', commit);
const cli = (...args) =>
  execa('node', [join(checkout, 'dist/cli.js'), ...args], { cwd, reject: false });

const LIAR = 'named "Liar" self_ref';
const ENGINE = ['--engine', 'node ../../conformance/engines/broken.js skips-enter', '--size', '2'];
const LOCKED = ['audit', '../Pinned.lean', '--lock', 'theorems.lock.json'];
const KNOWN = ['conform', ...ENGINE, '--known-failures', 'known.json'];
const RUNS = [
  ['trace', LIAR, '--steps', '3'],
  ['run', LIAR, '--steps', '1000000000000'],
  ['inspect', `cap (${LIAR})`, '--semantics', 'literal'],
  ['equiv', LIAR, 'base'],
  ['check', 'forall t, t = base \\/ exists u, t ~> u'],
  ['check', 'forall t, is_paradox t -> run t 3 = node t', '--certify'],
  ['conform', '--semantics', 'intended', ...ENGINE],
  KNOWN,
  ['audit', '--claim', 'progress', '--offline'],
  LOCKED,
  ['audit', '../Shaky.lean'],
];

mkdirSync(cwd, { recursive: true });
await cli(...LOCKED, '--update-lock');
await cli(...KNOWN, '--update-known-failures');
await cli('fixtures', '--out', 'fixtures');
await create({ cwd, file: join(cwd, 'fixtures.tar.gz'), gzip: true, portable: true }, ['fixtures']);
rmSync(join(cwd, 'fixtures'), { recursive: true });

const recorded = { exports: {}, flags: {}, runs: [] };
for (const entry of ['index', 'calculus', 'claims']) {
  recorded.exports[entry] = Object.keys(await import(join(checkout, `dist/${entry}.js`)));
}
for (const [, command] of (await cli('--help')).stdout.matchAll(/^ {2}(\w+) \[options/gm)) {
  recorded.flags[command] = (await cli(command, '--help')).stdout.match(/(?<=^ {2})--[\w-]+/gm);
}
for (const args of RUNS) {
  const { exitCode, stdout } = await cli(...args, '--json');
  recorded.runs.push({ args, exitCode, printed: JSON.parse(stdout) });
}
writeFileSync(join(cwd, 'recorded.json'), `${JSON.stringify(recorded, null, 1)}\n`);

// node scripts/record-release.js CHECKOUT
// Records what a built checkout of a release exports, prints and stores, for the tests in
// test/releases.*.test.ts. Native Lean has to be on the PATH.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { execa } from 'execa';
import { create } from 'tar';

const checkout = resolve(process.argv[2]);
const { stdout: commit } = await execa('git', ['rev-parse', '--short', 'HEAD'], { cwd: checkout });
const cwd = resolve('test/releases', commit);
const cli = (...args) =>
  execa('node', [join(checkout, 'dist/cli.js'), ...args], { cwd, reject: false });
const words = (line) => line.split(' ');

const LIAR = 'named "Liar" self_ref';
const ENGINE = ['--engine', 'node ../../conformance/engines/broken.js skips-enter', '--size', '2'];
const LOCKED = words('audit ../Pinned.lean --lock theorems.lock.json');
const LOCKED_NATIVELY = words('audit ../Pinned.lean --lock native.lock.json --toolchain native');
const KNOWN = ['conform', ...ENGINE, '--known-failures', 'known.json'];
const EXPORT = words('model export ../Till.lean --out mirror');
const FOLDER = words('model check mirror --impl ../till.ts');
const MODEL_KNOWN = [...FOLDER, ...words('--tolerance 1e-12 --known-failures model-known.json')];
const LIVE = words('model check ../Till.lean --cases 50 --seed 3 --fuel 50000');
const CONFIG = words('--config project/godel-mirror.config.ts');
const SAVE = words('model check project/Fees.lean --impl project/fees.ts --decl common --save');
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
  [...EXPORT, '--check'],
  MODEL_KNOWN,
  [...FOLDER, ...words('--decl half --decl share=divide --shard 1/2 --engine-timeout 9')],
  [
    ...LIVE,
    ...words('--impl ../till.ts --decl total --decl widen --machine empty,press=newCounter'),
  ],
  [...LIVE, ...words('--impl ../till-numbers.js --integers number --inputs ../till-inputs.ts')],
  ['model', 'check', ...CONFIG],
  ['model', 'check', '--exported', ...CONFIG],
  ['model', 'export', '--check', ...CONFIG],
];

mkdirSync(cwd, { recursive: true });
await cli(...LOCKED, '--update-lock');
await cli(...LOCKED_NATIVELY, '--update-lock');
await cli(...KNOWN, '--update-known-failures');
await cli(...EXPORT, ...words('--cases 30 --machine empty,press'));
await cli(...MODEL_KNOWN, '--update-known-failures');
cpSync('test/releases/project', join(cwd, 'project'), { recursive: true });
await cli(...SAVE, 'project/FeesPort.lean');
await cli('model', 'export', ...CONFIG);
await cli('fixtures', '--out', 'fixtures');
await create({ cwd, file: join(cwd, 'fixtures.tar.gz'), gzip: true, portable: true }, ['fixtures']);
rmSync(join(cwd, 'fixtures'), { recursive: true });
if (!existsSync(join(cwd, 'native.lock.json'))) throw new Error('native Lean wrote no lock');

const recorded = { exports: {}, flags: {}, runs: [] };
const { exports } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
for (const { default: path } of Object.values(exports)) {
  const entry = /^\.\/dist\/(.*)\.js$/.exec(path)?.[1];
  // vitest can be imported only inside its own runner.
  if (!entry || entry === 'vitest') continue;
  recorded.exports[entry] = Object.keys(await import(join(checkout, path)));
}
const commands = [[]];
for (const command of commands) {
  const { stdout } = await cli(...command, '--help');
  const flags = stdout.match(/(?<=^ {2})--[\w-]+/gm);
  if (command.length > 0 && flags) recorded.flags[command.join(' ')] = flags;
  const listed = stdout.split(/^Commands:$/m)[1]?.split('\n\n')[0] ?? '';
  for (const [name] of listed.matchAll(/(?<=^ {2})(?!help)\w+/gm)) {
    commands.push([...command, name]);
  }
}
for (const args of RUNS) {
  const { exitCode, stdout } = await cli(...args, '--json');
  recorded.runs.push({ args, exitCode, printed: JSON.parse(stdout) });
}
writeFileSync(join(cwd, 'recorded.json'), `${JSON.stringify(recorded, null, 1)}\n`);

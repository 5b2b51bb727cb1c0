// A stand-in for Lake, to test our process calls only. Real Lean, the bundled one, does the work.
// It knows one library in the project's own folder, and that `Till` imports `Till.Change`.
import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const args = process.argv.slice(2);
const [node, ...launch] = JSON.parse(process.env.STAND_IN_LEAN);
appendFileSync(process.env.STAND_IN_LOG, `${process.env.ELAN_TOOLCHAIN} ${args.join(' ')}\n`);

const root = args[0] === '--dir' ? args.splice(0, 2)[1] : process.cwd();
const built = join(root, '.lake/build/lib');

function build(target) {
  const stem = target.slice(1).replaceAll('.', '/');
  const [source, copy] = [root, built].map((folder) => join(folder, `${stem}.lean`));
  if (existsSync(`${copy}.good`) && readFileSync(copy).equals(readFileSync(source))) return true;
  mkdirSync(dirname(copy), { recursive: true });
  cpSync(source, copy);
  const flags = ['-DautoImplicit=false', '-o', `${stem}.olean`, `${stem}.lean`];
  const { stdout } = spawnSync(node, [...launch, ...flags], { cwd: built, encoding: 'utf8' });
  const log = stdout.replace(/^(.*?:\d+:\d+:) (error|warning)\S*:/gm, '$2: ././$1');
  console.log(`⚠ [1/1] Built ${target.slice(1)}\n${log}`);
  if (!/^error:/m.test(log)) cpSync(source, `${copy}.good`);
  return !/^error:/m.test(log);
}

if (args[0] === '--version') console.log('Lake version 5.0.0 (a stand-in)');
if (args[0] === 'build') process.exitCode = args.slice(1).every(build) ? 0 : 1;
if (args[0] === 'env') {
  // The bundled Lean imports only from its working folder.
  if (existsSync(built)) cpSync(built, process.cwd(), { recursive: true });
  process.exitCode = spawnSync(node, [...launch, ...args.slice(2)], { stdio: 'inherit' }).status;
}

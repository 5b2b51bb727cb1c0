import { appendFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../src/system/package.js';
import { cli, medians, report, type Task, times, treeMegabytes } from './measure.js';

const SIZES = [55, 550];
const LAYER = 11;

/** A dozen theorems, which lean on the library and on one earlier module. */
function moduleText(index: number): string {
  const earlier = index >= LAYER ? `M${index - LAYER}` : undefined;
  const theorems = [1, 2, 3, 4].flatMap((n) => [
    `theorem length${n} (xs ys : List Nat) : (scale (xs ++ ys)).length + ${n} = ys.length + xs.length + ${n} := by simp [scale]; omega`,
    `theorem bound${n} (a b : Nat) (h : a + ${n} ≤ b) : weigh a < weigh b := by unfold weigh; omega`,
    `theorem sorted${n} (xs : List Nat) : (scale xs).mergeSort.length ≤ xs.length + ${n} := by simp [scale]`,
  ]);
  return [
    ...(earlier ? [`import Big.${earlier}`] : []),
    `namespace M${index}`,
    `def weigh (n : Nat) : Nat := 3 * n + ${earlier ? `${earlier}.weigh 1` : index}`,
    'def scale (xs : List Nat) : List Nat := xs.map weigh',
    ...theorems,
    `end M${index}\n`,
  ].join('\n');
}

async function generate(folder: string, count: number): Promise<void> {
  const names = Array.from({ length: count }, (_, index) => `M${index}`);
  mkdirSync(join(folder, 'Big'), { recursive: true });
  names.forEach((name, index) =>
    writeFileSync(join(folder, `Big/${name}.lean`), moduleText(index)),
  );
  writeFileSync(join(folder, 'Big.lean'), names.map((name) => `import Big.${name}\n`).join(''));
  writeFileSync(
    join(folder, 'lakefile.toml'),
    'name = "big"\ndefaultTargets = ["Big"]\n[[lean_lib]]\nname = "Big"\n',
  );
  await execa('lake', ['build'], { cwd: folder });
}

/** It needs native Lean on the PATH. */
export async function native(scratch: string): Promise<void> {
  const cache = join(scratch, 'native-cache');
  const env = { GODEL_MIRROR_CACHE: cache };
  for (const count of SIZES) {
    const cwd = join(scratch, `big-${count}`);
    await generate(cwd, count);
    const audit = cli(['audit', '.', '--toolchain', 'native'], { cwd, env });
    const first: Task = () => {
      rmSync(cache, { recursive: true, force: true });
      return audit();
    };
    const edited: Task = () => {
      appendFileSync(join(cwd, `Big/M${count - 1}.lean`), `def more${Date.now()} := 1\n`);
      return audit();
    };
    const checker: Task = () => execa('lake', ['env', 'leanchecker'], { cwd });
    const [theirs, ours, again, after] = await medians(
      count > 100 ? 1 : 3,
      checker,
      first,
      audit,
      edited,
    );
    report(`leanchecker on ${count} modules`, theirs!);
    report(
      '  audit, with an empty cache',
      ours!,
      `${times(ours! / theirs!)} as long, ${await treeMegabytes(first, 'GodelMirrorReader')} MB`,
    );
    report('  audit again', again!);
    report('  audit after an edit to one module', after!);
  }

  const copy = join(scratch, 'development');
  const lakeAlone: Task = async () => {
    rmSync(copy, { recursive: true, force: true });
    for (const part of ['lean', 'fixtures', 'lakefile.lean', 'lake-manifest.json']) {
      cpSync(packagePath(part), join(copy, part), { recursive: true });
    }
    await execa('lake', ['build'], { cwd: copy });
    await execa('lake', ['run', 'export'], { cwd: copy });
  };
  const verify: Task = () => {
    rmSync(cache, { recursive: true, force: true });
    return cli(['verify', '--toolchain', 'native'], { env })();
  };
  const [floor, whole] = await medians(1, lakeAlone, verify);
  report('lake build and lake run export', floor!);
  report('  verify, with an empty cache', whole!, `${times(whole! / floor!)} as long`);
}

/** Half of them are pinned by their theorems, and half are not. */
function smallDefinitions(count: number): string {
  const kinds = [
    (n: number): string => `def sum${n} : List Nat → Nat | [] => ${n} | x :: xs => x + sum${n} xs
theorem sum${n}_nil : sum${n} [] = ${n} := rfl
theorem sum${n}_cons (x : Nat) (xs : List Nat) : sum${n} (x :: xs) = x + sum${n} xs := rfl`,
    (n: number): string => `def scale${n} (xs : List Nat) : List Nat := xs.map (· * ${n})
theorem scale${n}_length (xs : List Nat) : (scale${n} xs).length = xs.length := by simp [scale${n}]`,
  ];
  return Array.from({ length: count }, (_, n) => kinds[n % 2]!(n + 2)).join('\n');
}

/** A plain audit beside another commit's, and `--strength`. Each has only our programs in its cache. */
export async function audit(scratch: string, other?: string): Promise<void> {
  const cwd = join(scratch, 'audited');
  await generate(cwd, SIZES[0]!);
  writeFileSync(join(cwd, 'Small.lean'), smallDefinitions(20));
  const taskFor = (root: string, ...args: string[]): Task => {
    const cache = join(scratch, `audit-cache-${basename(root)}`);
    return () => {
      for (const part of ['facts', 'modules', 'answers']) {
        rmSync(join(cache, part), { recursive: true, force: true });
      }
      const command = [join(root, 'dist/cli.js'), 'audit', ...args, '--toolchain', 'native'];
      return execa(process.execPath, command, { cwd, env: { GODEL_MIRROR_CACHE: cache } });
    };
  };
  const roots = [packagePath(), ...(other ? [other] : [])];
  const [strength, ours, theirs] = await medians(
    5,
    taskFor(packagePath(), 'Small.lean', '--strength'),
    ...roots.map((root) => taskFor(root, 'Big.lean')),
  );
  report(
    `audit of ${SIZES[0]} modules`,
    ours!,
    theirs ? `${(ours! / theirs).toFixed(2)}× as long as the other commit` : '',
  );
  report('audit --strength of 20 small definitions', strength!);
}

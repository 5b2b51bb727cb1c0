import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { LIMITS } from '../../src/calculus/limits.js';
import { packagePath } from '../../src/system/package.js';
import { cli, medians, node, peakMegabytes, report, times } from './measure.js';

export async function deep(): Promise<void> {
  const conform = (size: number): string[] => [
    'conform',
    '--semantics',
    'intended',
    '--size',
    `${size}`,
  ];
  const maude = async (): Promise<void> => {
    const { stdout } = await execa('maude', [
      '-no-banner',
      packagePath('scripts/bench/mirror.maude'),
    ]);
    if (!stdout.includes('4882812')) throw new Error(`Maude did not visit every term:\n${stdout}`);
  };
  const floor = node(packagePath('scripts/bench/bare-steps.js'));
  const [theirs, ...ours] = await medians(5, maude, cli(conform(10)), floor, cli(conform(5)));
  report('Maude, rewriting only', theirs!);
  const names = [
    conform(10).join(' '),
    'a bare loop of the same steps, on one core',
    'the same conform at size 5',
  ];
  ours.forEach((seconds, i) => report(names[i]!, seconds, `${times(theirs! / seconds)} as fast`));
  for (const size of [8, 9, 10]) {
    console.log(`  peak memory at size ${size}: ${await peakMegabytes(conform(size))} MB`);
  }
}

export async function startup(): Promise<void> {
  const [bare, trace] = (await medians(
    31,
    node('-e', '0'),
    cli(['trace', 'named "Liar" self_ref']),
  )) as [number, number];
  report('node -e 0', bare);
  report('trace', trace, `${times(trace / bare)} as long`);
  const [conform, check] = await medians(
    9,
    cli(['conform']),
    cli(['check', 'forall t u, t ~> u -> size t <= size u']),
  );
  report('conform', conform!);
  report('check', check!);
}

export async function depth(scratch: string): Promise<void> {
  for (const constructors of [1_000_000, LIMITS.constructors]) {
    // Labels that alternate cannot be folded, and the step has to go under them all.
    const pairs = constructors / 2 - 1;
    const file = join(scratch, 'deep.txt');
    writeFileSync(file, `${'named "a" (named "b" ('.repeat(pairs)}cap base${'))'.repeat(pairs)}`);
    const args = ['run', '--steps', '1', '--file', file];
    const [seconds] = await medians(3, cli(args));
    report(
      `parse, step and print ${constructors} constructors`,
      seconds!,
      `${await peakMegabytes(args)} MB`,
    );
  }
}

import { execa, type Options } from 'execa';
import { packagePath } from '../../src/system/package.js';

export type Task = () => Promise<unknown>;

const CLI = packagePath('dist/cli.js');
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export function cli(args: readonly string[], options: Options = {}): Task {
  return () => execa(process.execPath, [CLI, ...args], { stdout: 'ignore', ...options });
}

export function node(...args: string[]): Task {
  return () => execa(process.execPath, args, { stdout: 'ignore' });
}

export async function peakMegabytes(args: readonly string[]): Promise<number> {
  const { stderr } = await execa(process.execPath, ['--import', REPORT_MEMORY, CLI, ...args], {
    stdout: 'ignore',
  });
  return Math.round(Number(stderr.split('\n').at(-1)) / 1024);
}

/** The median seconds of each task. Their runs take turns, so that a busy spell hits them alike. */
export async function medians(rounds: number, ...tasks: readonly Task[]): Promise<number[]> {
  const times = tasks.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      const start = performance.now();
      await task();
      times[index]!.push((performance.now() - start) / 1000);
    }
  }
  return times.map((own) => own.sort((a, b) => a - b)[Math.floor(rounds / 2)]!);
}

export function report(what: string, seconds: number, note = ''): void {
  console.log(`  ${what.padEnd(52)}${seconds.toFixed(3).padStart(9)} s  ${note}`.trimEnd());
}

export function times(ratio: number): string {
  return `${ratio.toFixed(1)}×`;
}

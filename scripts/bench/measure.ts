import { readdir, readFile } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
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

/**
 * The most that some processes held together while a task ran, without the files that they map. They are
 * those that have `mark` in their environment or their command line. It needs Linux.
 */
export async function treeMegabytes(task: Task, mark: string): Promise<number> {
  const kilobytesOf = async (id: string): Promise<number> => {
    const parts = ['environ', 'cmdline', 'status'].map((name) =>
      readFile(`/proc/${id}/${name}`, 'utf8').catch(() => ''),
    );
    const text = (await Promise.all(parts)).join('\n');
    return text.includes(mark) ? Number(/^RssAnon:\s*(\d+)/m.exec(text)?.[1] ?? 0) : 0;
  };
  let [peak, isOver] = [0, false];
  const running = task().finally(() => (isOver = true));
  for (; !isOver; await setTimeout(200)) {
    const sizes = await Promise.all((await readdir('/proc')).filter(Number).map(kilobytesOf));
    peak = Math.max(
      peak,
      sizes.reduce((sum, size) => sum + size, 0),
    );
  }
  await running;
  return Math.round(peak / 1024);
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

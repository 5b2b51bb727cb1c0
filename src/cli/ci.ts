/** The flags that commands share for CI: reports, shards and known failures. */
import { parseArgs } from 'node:util';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { onExit } from 'signal-exit';
import { githubAnnotations } from '../report/ci/github.js';
import { brokenSuite, type Suite } from '../report/ci/suite.js';
import type { Shard } from '../system/shard.js';
import { describeError } from './errors.js';
import { clearProgress } from './progress.js';

export interface ReportFlags {
  readonly junit?: string;
  readonly html?: string;
  readonly github?: true;
  readonly json?: true;
}

export interface ComparisonFlags extends ReportFlags {
  readonly shard?: Shard;
  readonly knownFailures?: string;
  readonly updateKnownFailures?: true;
}

const SOURCE_FILE = /\.(?:lean|[cm]?[jt]sx?)$/;

/** In `audit --html Proofs.lean` the report's name was forgotten, and the proofs would be lost. */
function reportPath(path: string): string {
  if (!SOURCE_FILE.test(path)) return path;
  throw new InvalidArgumentError('That is a source file. Name the report to write.');
}

export function htmlOption(): Option {
  return new Option('--html <file>', 'also write a self-contained page').argParser(reportPath);
}

function shardArgument(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (!index) throw new InvalidArgumentError('Write it as i/n, such as 2/4.');
  return { index: Number(index), count: Number(count) };
}

export function withReportOptions(command: Command): Command {
  return command
    .option('--junit <file>', 'also write a JUnit XML report', reportPath)
    .option('--github', 'also print GitHub Actions annotations')
    .option('--json', 'print one JSON object');
}

export function withComparisonOptions(command: Command): Command {
  command
    .option('--shard <i/n>', 'check only part i of n', shardArgument)
    .option('--known-failures <file>', 'expect these cases to fail, and fail if one passes')
    .option('--update-known-failures', 'make that file list what fails now');
  return withReportOptions(command);
}

/** How a run ended. `page` draws it, for a command that has `--html`. */
interface Ending {
  readonly suite: Suite;
  readonly page?: () => Promise<string>;
}

async function writeReports({ suite, page }: Ending, { junit, html }: ReportFlags): Promise<void> {
  const files: [string, string][] = [];
  if (junit) {
    files.push([
      junit,
      (await import('../report/ci/junit.js')).junitReport(suite, process.uptime()),
    ]);
  }
  if (html) {
    files.push([
      html,
      page ? await page() : (await import('../report/html/parts.js')).brokenPage(suite),
    ]);
  }
  if (files.length > 0) (await import('../system/files/write-files.js')).writeFiles(files);
}

/** GitHub reads either stream, and standard output has to stay JSON. */
function annotate(suite: Suite, { github, json }: ReportFlags): void {
  if (!github) return;
  const lines = githubAnnotations(suite).map((line) => `${line}\n`);
  clearProgress();
  (json ? process.stderr : process.stdout).write(lines.join(''));
}

function publish(ending: Ending, flags: ReportFlags): Promise<void> {
  annotate(ending.suite, flags);
  return writeReports(ending, flags);
}

/** The reports of a command line that was refused, so that its flags were never read. */
export function reportRefusal(args: string[], message: string): Promise<void> {
  const options = {
    junit: { type: 'string' },
    html: { type: 'string' },
    github: { type: 'boolean' },
    json: { type: 'boolean' },
  } as const;
  const { junit, html, github, json } = parseArgs({ args, options, strict: false }).values;
  const file = (value: unknown): string | undefined =>
    typeof value === 'string' && !value.startsWith('-') && !SOURCE_FILE.test(value)
      ? value
      : undefined;
  return publish(
    { suite: brokenSuite('godel-mirror', message) },
    {
      junit: file(junit),
      html: file(html),
      github: github ? true : undefined,
      json: json ? true : undefined,
    },
  );
}

/** Runs a command so that however it ends, the reports say so. `run` prints its own result. */
export async function reported(
  name: string,
  flags: ReportFlags,
  run: () => Promise<Ending>,
): Promise<void> {
  // No signal, not even SIGKILL, can then leave the last run's report standing.
  const stopped = brokenSuite(name, 'it was stopped before it had a result');
  const [junit, html] = [flags.junit, flags.html].map((path) =>
    path?.startsWith('/dev/') ? undefined : path,
  );
  await writeReports({ suite: stopped }, { junit, html });
  const cancel = flags.github && onExit(() => annotate(stopped, flags));
  let ending: Ending;
  try {
    ending = await run().finally(cancel);
  } catch (error) {
    await publish({ suite: brokenSuite(name, describeError(error)) }, flags);
    throw error;
  }
  await publish(ending, flags);
}

import { type Command, InvalidArgumentError, Option } from 'commander';
import { LIMITS } from '../calculus/limits.js';
import { SEMANTICS, type Semantics } from '../calculus/reduction/semantics.js';
import type { LeanOptions } from '../lean/find-toolchain.js';
import { progress } from './progress.js';

export interface TermFlags {
  readonly semantics: Semantics;
  readonly file?: string;
  readonly json?: true;
}

export interface LeanFlags {
  readonly toolchain: 'auto' | 'native' | 'wasm';
  readonly timeout: number;
}

export function stepsArgument(text: string): bigint {
  if (!/^\d+$/.test(text)) {
    throw new InvalidArgumentError('Give a whole number from 0 up, in digits.');
  }
  if (text.length > LIMITS.digits) {
    throw new InvalidArgumentError(`The limit is ${LIMITS.digits} digits.`);
  }
  return BigInt(text);
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function seconds(text: string): number {
  // A timer takes no more than about 2,000,000 s.
  if (Number(text) > 0 && Number(text) <= 1e6) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds, above 0 and up to 1000000.');
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export const seedArgument = wholeNumber(0, 2 ** 31 - 1);

/** One name, or all those of a repeated flag. */
export type SemanticsChoice = Semantics | 'all' | readonly (Semantics | 'all')[];

function oneSemantics(allowsAll: boolean): Option {
  return new Option('--semantics <name>', 'the reading of the rules').choices(
    allowsAll ? [...SEMANTICS, 'all'] : SEMANTICS,
  );
}

/** For a command that runs every semantics that is named. */
export function semanticsOption(): Option {
  const option = oneSemantics(true).default('all');
  option.description += '; repeat it for more';
  const check = option.parseArg!;
  return option.argParser((name: string, earlier: 'all' | string[]) => [
    ...(earlier === 'all' ? [] : earlier),
    check(name, name),
  ]);
}

export function selected(choice: SemanticsChoice): readonly Semantics[] {
  const names = [choice].flat();
  return SEMANTICS.filter((name) => names.includes(name) || names.includes('all'));
}

/** To let the last of these win would leave something unchecked without a word. */
const GIVEN_ONCE = new Set([
  ...['semantics', 'file', 'fixtures', 'lean-root', 'engine', 'impl', 'inputs', 'claim'],
  ...['lock', 'known-failures', 'out'],
]);

export function refuseRepeats(command: Command): void {
  command.commands.forEach(refuseRepeats);
  for (const option of command.options) {
    const name = option.name();
    const isList = option.parseArg === repeated || option.defaultValue === 'all';
    if (isList || !GIVEN_ONCE.has(name)) continue;
    const values = new Set<string>();
    command.on(`option:${name}`, (value: string) => {
      if (values.add(value).size > 1) command.error(`error: ${command.name()} takes one --${name}`);
    });
  }
}

export function withInputOptions(command: Command, noun: string, allowsAll = false): Command {
  return command
    .addOption(oneSemantics(allowsAll).default('intended'))
    .option('--file <path>', `read one ${noun} a line; - is standard input`)
    .option('--json', 'print one JSON object a line');
}

export function withLeanOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--toolchain <name>', 'which Lean to run')
        .choices(['auto', 'native', 'wasm'])
        .default('auto'),
    )
    .option('--timeout <seconds>', 'the limit for each module or request to Lean', seconds, 600);
}

export function leanOptions({ toolchain, timeout }: LeanFlags): LeanOptions {
  return { toolchain, timeoutSeconds: timeout, onProgress: progress };
}

export function withExamples(command: Command, ...examples: readonly string[]): Command {
  return command.addHelpText(
    'after',
    `\nExamples:\n${examples.map((example) => `  godel-mirror ${example}`).join('\n')}`,
  );
}

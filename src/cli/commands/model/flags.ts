/** The flags of `model check` and `model export`, and the options that they stand for. */
import { type Command, Option } from 'commander';
import type { ModelCheckOptions } from '../../../model.js';
import type { ComparisonFlags } from '../../ci.js';
import {
  type LeanFlags,
  leanOptions,
  repeated,
  seedArgument,
  wholeNumber,
  withLeanOptions,
} from '../../options.js';

export interface CaseFlags
  extends
    LeanFlags,
    Pick<
      ModelCheckOptions,
      'cases' | 'tries' | 'seed' | 'integers' | 'fuel' | 'compiled' | 'inputs' | 'impl'
    > {
  readonly decl?: string[];
  readonly machine?: string[];
  readonly config?: string;
  readonly json?: true;
}

export interface CheckFlags
  extends
    CaseFlags,
    ComparisonFlags,
    Pick<ModelCheckOptions, 'engine' | 'tolerance' | 'strict' | 'prove' | 'save' | 'proofs'> {
  readonly engineTimeout?: number;
  readonly exported?: true;
  readonly watch?: true;
}

export function caseOptions(flags: CaseFlags): ModelCheckOptions {
  const { decl: declarations, machine: machines, impl, inputs } = flags;
  const { cases, tries, seed, integers, fuel, compiled } = flags;
  return {
    ...leanOptions(flags),
    declarations,
    machines,
    impl,
    inputs,
    cases,
    tries,
    seed,
    integers,
    fuel,
    compiled,
  };
}

/** A flag's default must not take the place of what a config says. */
export function typedOnly<Flags extends CaseFlags>(flags: Flags, command: Command): Flags {
  const typed = Object.entries(flags).filter(
    ([name]) => command.getOptionValueSource(name) !== 'default',
  );
  return Object.fromEntries(typed) as Flags;
}

export function compareOptions(flags: CheckFlags): Omit<ModelCheckOptions, 'knownFailures'> {
  const { strict, tolerance, shard, engineTimeout: engineTimeoutSeconds } = flags;
  const { prove, save, proofs } = flags;
  return {
    ...caseOptions(flags),
    strict,
    tolerance,
    shard,
    engineTimeoutSeconds,
    prove,
    save,
    proofs,
  };
}

export function withCaseOptions(command: Command): Command {
  command
    .option(
      '--config <file>',
      'take the pairs of this file (default, with no model: godel-mirror.config.ts)',
    )
    .option('--decl <name[=export]>', 'take only this definition; may be repeated', repeated)
    .option(
      '--machine <start,step[=export]>',
      'also explore this state machine; may be repeated',
      repeated,
    )
    .option('--cases <n>', 'how many cases for each function (default: 1000)', wholeNumber(1, 1e6))
    .option(
      '--tries <n>',
      'how many more inputs the search may try (default: 20 times --cases)',
      wholeNumber(0, 1e9),
    )
    .option('--seed <n>', 'the seed for the random ones (default: 1)', seedArgument)
    .addOption(
      new Option(
        '--integers <type>',
        "what Nat and Int are where the port's types do not say (default: bigint)",
      ).choices(['bigint', 'number']),
    )
    .option('--inputs <file>', 'a module with examples or arbitraries of your own')
    .option(
      '--fuel <n>',
      'how much Lean may work on one case (default: 200000)',
      wholeNumber(1000, 1e10),
    )
    .option('--compiled', 'run a heavy model as machine code, on native Lean');
  return withLeanOptions(command);
}

import type { Command } from 'commander';
import type { Certification } from '../../paper/certify/certify.js';
import { InputError } from '../../system/errors.js';
import { readInputs } from '../input.js';
import {
  type LeanFlags,
  leanOptions,
  seconds,
  seedArgument,
  type TermFlags,
  wholeNumber,
  withExamples,
  withInputOptions,
  withLeanOptions,
} from '../options.js';
import { EXIT, finish } from '../output.js';

interface Flags extends TermFlags, LeanFlags {
  readonly budget: number;
  readonly seconds: number;
  readonly seed: number;
  readonly certify?: true;
  readonly save?: string;
}

async function action(text: string | undefined, flags: Flags): Promise<void> {
  const { semantics, save, budget, seed } = flags;
  if (save && !flags.certify) throw new InputError('usage', '--save goes with --certify');
  const { parseClaim, search } = await import('../../claims/index.js');
  const { checkLines, checkResult } = await import('../../report/check.js');
  const claims = await readInputs('claim', text, flags.file, parseClaim);
  const conjectures = Array.from(claims, ({ value: claim }) => ({
    claim,
    semantics,
    result: search(claim, semantics, { budget, seconds: flags.seconds, seed }),
  }));
  let lean: Certification | undefined;
  try {
    if (flags.certify && conjectures.length > 0) {
      const { certify } = await import('../../paper/certify/certify.js');
      lean = await certify(conjectures, leanOptions(flags));
    }
  } finally {
    // What the search found stands even if Lean could not be run.
    for (const [index, conjecture] of conjectures.entries()) {
      const result = checkResult(conjecture, lean?.toolchain, lean?.certificates[index]);
      const holds = result.verdict === 'unrefuted' || result.verdict === 'proved';
      if (result.verdict === 'unsettled') process.exitCode = EXIT.couldNotRun;
      await finish(holds, flags.json && result, () => checkLines(result));
    }
  }
  if (save && lean) {
    (await import('../../system/files/write-files.js')).writeFiles([[save, lean.file]]);
  }
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('settle a claim of your own, or look for a counterexample')
    .argument('[claim]')
    .option('--budget <n>', 'the most cases to enumerate', wholeNumber(1, 1e12), 100_000)
    .option('--seconds <n>', 'the longest to search, for each claim', seconds, 10)
    .option('--seed <n>', 'the seed for the random cases', seedArgument, 1)
    .option('--certify', "have Lean's kernel check the counterexample, or try to prove the claim")
    .option('--save <file>', 'with --certify, keep the Lean file')
    .action(action);
  withLeanOptions(withInputOptions(command, 'claim'));
  withExamples(
    command,
    String.raw`check 'forall t, t = base \/ exists u, t ~> u'`,
    `check 'forall t u, t ~> u -> size t <= size u' --certify`,
  );
}

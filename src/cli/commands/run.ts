import type { Command } from 'commander';
import { fate, parse, print, run } from '../../calculus/engine.js';
import { describeFate } from '../../report/words.js';
import { readInputs } from '../input.js';
import { stepsArgument, type TermFlags, withExamples, withInputOptions } from '../options.js';
import { finish } from '../output.js';

async function action(
  text: string | undefined,
  { semantics, steps = 3n, file, json }: TermFlags & { steps?: bigint },
): Promise<void> {
  for (const { value: start } of await readInputs('term', text, file, parse)) {
    const { term, taken } = run(semantics, start, steps);
    // The note is a comment, so that the output can be read back as terms.
    const note = (): string =>
      taken < steps ? `  -- ${describeFate(fate(semantics, start))}` : '';
    await finish(true, json && { semantics, term: print(term), taken: String(taken) }, () => [
      print(term) + note(),
    ]);
  }
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('show where any number of steps leads, at once')
    .argument('[term]')
    .option('--steps <n>', 'the most steps to take (default: 3)', stepsArgument)
    .action(action);
  withInputOptions(command, 'term');
  withExamples(command, `run 'named "Liar" self_ref' --steps 1000000000000000000`);
}

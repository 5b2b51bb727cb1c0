import type { Command } from 'commander';
import { parse, type Semantics } from '../../calculus/engine.js';
import { sideBySideLines, traceJson, traceLines } from '../../report/trace.js';
import { readInputs } from '../input.js';
import {
  selected,
  stepsArgument,
  type TermFlags,
  withExamples,
  withInputOptions,
} from '../options.js';
import { write, writeLines } from '../output.js';

interface Flags extends Omit<TermFlags, 'semantics'> {
  readonly semantics: Semantics | 'all';
  readonly steps?: bigint;
}

async function action(
  text: string | undefined,
  { semantics, steps = 5n, file, json }: Flags,
): Promise<void> {
  for (const { value: term, origin } of await readInputs('term', text, file, parse)) {
    if (json) for (const name of selected(semantics)) await write(traceJson(name, term, steps));
    else {
      await writeLines(
        semantics === 'all' ? sideBySideLines(term, steps) : traceLines(semantics, term, steps),
      );
    }
    if (origin && !json) await writeLines(['']);
  }
}

export function addTrace(program: Command): void {
  const command = program
    .command('trace')
    .description('show each step of a term, with its rule and state')
    .argument('[term]')
    .option('--steps <n>', 'the most steps to take (default: 5)', stepsArgument)
    .action(action);
  withInputOptions(command, 'term', true);
  withExamples(
    command,
    `trace 'named "Liar" self_ref' --steps 3`,
    `trace 'named "Liar" self_ref' --steps 3 --semantics all`,
  );
}

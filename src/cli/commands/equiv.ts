import type { Command } from 'commander';
import {
  canonical,
  fate,
  InputError,
  meet,
  parse,
  print,
  type Term,
} from '../../calculus/engine.js';
import { tick } from '../../report/terminal.js';
import { counted, describeFate } from '../../report/words.js';
import { readInputs } from '../input.js';
import { type TermFlags, withExamples, withInputOptions } from '../options.js';
import { finish } from '../output.js';

function compare(pair: readonly [Term, Term], { semantics, json }: TermFlags): Promise<void> {
  const meeting = meet(semantics, ...pair);
  const forms = pair.map((term) => print(canonical(semantics, term)));
  const found = meeting ? { term: print(meeting.term), steps: meeting.steps.map(String) } : null;
  const lines = (): string[] => {
    if (meeting) {
      const [first, second] = meeting.steps.map((steps) => counted(steps, 'step'));
      return [
        tick(true, `equivalent: they meet at ${print(meeting.term)}`),
        `  the first after ${first}, the second after ${second}`,
      ];
    }
    const sides = pair.map(
      (term, index) => `  ${forms[index]}  -- ${describeFate(fate(semantics, term))}`,
    );
    return [
      tick(false, 'not equivalent: no step changes a canonical form, and theirs differ'),
      ...sides,
    ];
  };
  return finish(
    found !== null,
    json && { semantics, equivalent: found !== null, canonical: forms, meeting: found },
    lines,
  );
}

async function action(
  a: string | undefined,
  b: string | undefined,
  flags: TermFlags,
): Promise<void> {
  const terms = Array.from(
    await readInputs('pair of terms', a, flags.file, parse),
    ({ value }) => value,
  );
  if (b !== undefined) terms.push(parse(b));
  // After a bad line, the pairs would be the wrong ones.
  if (process.exitCode) return;
  if (terms.length % 2 !== 0) {
    throw new InputError(
      'usage',
      `terms are compared in pairs, and ${counted(terms.length, 'term')} cannot be paired`,
    );
  }
  for (let i = 0; i < terms.length; i += 2) await compare([terms[i]!, terms[i + 1]!], flags);
}

export function addEquiv(program: Command): void {
  const command = program
    .command('equiv')
    .description('decide whether two terms reduce to a common term')
    .argument('[a]')
    .argument('[b]')
    .action(action);
  withInputOptions(command, 'term');
  withExamples(command, `equiv 'named "Liar" self_ref' 'node^5000 (named "Liar" self_ref)'`);
}

import type { Command } from 'commander';
import * as calculus from '../../calculus/engine.js';
import { print, type Semantics, type Term } from '../../calculus/engine.js';
import { describeFate, describeMeaning } from '../../report/words.js';
import { readInputs } from '../input.js';
import { type TermFlags, withExamples, withInputOptions } from '../options.js';
import { jsonLine, writeLines } from '../output.js';

function describe(semantics: Semantics, term: Term, asJson: boolean): string[] {
  const fate = calculus.fate(semantics, term);
  const meaning = calculus.meaning(term);
  const facts = {
    term: print(term),
    semantics,
    size: String(calculus.size(term)),
    state: calculus.classify(semantics, term),
    fate: asJson ? fate.kind : describeFate(fate),
    completion: print(calculus.complete(term)),
    canonical: print(calculus.canonical(semantics, term)),
    meaning: describeMeaning(meaning),
  };
  if (!asJson) return Object.entries(facts).map(([name, text]) => name.padEnd(12) + text);
  const stuck =
    fate.kind === 'stuck'
      ? { after: fate.after, term: print(fate.term), obstacle: fate.obstacle }
      : undefined;
  return [
    jsonLine({
      ...facts,
      stuck,
      meaning: { ...meaning, depth: String(meaning.depth), observed: calculus.observe(meaning) },
    }),
  ];
}

async function action(
  text: string | undefined,
  { semantics, file, json }: TermFlags,
): Promise<void> {
  for (const { value, origin } of await readInputs('term', text, file, calculus.parse)) {
    await writeLines([
      ...describe(semantics, value, json ?? false),
      ...(origin && !json ? [''] : []),
    ]);
  }
}

export function addInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description("show a term's state, fate, completion, canonical form and meaning")
    .argument('[term]')
    .action(action);
  withInputOptions(command, 'term');
  withExamples(command, `inspect 'cap (named "Liar" self_ref)' --semantics literal`);
}

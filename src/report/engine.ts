import type { EngineProof } from '../paper/engine/proof.js';
import { problemLines, tick } from './terminal.js';
import { counted } from './words.js';

export function engineLines({ file, proved, tunedCases, problems }: EngineProof): string[] {
  if (problems.length > 0) return problemLines(problems);
  return [
    tick(
      true,
      `Proved: the TypeScript ${new Intl.ListFormat('en-GB').format(proved)} equal Lean's, under all three semantics, for terms of every size`,
    ),
    `  That is ${file}. The tuned engine is tested against it, on ${counted(tunedCases, 'case')}.`,
  ];
}

import { type ProbedPort, ProbeStop } from '../../port/probed-port.js';
import type { Variant } from '../../values/type.js';
import type { Value } from '../../values/value.js';
import type { InputContext } from '../inputs/generators/sources.js';
import { withLiterals } from './openings.js';
import { Vocabulary } from './vocabulary.js';

const NO_WORDS = { numbers: [], floats: [], strings: [] };

/**
 * First inputs for a function whose inputs are made on the port's side, from the port's literals and patterns.
 * The model's words say little about those, and no case has shown yet which of the port's code is the function's.
 */
export async function withPortWords(
  input: Variant,
  { dialect, seed }: Pick<InputContext, 'dialect' | 'seed'>,
  probed: ProbedPort | undefined,
  budget: number,
): Promise<Value[]> {
  const map = await probed?.map().catch((error: Error) => {
    if (!(error instanceof ProbeStop)) throw error;
  });
  if (!map) return [];
  const words = new Vocabulary(NO_WORDS, dialect, seed).learnPort(map.wordsOf(map.branches.keys()));
  return withLiterals(input, words, dialect, budget / 4);
}

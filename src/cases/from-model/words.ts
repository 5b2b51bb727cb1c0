import type { Literals, Words } from '../inputs/leaves.js';
import type { Oracle } from '../../oracle/oracle.js';

type Listed = readonly (readonly ['number' | 'float' | 'string', string])[];

function literalsOf(listed: Listed): Literals {
  const of = (wanted: string): string[] => [
    ...new Set(listed.flatMap(([kind, text]) => (kind === wanted ? [text] : []))),
  ];
  return { numbers: of('number'), floats: of('float'), strings: of('string') };
}

export async function wordsOf(oracle: Oracle, name: string): Promise<Words> {
  const found = await oracle.prepare<{ literals: Listed; nearby: Listed }>({ do: 'words', name });
  const { literals = [], nearby = [] } = 'refused' in found ? {} : found;
  return { literals: literalsOf(literals), nearby: literalsOf(nearby) };
}

import type { Literals, Words } from '../inputs/leaves.js';
import type { Oracle } from '../../oracle/oracle.js';

type Listed = readonly (readonly ['number' | 'float' | 'string', string])[];

function literalsOf(listed: Listed): Literals {
  const of = (wanted: string): string[] => [
    ...new Set(listed.flatMap(([kind, text]) => (kind === wanted ? [text] : []))),
  ];
  return { numbers: of('number'), floats: of('float'), strings: of('string') };
}

/** Those of all these definitions together. */
export async function wordsOf(oracle: Oracle, ...names: readonly string[]): Promise<Words> {
  const all: { literals: Listed; nearby: Listed }[] = [];
  for (const name of names) {
    const found = await oracle.prepare<(typeof all)[number]>({ do: 'words', name });
    if (!('refused' in found)) all.push(found);
  }
  return {
    literals: literalsOf(all.flatMap(({ literals }) => literals)),
    nearby: literalsOf(all.flatMap(({ nearby }) => nearby)),
  };
}

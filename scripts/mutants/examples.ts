import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { HARMLESS } from './harmless.js';
import type { Mutant } from './mutants.js';

export const EXAMPLES = [
  { model: 'examples/money/Shop.lean', port: 'examples/money/shop.ts' },
  { model: 'examples/orders', port: 'examples/orders/orders.ts', machines: ['start,step'] },
  { model: 'examples/semver', port: 'examples/semver/semver.ts' },
  { model: 'examples/tree', port: 'examples/tree/tree.ts' },
];

/** The orders example has a mistake on purpose. */
export function mended(port: string): string {
  return readFileSync(port, 'utf8').replace(/('GIVE_BACK':\n.*\n.*held: )0/, '$1POSTAGE');
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').slice(0, 80);

/** `harmless` is why it cannot change an answer, if it cannot. */
export function describe(
  port: string,
  { line, from, to }: Mutant,
): { change: string; harmless?: string } {
  const change = `${basename(port)}:${line}  ${oneLine(from)} ⟶ ${oneLine(to)}`;
  return { change, harmless: Object.keys(HARMLESS).find((why) => HARMLESS[why]!.includes(change)) };
}

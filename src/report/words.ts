import { type Fate, type Meaning, type Obstacle, observe, print } from '../calculus/engine.js';
import { counted } from '../system/words.js';

export { counted, grouped } from '../system/words.js';

export const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  bareSelfRef: 'no rule applies to self_ref without a label, and only base is a value',
  labelledBase: 'Named needs a step under the labels, and base has none',
  blockedReentry:
    'Reentry, as printed, needs the term under enter not to be a paradox, and it is one',
};

export const VERDICT_MARKS = { proved: '✓', refuted: '✗', vacuous: '∅', unproved: '?' } as const;

export function describeFate(fate: Fate): string {
  if (fate.kind !== 'stuck') return fate.kind === 'value' ? 'a value' : 'diverges';
  const where =
    fate.after === 0
      ? 'stuck already'
      : `stuck after ${counted(fate.after, 'step')}, at ${print(fate.term)}`;
  return `${where}: ${OBSTACLES[fate.obstacle]}`;
}

export function describeMeaning(meaning: Meaning): string {
  const { value, depth, phase } = meaning;
  return `${value}, at depth ${depth}, ${phase}${observe(meaning) === value ? '' : `; observed as ${observe(meaning)}`}`;
}

const SHOWN_NAMES = 8;

export function listed(names: readonly string[]): string {
  const more = names.length > SHOWN_NAMES ? ` and ${names.length - SHOWN_NAMES} more` : '';
  return names.slice(0, SHOWN_NAMES).join(', ') + more;
}

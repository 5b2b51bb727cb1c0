import type { Evidence } from '../paper/evidence.js';
import { quoteLabel } from '../calculus/text/label.js';
import { shortened } from './terminal.js';
import { counted, grouped } from './words.js';

type Searched = Omit<Evidence, 'verdict'>;

/** How far the search went. */
export function describeSearch({
  counterexample,
  tried,
  premiseHeld,
  exhaustedWrappers,
  labels,
  sampled,
  seed,
  timedOut,
}: Searched): string {
  const parts = [`${counted(tried, 'case')} tried`, `the premises held in ${grouped(premiseHeld)}`];
  if (!counterexample && tried > 1 && exhaustedWrappers >= 0) {
    parts.push(
      `every case with up to ${counted(exhaustedWrappers, 'wrapper')} over ${labels.map(quoteLabel).join(' ')}`,
    );
  }
  if (sampled > 0) parts.push(`${counted(sampled, 'random case')} from seed ${seed}`);
  if (timedOut) parts.push('stopped at the time limit');
  return parts.join('; ');
}

export function describeTrace({ terms, rules, end }: NonNullable<Evidence['trace']>): string[] {
  const ending = { value: ', a value', stuck: ', which is stuck', limit: ' …' }[end];
  return terms.map(
    (term, index) => `${index === 0 ? ' ' : '⟶'} ${term}${index === rules.length ? ending : ''}`,
  );
}

function bindingLines(title: string, bindings: Searched['counterexample'] = null): string[] {
  const lines = Object.entries(bindings ?? {}).map(
    ([name, text]) => `  ${name} = ${shortened(text)}`,
  );
  return lines.length > 0 ? [`${title}:`, ...lines] : [];
}

export function evidenceLines(evidence: Searched): string[] {
  return [
    ...bindingLines('counterexample', evidence.counterexample),
    ...bindingLines('for example', evidence.example),
    ...(evidence.trace
      ? ['trace:', ...describeTrace(evidence.trace).map((line) => `  ${shortened(line)}`)]
      : []),
    `search: ${describeSearch(evidence)}`,
  ];
}

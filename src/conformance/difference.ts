import { isDeepStrictEqual } from 'node:util';
import type { TraceFields } from './cases.js';
import type { Failure } from './ledger.js';

export type Difference = Pick<Failure, 'rule' | 'expected' | 'actual'>;

function stepAt({ terms, states, rules, end }: TraceFields, index: number): object {
  const onward = index < rules.length ? { rule: rules[index], next: terms[index + 1] } : { end };
  return { ...(index > 0 && { step: index }), term: terms[index], state: states[index], ...onward };
}

/** The first point at which two answers for one case part. */
export function difference(expected: object, actual: object): Difference | undefined {
  // Equal answers are the rule, and this is the quickest way to know them.
  if (JSON.stringify(expected) === JSON.stringify(actual)) return undefined;
  if ('terms' in expected) {
    const [lean, engine] = [expected as TraceFields, actual as TraceFields];
    for (let index = 0; index < lean.terms.length; index++) {
      const steps = { expected: stepAt(lean, index), actual: stepAt(engine, index) };
      const rule = lean.rules[index] ?? (lean.end === 'limit' ? 'last state' : 'no step');
      if (!isDeepStrictEqual(steps.expected, steps.actual)) return { rule, ...steps };
    }
  }
  for (const [field, value] of Object.entries(expected) as [string, unknown][]) {
    const other = (actual as Record<string, unknown>)[field];
    if (!isDeepStrictEqual(value, other)) {
      return { rule: field, expected: { [field]: value }, actual: { [field]: other } };
    }
  }
  return undefined;
}

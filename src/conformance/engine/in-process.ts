import { describe, fieldsOf, looksLikeTerm } from '../../calculus/checked.js';
import { print, type Semantics, type System, type Term } from '../../calculus/engine.js';
import { below } from '../../calculus/power.js';
import { isWrapped } from '../../calculus/term.js';
import { InputError, RunError } from '../../system/errors.js';

/** Far more than any step of a fixture makes. A term that holds itself never ends. */
const MAX_CELLS = 1e6;

function isTerm(value: unknown): boolean {
  let inner = value as Term;
  for (let cells = 0; cells < MAX_CELLS && looksLikeTerm(inner); cells++) {
    if (!isWrapped(inner)) return true;
    inner = below(inner);
  }
  return false;
}

const ANSWERS = {
  classify: ['a state', (answer: unknown) => typeof answer === 'string'],
  step: [
    '{ rule, next } with a term, or undefined',
    (answer: unknown) =>
      answer === undefined ||
      answer === null ||
      (typeof fieldsOf(answer).rule === 'string' && isTerm(fieldsOf(answer).next)),
  ],
} as const;

/** A caller's own engine, which is reported with the term if it throws or returns nonsense. */
export function guarded(
  systemOf: (semantics: Semantics) => System,
): (semantics: Semantics) => System {
  return (semantics) => {
    const system = systemOf(semantics);
    if (typeof system?.classify !== 'function' || typeof system.step !== 'function') {
      throw new InputError(
        'usage',
        `system(semantics) must give { classify, step }, not ${describe(system)}`,
      );
    }
    const ask = (name: keyof System, term: Term): unknown => {
      const failure = (what: string): RunError =>
        new RunError(
          'engine-failed',
          `the engine's ${name} ${what}\nunder ${semantics}, on: ${print(term)}`,
        );
      let answer: unknown;
      try {
        answer = system[name](term);
      } catch (cause) {
        throw Object.assign(failure(`threw ${String(cause)}`), { cause });
      }
      const [wanted, test] = ANSWERS[name];
      if (!test(answer)) throw failure(`must give ${wanted}, and gave ${describe(answer)}`);
      return answer;
    };
    return {
      classify: (term) => ask('classify', term),
      step: (term) => ask('step', term),
    } as System;
  };
}

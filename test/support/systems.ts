import { systemOf } from '../../src/calculus/reduction/semantics.js';

/** Our engine, with `change` applied to each of its steps. */
export function withStep(change) {
  return (semantics) => {
    const system = systemOf(semantics);
    return { ...system, step: (term) => change(system.step(term), term) };
  };
}

import { InputError } from '../system/errors.js';

export interface Leaf {
  readonly kind: 'base' | 'self_ref';
  readonly label?: undefined;
}

export interface Unlabelled {
  readonly kind: 'node' | 'cap' | 'enter';
  readonly label?: undefined;
  readonly body: Term;
}

export interface Named {
  readonly kind: 'named';
  readonly label: string;
  readonly body: Term;
}

export type Wrapped = Unlabelled | Named;

/** A list of wrappers over a leaf. Terms are immutable; compare them with `equals`. */
export type Term = Leaf | Wrapped;

export type State = 'Normal' | 'Paradox' | 'Integrate' | 'Reentry';

export const RULES = ['Paradox', 'Integrate', 'Reentry', 'Node', 'Named'] as const;

export type Rule = (typeof RULES)[number];

export interface Step {
  readonly rule: Rule;
  readonly next: Term;
}

/** Every term has the same fields, which keeps the code that walks them fast. */
export function cell(kind: Term['kind'], label: string | undefined, body: Term | undefined): Term {
  return { kind, label, body } as Term;
}

export const base: Term = cell('base', undefined, undefined);

export const selfRef: Term = cell('self_ref', undefined, undefined);

export function node(body: Term): Term {
  return cell('node', undefined, body);
}

export function cap(body: Term): Term {
  return cell('cap', undefined, body);
}

export function enter(body: Term): Term {
  return cell('enter', undefined, body);
}

/** @throws InputError if the label has a lone surrogate, which no Lean string can hold. */
export function named(label: string, body: Term): Term {
  if (!label.isWellFormed()) {
    throw new InputError('syntax', 'a label cannot hold half of a surrogate pair');
  }
  return cell('named', label, body);
}

export function isWrapped(term: Term): term is Wrapped {
  return term.kind !== 'base' && term.kind !== 'self_ref';
}

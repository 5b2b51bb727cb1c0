import { InputError } from '../../system/errors.js';
import { LIMITS, overLimit } from '../limits.js';
import { size } from '../structure.js';
import { base, cell, isWrapped, named, selfRef, type Term } from '../term.js';

export type WrapperJson = 'node' | 'cap' | 'enter' | { readonly named: string };

/** A term as the engine protocol sends it, outermost wrapper first. */
export interface TermJson {
  readonly wrappers: readonly WrapperJson[];
  readonly leaf: 'base' | 'self_ref';
}

/** @throws InputError if the term is too large to write out; JSON has no powers. */
export function toJson(term: Term): TermJson {
  if (size(term) > LIMITS.constructors) throw overLimit('written out, this term', 'constructors');
  const wrappers: WrapperJson[] = [];
  let inner = term;
  for (; isWrapped(inner); inner = inner.body) {
    wrappers.push(inner.kind === 'named' ? { named: inner.label } : inner.kind);
  }
  return { wrappers, leaf: inner.kind };
}

/** @throws InputError naming the part of `json` that is not a term. */
export function fromJson(json: unknown): Term {
  const { wrappers, leaf } = (json ?? {}) as Partial<TermJson>;
  if (!Array.isArray(wrappers)) throw new InputError('format', '"wrappers" must be a list');
  if (leaf !== 'base' && leaf !== 'self_ref') {
    throw new InputError('format', '"leaf" must be "base" or "self_ref"');
  }
  if (wrappers.length >= LIMITS.constructors) throw overLimit('this term', 'constructors');
  return (wrappers as unknown[]).reduceRight<Term>(
    (body, wrapper, index) => {
      if (wrapper === 'node' || wrapper === 'cap' || wrapper === 'enter') {
        return cell(wrapper, undefined, body);
      }
      const label = (wrapper as { named?: unknown } | null)?.named;
      if (typeof label === 'string') return named(label, body);
      const choices = '"node", "cap", "enter" or {"named": LABEL}';
      throw new InputError('format', `wrapper ${index} must be ${choices}`);
    },
    leaf === 'base' ? base : selfRef,
  );
}

/** The types of the Lean functions that are proved. Asking the oracle would cost a first start 20 s, and Lean rejects a wrong one. */
import { SEMANTICS } from '../../calculus/reduction/semantics.js';
import { RULES } from '../../calculus/term.js';
import {
  link,
  type Signature,
  type StoredField,
  type StoredType,
  type StoredVariant,
} from '../../values/type.js';

const [SEMANTICS_TYPE, TERM, STATE, RULE, PAIR, NEXT] = [0, 1, 2, 3, 4, 5].map(
  (index): StoredType => ({ kind: 'variant', index }),
);

const field = (name: string, type?: StoredType): StoredField => ({ name, lean: name, type });

function variant(
  name: string,
  form: StoredVariant['form'],
  constructors: Record<string, StoredField[]>,
): StoredVariant {
  return {
    name,
    form,
    constructors: Object.entries(constructors).map(([own, fields]) => ({
      name: own,
      lean: own,
      fields,
    })),
  };
}

function enumeration(name: string, constructors: readonly string[]): StoredVariant {
  return variant(
    `GodelMirror.${name}`,
    'union',
    Object.fromEntries(constructors.map((one) => [one, []])),
  );
}

const body = field('body', TERM);

const VARIANTS = [
  enumeration('Semantics', SEMANTICS),
  variant('GodelMirror.Term', 'union', {
    ...{ base: [], self_ref: [], node: [body], cap: [body], enter: [body] },
    named: [field('label', { kind: 'string' }), body],
  }),
  enumeration('State', ['Normal', 'Paradox', 'Integrate', 'Reentry']),
  enumeration('Rule', RULES),
  variant('Prod GodelMirror.Rule GodelMirror.Term', 'tuple', {
    mk: [field('fst', RULE), field('snd', TERM)],
  }),
  variant('Option (Prod GodelMirror.Rule GodelMirror.Term)', 'option', {
    none: [],
    some: [field('val', PAIR)],
  }),
];

function signature(name: string, parameters: StoredField[], result: StoredType): Signature {
  return link({
    lean: `GodelMirror.${name}`,
    call: parameters.map((_, place) => place),
    parameters,
    result,
    variants: VARIANTS,
  });
}

const [semantics, term] = [field('semantics', SEMANTICS_TYPE), field('term', TERM)];
const steps = field('steps', { kind: 'integer', wide: true, min: '0' });

export const SIGNATURES = {
  step: signature('step', [semantics, term], NEXT!),
  classify: signature('classify', [semantics, term], STATE!),
  iterate: signature('iterate', [semantics, term, steps], TERM!),
  complete: signature('complete', [term], TERM!),
};

/** The types of Lean's `step` and `classify`. Asking the oracle would cost a first start 20 s, and Lean rejects a wrong one. */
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

function signature(name: string, result: StoredType): Signature {
  const parameters = [field('semantics', SEMANTICS_TYPE), field('term', TERM)];
  return link({
    lean: `GodelMirror.${name}`,
    call: [0, 1],
    parameters,
    result,
    variants: VARIANTS,
  });
}

export const SIGNATURES = {
  step: signature('step', NEXT!),
  classify: signature('classify', STATE!),
};

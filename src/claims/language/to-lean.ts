import { quoteLabel } from '../../calculus/text/label.js';
import { print } from '../../calculus/text/notation.js';
import { toRuns } from '../../calculus/power.js';
import type { Semantics } from '../../calculus/reduction/semantics.js';
import { guardOf } from './guards.js';
import { NEGATION_PRECEDENCE, operandPrecedences, PRECEDENCE } from './operators.js';
import type {
  Application,
  Claim,
  Expression,
  Quantified,
  Type,
  Value,
  Variable,
} from './syntax.js';

const ATOM = 1024;
const APPLICATION = 1022;
const EQUATION = 50;

/** Lean text, with the precedence that says where it needs parentheses. */
type Fragment = readonly [text: string, precedence: number];

function within([text, precedence]: Fragment, least: number): string {
  return precedence < least ? `(${text})` : text;
}

const TYPES: Readonly<Record<Type, readonly [name: string, initial: string]>> = {
  Term: ['Term', 't'],
  Label: ['String', 's'],
  Nat: ['Nat', 'n'],
  State: ['State', 'c'],
  Prop: ['Prop', 'p'],
  Labels: ['List String', 'l'],
};

/** A user's name never reaches Lean: it could be a keyword, or capture one of ours. */
export function leanName({ type, slot }: Variable): string {
  return TYPES[type][1] + slot;
}

export function leanBinder(variable: Variable): string {
  return `(${leanName(variable)} : ${TYPES[variable.type][0]})`;
}

/** A value as an argument. */
export function leanValue(value: Value): string {
  if (typeof value === 'string') return quoteLabel(value);
  if (typeof value !== 'object') return String(value);
  const { runs, leaf } = toRuns(value);
  if (runs.every(({ count }) => count < 8n)) {
    return runs.length > 0 ? `(${print(value)})` : leaf.kind;
  }
  return runs.reduceRight<string>((body, { kind, label, count }) => {
    const wrapper = label === undefined ? kind : `(named ${quoteLabel(label)})`;
    return `(Nat.repeat ${wrapper} ${count} ${body})`;
  }, leaf.kind);
}

function translateApplication(semantics: Semantics, { operator, args }: Application): Fragment {
  const { name, lean } = operator;
  const infix = name.startsWith('⟶') ? undefined : PRECEDENCE.get(name);
  const least = infix
    ? operandPrecedences(name)
    : [name === '¬' ? NEGATION_PRECEDENCE : ATOM, ATOM];
  const texts = args.map((arg, index) => within(translate(semantics, arg), least[index]!));
  const text = lean.replace(/\$([s12])/g, (_, hole: string) =>
    hole === 's' ? `.${semantics}` : texts[Number(hole) - 1]!,
  );
  if (name === '¬') return [text, NEGATION_PRECEDENCE];
  if (args.length === 0) return [text, ATOM];
  return [text, infix ?? (lean.includes(' = ') ? EQUATION : APPLICATION)];
}

function translateQuantified(semantics: Semantics, quantified: Quantified): Fragment {
  const { kind, variable, body } = quantified;
  const binder = guardOf(quantified) ? leanName(variable) : leanBinder(variable);
  return [`${kind === 'forall' ? '∀' : '∃'} ${binder}, ${leanText(semantics, body)}`, 0];
}

function translate(semantics: Semantics, expression: Expression): Fragment {
  switch (expression.kind) {
    case 'variable':
      return [leanName(expression.variable), ATOM];
    case 'literal':
      return [leanValue(expression.value), ATOM];
    case 'application':
      return translateApplication(semantics, expression);
    default:
      return translateQuantified(semantics, expression);
  }
}

export function leanText(semantics: Semantics, expression: Expression): string {
  return translate(semantics, expression)[0];
}

export function leanArgument(semantics: Semantics, expression: Expression): string {
  return within(translate(semantics, expression), ATOM);
}

function close(claim: Claim, semantics: Semantics, conclusion: string): string {
  const binders = claim.variables.map(leanBinder);
  const premises = claim.premises.map((premise) =>
    within(translate(semantics, premise), operandPrecedences('→')[0]),
  );
  return (
    (binders.length > 0 ? `∀ ${binders.join(' ')}, ` : '') + [...premises, conclusion].join(' → ')
  );
}

/** The claim as a Lean proposition, to be read under `open GodelMirror`. */
export function toLean(claim: Claim, semantics: Semantics): string {
  const least = claim.premises.length > 0 ? operandPrecedences('→')[1] : 0;
  return close(claim, semantics, within(translate(semantics, claim.conclusion), least));
}

/** The Lean proposition that the claim's premises never hold together. */
export function vacuityToLean(claim: Claim, semantics: Semantics): string {
  return close(claim, semantics, 'False');
}

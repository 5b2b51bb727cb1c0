import { reaches } from '../../calculus/reduction/canonical.js';
import * as calculus from '../../calculus/engine.js';
import type { Semantics, Term } from '../../calculus/engine.js';
import { type Wrapper, wrapTimes } from '../../calculus/power.js';
import { apply, type Expression, type Operator, type Type, type Value } from './syntax.js';

export function operator(
  name: string,
  signature: readonly Type[],
  lean: string,
  evaluate: Operator['evaluate'],
): Operator {
  return { name, parameters: signature.slice(0, -1), result: signature.at(-1)!, lean, evaluate };
}

export function byName(operators: readonly Operator[]): ReadonlyMap<string, Operator> {
  return new Map(operators.map((item) => [item.name, item]));
}

const ON_TERM = ['Term', 'Term'] as const;
const OF_TERM = ['Term', 'Prop'] as const;

export const FUNCTIONS = byName([
  operator('base', ['Term'], 'Term.base', () => calculus.base),
  operator('self_ref', ['Term'], 'Term.self_ref', () => calculus.selfRef),
  operator('node', ON_TERM, 'node $1', (_, t: Term) => calculus.node(t)),
  operator('cap', ON_TERM, 'cap $1', (_, t: Term) => calculus.cap(t)),
  operator('enter', ON_TERM, 'enter $1', (_, t: Term) => calculus.enter(t)),
  operator('named', ['Label', 'Term', 'Term'], 'named $1 $2', (_, s: string, t: Term) =>
    calculus.named(s, t),
  ),
  operator(
    'run',
    ['Term', 'Nat', 'Term'],
    'run $s $1 $2',
    (s, t: Term, n: bigint) => calculus.run(s, t, n).term,
  ),
  operator('complete', ON_TERM, 'complete $1', (_, t: Term) => calculus.complete(t)),
  operator('canonical', ON_TERM, 'canonical $s $1', calculus.canonical),
  operator('unlabel', ON_TERM, 'unlabel $1', (_, t: Term) => calculus.unlabel(t)),
  operator('size', ['Term', 'Nat'], 'size $1', (_, t: Term) => calculus.size(t)),
  operator('classify', ['Term', 'State'], 'classify $s $1', calculus.classify),
  operator('is_paradox', OF_TERM, 'isParadox $s $1 = true', calculus.isParadox),
  operator('contains_paradox', OF_TERM, 'containsParadox $s $1 = true', calculus.containsParadox),
  operator(
    'diverges',
    OF_TERM,
    'Diverges $s $1',
    (s, t: Term) => calculus.fate(s, t).kind === 'diverges',
  ),
  operator(
    'stuck',
    OF_TERM,
    'Stuck $s $1',
    (s, t: Term) => t.kind !== 'base' && !calculus.step(s, t),
  ),
  ...(['Normal', 'Paradox', 'Integrate', 'Reentry'] as const).map((state) =>
    operator(state, ['State'], `State.${state}`, () => state),
  ),
]);

export interface Power extends Operator {
  readonly kind: Wrapper['kind'];
  readonly count: bigint;
}

/** A wrapper applied `count` times, as in `node^5000 t`. */
export function power(kind: Wrapper['kind'], count: bigint): Power {
  const repeated =
    kind === 'named'
      ? operator(
          '^',
          ['Label', 'Term', 'Term'],
          `Nat.repeat (named $1) ${count} $2`,
          (_, label: string, t: Term) => wrapTimes({ kind, label }, count, t),
        )
      : operator('^', ON_TERM, `Nat.repeat ${kind} ${count} $1`, (_, t: Term) =>
          wrapTimes({ kind }, count, t),
        );
  return { ...repeated, kind, count };
}

function steps(semantics: Semantics, from: Term, to: Term): boolean {
  const found = calculus.step(semantics, from);
  return found !== undefined && calculus.equals(found.next, to);
}

const CONNECTIVE = ['Prop', 'Prop', 'Prop'] as const;
const ORDER = ['Nat', 'Nat', 'Prop'] as const;

export const SYMBOLS = byName([
  operator('¬', ['Prop', 'Prop'], '¬$1', (_, a: boolean) => !a),
  operator('∧', CONNECTIVE, '$1 ∧ $2', (_, a: boolean, b: boolean) => a && b),
  operator('∨', CONNECTIVE, '$1 ∨ $2', (_, a: boolean, b: boolean) => a || b),
  operator('→', CONNECTIVE, '$1 → $2', (_, a: boolean, b: boolean) => !a || b),
  operator('↔', CONNECTIVE, '$1 ↔ $2', (_, a: boolean, b: boolean) => a === b),
  operator('⟶', ['Term', 'Term', 'Prop'], 'Steps $s $1 $2', steps),
  operator('⟶*', ['Term', 'Term', 'Prop'], 'Reduces $s $1 $2', reaches),
  operator('<', ORDER, '$1 < $2', (_, a: bigint, b: bigint) => a < b),
  operator('≤', ORDER, '$1 ≤ $2', (_, a: bigint, b: bigint) => a <= b),
  operator('>', ORDER, '$1 > $2', (_, a: bigint, b: bigint) => a > b),
  operator('≥', ORDER, '$1 ≥ $2', (_, a: bigint, b: bigint) => a >= b),
  operator('+', ['Nat', 'Nat', 'Nat'], '$1 + $2', (_, a: bigint, b: bigint) => a + b),
]);

/** The parts in a chain that nests to the right. */
export function join(symbol: '∧' | '→', parts: readonly Expression[]): Expression {
  return parts.reduceRight((rest, part) => apply(SYMBOLS.get(symbol)!, part, rest));
}

export function not(proposition: Expression): Expression {
  return apply(SYMBOLS.get('¬')!, proposition);
}

export function equality(name: '=' | '≠', type: Type): Operator {
  const same = (a: Value, b: Value): boolean =>
    type === 'Term' ? calculus.equals(a as Term, b as Term) : a === b;
  return operator(
    name,
    [type, type, 'Prop'],
    `$1 ${name} $2`,
    (_, a: Value, b: Value) => same(a, b) === (name === '='),
  );
}

/** Lean's own precedences. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map([
  ['↔', 20],
  ['→', 25],
  ['∨', 30],
  ['∧', 35],
  ...['=', '≠', '<', '≤', '>', '≥', '⟶', '⟶*'].map((name) => [name, 50] as const),
  ['+', 65],
]);

export const NEGATION_PRECEDENCE = 40;

/** The least precedence that an infix symbol's left and right operands may have. */
export function operandPrecedences(name: string): [number, number] {
  const own = PRECEDENCE.get(name)!;
  return [name === '+' ? own : own + 1, ['→', '∨', '∧'].includes(name) ? own : own + 1];
}

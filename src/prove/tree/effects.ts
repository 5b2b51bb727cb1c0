/**
 * Lean assigns only in a statement. So what an expression assigns or writes is moved in front of it,
 * together with all that JavaScript evaluates earlier.
 */
import { THROWING } from './operators.js';
import type { Action, Block, Expression, Form, Origin, Statement, Variable } from './tree.js';
import { changesIn, nodesIn, operandsOf, withOperands } from './walk.js';

/** The expression with these statements in front of its own. */
export function after(first: Block, { before = [], ...rest }: Expression): Expression {
  return first.length + before.length > 0 ? { ...rest, before: [...first, ...before] } : rest;
}

/** What runs first, and then the part. It is kept in a variable unless `later` cannot change it. */
function settled({ before = [], ...part }: Expression, later: Block): [Block, Expression] {
  const isFixed =
    part.kind === 'primitive' ||
    part.kind === 'pattern' ||
    (part.kind === 'variable' && !changesIn(later).has(part.variable));
  if (later.length === 0 || isFixed) return [before, part];
  const [{ origin }, variable] = [part, { name: 'earlier' }];
  return [
    [...before, { kind: 'declare', variable, value: part, origin }],
    { kind: 'variable', variable, isLastUse: true, origin },
  ];
}

function hoisted<T extends Form | Action>(node: T): [Block, T] {
  const parts = operandsOf(node);
  if (!parts.some(({ before }) => before)) return [[], node];
  const effects: Statement[] = [];
  const own = withOperands(node, (part) => {
    parts.shift();
    const [first, rest] = settled(
      part,
      parts.flatMap(({ before = [] }) => before),
    );
    effects.push(...first);
    return rest;
  });
  return [effects, own];
}

/** The statements for an action whose expressions may have effects. */
export function statementsOf(origin: Origin, action: Action): Statement[] {
  const [effects, own] = hoisted(action);
  return [...effects, { ...own, origin }];
}

/** A choice with an effect in a branch, as an `if` that leaves its value in a variable. */
function branching(origin: Origin, form: Form): Expression | undefined {
  const variable: Variable = { name: 'chosen' };
  const at = (own: Form): Expression => ({ ...own, origin });
  const read = (one: Variable): Expression => at({ kind: 'variable', variable: one });
  const store = (value: Expression): Block =>
    statementsOf(origin, { kind: 'assign', variable, value });
  const result = (...actions: Action[]): Expression =>
    after(
      actions.flatMap((action) => statementsOf(origin, action)),
      at({ kind: 'variable', variable, isLastUse: true }),
    );
  const nothing = at({ kind: 'primitive', value: undefined });
  const start = (value: Expression): Action => ({ kind: 'declare', variable, value });
  const is = (name: 'not' | 'isNullish', one: Expression): Expression =>
    at({ kind: 'operation', name, operands: [one] });

  if (form.kind === 'choose' && (form.yes.before ?? form.no.before)) {
    const { test, yes, no } = form;
    return result(start(nothing), { kind: 'if', test, yes: store(yes), no: store(no) });
  }
  if (form.kind === 'optional' && form.rest.before) {
    const test = is('not', is('isNullish', read(form.variable)));
    const owner: Action = { kind: 'declare', variable: form.variable, value: form.owner };
    return result(owner, start(nothing), { kind: 'if', test, yes: store(form.rest) });
  }
  if (form.kind !== 'lazy' || !form.right.before) return undefined;
  const left = read(variable);
  const test = {
    and: left,
    or: is('not', left),
    orElse: is('isNullish', left),
    orDefault: at({ kind: 'operation', name: 'equal', operands: [left, nothing] }),
  }[form.name];
  return result(start(form.left), { kind: 'if', test, yes: store(form.right) });
}

/** Every expression is made here, so that no part of one has effects. */
export function expressionOf(origin: Origin, form: Form): Expression {
  const chosen = branching(origin, form);
  if (chosen) return chosen;
  const [effects, own] = hoisted(form);
  return after(effects, { ...own, origin });
}

/** A `throw` may be an answer and a crash never is, so it matters which comes first. */
export function mayThrow(root: Expression): boolean {
  return nodesIn([...(root.before ?? []), root]).some((node) =>
    node.kind === 'operation'
      ? THROWING.includes(node.name)
      : ['call', 'traversal', 'throw'].includes(node.kind),
  );
}

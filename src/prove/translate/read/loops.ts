/** The head of a loop, as what it goes through. */
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Expression, Turns } from '../../tree/tree.js';
import { refuse } from '../source/refusal.js';
import { codeIn, isStep } from '../source/syntax.js';
import { type Context, operation, primitive } from './context.js';
import { constantOf, iterated } from './literals.js';

export interface Head {
  readonly name: TS.BindingName;
  readonly turns: Turns;
}

const UNCOUNTED = 'a `for` loop that does not count up or down to a limit';

function onlyDeclaration(loop: TS.ForStatement | TS.ForOfStatement): TS.VariableDeclaration {
  const list = loop.initializer;
  const isOne =
    list &&
    ts.isVariableDeclarationList(list) &&
    list.declarations.length === 1 &&
    [ts.NodeFlags.Let, ts.NodeFlags.Const].includes(list.flags & ts.NodeFlags.BlockScoped);
  return isOne
    ? list.declarations[0]!
    : refuse(loop, 'a loop that does not declare one `let` or `const`');
}

export function forOf(context: Context, loop: TS.ForOfStatement): Head {
  if (loop.awaitModifier) refuse(loop, '`for await`');
  const { name } = onlyDeclaration(loop);
  return { name, turns: { kind: 'items', of: iterated(context, loop.expression) } };
}

interface Step {
  readonly counter: TS.Expression;
  readonly amount: bigint;
  /** The type of the literal that is added. `++` takes either. */
  readonly kind?: string;
}

function stepOf(context: Context, node: TS.Expression | undefined): Step | undefined {
  if (node && isStep(node)) {
    return {
      counter: node.operand,
      amount: node.operator === ts.SyntaxKind.PlusPlusToken ? 1n : -1n,
    };
  }
  if (!node || !ts.isBinaryExpression(node)) return undefined;
  const sign = { '+=': 1n, '-=': -1n }[node.operatorToken.getText()];
  const written = sign && constantOf(context, node.right);
  if (!written || typeof written === 'string') return undefined;
  return { counter: node.left, amount: sign * BigInt(written), kind: typeof written };
}

/** The counter's first value. Taking away a zero of the step's type refuses one of the other type. */
function startOf(context: Context, first: TS.Expression, { kind }: Step): Expression {
  const start = context.expression(first);
  if (!kind || (start.kind === 'primitive' && typeof start.value === kind)) return start;
  return operation(first, 'subtract', start, primitive(first, kind === 'number' ? 0 : 0n));
}

/** The ownership check sees to it that the body changes neither the counter nor the limit. */
export function counted(context: Context, loop: TS.ForStatement): Head {
  const { bindings } = context;
  const { name, initializer, parent } = onlyDeclaration(loop);
  const [{ condition }, step] = [loop, stepOf(context, loop.incrementor)];
  const counter =
    ts.isIdentifier(name) && parent.flags & ts.NodeFlags.Let && bindings.symbolOf(name);
  const isCounter = (node: TS.Node): boolean =>
    bindings.isUse(node) && bindings.symbolOf(node) === counter;
  const isCounted =
    counter &&
    initializer &&
    step &&
    condition &&
    ts.isBinaryExpression(condition) &&
    [condition.left, step.counter].every(isCounter) &&
    ![...codeIn(condition.right)].some(isCounter) &&
    (step.amount > 0n ? /^<=?$/ : /^>=?$/).test(condition.operatorToken.getText());
  if (!isCounted) refuse(loop, UNCOUNTED);
  const turns: Turns = {
    kind: 'counting',
    first: startOf(context, initializer, step),
    limit: context.expression(condition.right),
    step: step.amount,
    reachesLimit: condition.operatorToken.getText().endsWith('='),
  };
  return { name, turns };
}

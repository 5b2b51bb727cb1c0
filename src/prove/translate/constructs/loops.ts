/** The head of a loop, as a list to go through. A loop over a list always ends. */
import { ts, type TS } from '../../../typescript/compiler.js';
import { integerLiteral, primitive } from '../../lean-source.js';
import { operand } from '../code.js';
import type { Context } from '../context.js';
import { constantOf, iterated } from './literals.js';
import { quoted, refuse } from '../source/refusal.js';
import { codeIn, isStep, isWithin } from '../source/syntax.js';
import { changesTo } from './variables.js';

export interface Loop {
  readonly variable: TS.BindingName;
  /** A Lean list. */
  readonly items: string;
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

export function forOf(context: Context, loop: TS.ForOfStatement): Loop {
  if (loop.awaitModifier) refuse(loop, '`for await`');
  return { variable: onlyDeclaration(loop).name, items: iterated(context, loop.expression) };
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
function startOf(context: Context, first: TS.Expression, { kind }: Step): string {
  const start = operand(context.expression(first));
  if (!kind || typeof constantOf(context, first) === kind) return start;
  return `(← Js.subtract ${start} ${primitive(kind === 'number' ? 0 : 0n)})`;
}

export function counted(context: Context, loop: TS.ForStatement): Loop {
  const { bindings } = context;
  const { name, initializer, parent } = onlyDeclaration(loop);
  const [{ condition }, step] = [loop, stepOf(context, loop.incrementor)];
  const counter =
    ts.isIdentifier(name) && parent.flags & ts.NodeFlags.Let && bindings.symbolOf(name);
  const isCounted =
    counter &&
    initializer &&
    step &&
    condition &&
    ts.isBinaryExpression(condition) &&
    [condition.left, step.counter].every((use) => bindings.symbolOf(use) === counter) &&
    (step.amount > 0n ? /^<=?$/ : /^>=?$/).test(condition.operatorToken.getText());
  if (!isCounted) refuse(loop, UNCOUNTED);
  const inBody = changesTo(context, counter).find((change) => !isWithin(change, loop.incrementor!));
  if (inBody) refuse(inBody, "a write to a loop's counter");
  const moving = [...codeIn(condition.right)].find((node) => {
    const symbol = bindings.isUse(node) && bindings.symbolOf(node);
    return symbol && changesTo(context, symbol).some((change) => isWithin(change, loop));
  });
  if (moving) refuse(moving, `a loop whose limit rests on ${quoted(moving)}, which it changes`);
  context.hazard('coercion', condition, 'a loop over what is no integer');
  const words = [
    startOf(context, initializer, step),
    operand(context.expression(condition.right)),
    integerLiteral(step.amount),
    condition.operatorToken.getText().endsWith('='),
  ];
  return { variable: name, items: `(← Js.counting ${words.join(' ')})` };
}

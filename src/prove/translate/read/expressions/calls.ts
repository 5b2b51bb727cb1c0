/** Calls and `new`: of the user's own code here, and of JavaScript's in `globals.ts` and `methods.ts`. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import { arityOf, type Callee, type Expression } from '../../../tree/tree.js';
import { quoted, refuse, refuseSyntax } from '../../source/refusal.js';
import { isStatic, unwrapped } from '../../source/syntax.js';
import { at, type Context } from '../context.js';
import { calleeOf } from './callbacks.js';
import { global } from './globals.js';
import { constructorOf, memberAt, methodOf, receiver } from './members.js';
import { argumentsOf, method } from './methods.js';

function applied(
  context: Context,
  node: TS.CallExpression | TS.NewExpression,
  callee: Callee,
  ...leading: Expression[]
): Expression {
  const operands = [...leading, ...argumentsOf(context, node, node.arguments?.length ?? 0)];
  const spare = operands.splice(arityOf(callee));
  if (spare.some(({ kind, before }) => before ?? (kind !== 'primitive' && kind !== 'variable'))) {
    refuse(node, 'more arguments than the function takes');
  }
  return at(node, { kind: 'call', callee, operands });
}

export function call(context: Context, node: TS.CallExpression): Expression {
  const { bindings } = context;
  const target = unwrapped(node.expression);
  if (node.questionDotToken) refuse(node, 'an optional call');
  const isMember = ts.isPropertyAccessExpression(target);
  const name = bindings.globalName(isMember ? target.expression : target);
  if (name) return global(context, isMember ? `${name}.${target.name.text}` : name, node);
  if (!isMember || bindings.symbolOf(target)) {
    return applied(context, node, calleeOf(context, target));
  }
  if (target.expression.getText() === 'Math') refuse(target, 'a shadowed `Math`');
  const member = memberAt(context, target);
  if (!member) return method(context, target, node);
  if (ts.isGetAccessor(member)) {
    refuse(target, `a call of ${quoted(target)}, a function as a value`);
  }
  const callee = { kind: 'global', definition: methodOf(context, target, member) } as const;
  return applied(
    context,
    node,
    callee,
    ...(isStatic(member) ? [] : [receiver(context, target, member)]),
  );
}

export function construction(context: Context, node: TS.NewExpression): Expression {
  const name = context.bindings.globalName(node.expression);
  if (name) return global(context, name, node);
  const definition = constructorOf(context, node.expression) ?? refuseSyntax(node);
  return applied(context, node, { kind: 'global', definition });
}

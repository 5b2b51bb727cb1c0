/** A function's parameters and body, at the top level or inside another. */
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Code } from '../../tree/tree.js';
import { leaves } from '../../tree/walk.js';
import { refuse } from '../source/refusal.js';
import type { PlainFunction } from '../source/syntax.js';
import { type Context, primitive } from './context.js';
import { sequence } from './statements.js';
import { receive } from './variables.js';

const anyIn = (node: TS.Node): TS.Node | undefined =>
  node.kind === ts.SyntaxKind.AnyKeyword ? node : ts.forEachChild(node, anyIn);

function refuseUnusual(node: PlainFunction): void {
  if (node.asteriskToken) refuse(node, 'a generator');
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) {
    refuse(node, 'an `async` function');
  }
  const odd = node.parameters.find((one) => one.dotDotDotToken ?? one.name.getText() === 'this');
  if (odd) refuse(odd, odd.dotDotDotToken ? 'a rest parameter' : '`this`');
  const loose = anyIn(node);
  if (loose) refuse(loose, '`any`');
}

export function code(context: Context, node: PlainFunction): Code {
  refuseUnusual(node);
  const given = node.body!;
  let parameters: Code['parameters'] = [];
  const body = context.block(() => {
    parameters = node.parameters.map((parameter) => receive(context, parameter));
    if (!ts.isBlock(given)) {
      return context.emit(given, { kind: 'return', value: context.expression(given) });
    }
    sequence(context, given.statements);
    if (leaves(context.sofar)) return;
    context.emit(given.getLastToken()!, { kind: 'return', value: primitive(given, undefined) });
  });
  return { parameters, body, isConcise: !ts.isBlock(given) };
}

/** A function's parameters and body: at the top level, inside another, or in a class. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Code, Expression, Variable } from '../../../tree/tree.js';
import { leaves } from '../../../tree/walk.js';
import { refuse } from '../../source/refusal.js';
import { codeIn, isStatic, type Member, type PlainFunction } from '../../source/syntax.js';
import { at, type Context, primitive, valueOf } from '../context.js';
import { classNameOf, fieldKey } from '../expressions/members.js';
import { hoistVars, receive } from './declarations.js';
import { sequence } from './statements.js';

/** Whether its first parameter in Lean is `this`. */
export function takesThis(node: PlainFunction | Member): boolean {
  return (
    ts.isClassDeclaration(node.parent) && !ts.isConstructorDeclaration(node) && !isStatic(node)
  );
}

function refuseUnusual(node: PlainFunction | Member): void {
  if (node.asteriskToken) refuse(node, 'a generator');
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) {
    refuse(node, 'an `async` function');
  }
  const odd = node.parameters.find((one) => one.dotDotDotToken ?? one.name.getText() === 'this');
  if (odd) refuse(odd, odd.dotDotDotToken ? 'a rest parameter' : '`this`');
}

const namesIn = (node: TS.Node): string[] =>
  [...codeIn(node)].filter(ts.isIdentifier).map(({ text }) => text);

/** Makes `this`, and gives it the fields that are declared with a value or as parameters. */
function construct(context: Context, node: TS.ConstructorDeclaration): Variable {
  const className = classNameOf(context, node.parent);
  const variable = context.keep(node, 'this', at(node, { kind: 'instance', className }));
  const set = (name: TS.PropertyName, value: Expression): void => {
    const operands = [primitive(name, fieldKey(context, node.parent, name)), value];
    context.emit(name, { kind: 'write', variable, path: [], change: 'setField', operands });
  };
  for (const field of node.parent.members.filter(ts.isPropertyDeclaration)) {
    if (!field.initializer || isStatic(field)) continue;
    // The compiler may move it into the constructor, whose names would then hide those that it uses.
    const hidden = namesIn(field.initializer).find((name) => namesIn(node).includes(name));
    if (hidden) refuse(field, `a field whose value names \`${hidden}\`, as the constructor does`);
    set(field.name, context.expression(field.initializer));
  }
  for (const one of node.parameters.filter((own) => ts.isParameterPropertyDeclaration(own, node))) {
    const { variable: given } = context.local(context.bindings.symbolOf(one.name)!, one)!;
    set(one.name, valueOf(one, given));
  }
  return variable;
}

export function code(context: Context, node: PlainFunction | Member): Code {
  refuseUnusual(node);
  const given = node.body!;
  const [parameters, { betweenTurns }] = [[] as Variable[], context];
  context.betweenTurns = undefined;
  const body = context.block(() => {
    if (takesThis(node)) {
      context.self = { variable: { name: 'this' }, member: node as Member };
      parameters.push(context.self.variable);
    }
    parameters.push(...node.parameters.map((parameter) => receive(context, parameter)));
    if (!ts.isBlock(given)) {
      return context.emit(given, { kind: 'return', value: context.expression(given) });
    }
    const made = ts.isConstructorDeclaration(node) ? construct(context, node) : undefined;
    if (made) context.self = { variable: made, member: node as Member };
    const exit =
      made &&
      [...codeIn(given)].find(
        (one) => ts.isReturnStatement(one) && ts.findAncestor(one, ts.isFunctionLike) === node,
      );
    if (exit) refuse(exit, 'a `return` in a constructor');
    hoistVars(context, node);
    sequence(context, given.statements);
    if (leaves(context.sofar)) return;
    const value = made ? valueOf(given, made) : primitive(given, undefined);
    context.emit(given.getLastToken()!, { kind: 'return', value });
  });
  context.betweenTurns = betweenTurns;
  return { parameters, body, isConcise: !ts.isBlock(given) };
}

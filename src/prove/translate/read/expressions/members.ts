/** The port's classes: `new`, `this`, fields, methods and getters. Only a constructor can write to `this`. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Definition, Expression } from '../../../tree/tree.js';
import { quoted, refuse } from '../../source/refusal.js';
import { type Access, isStatic, type Member, ownerOfThis, unwrapped } from '../../source/syntax.js';
import { at, type Context, operation, primitive, valueOf } from '../context.js';
import { ownKey } from './literals.js';

const isDecorated = (node: TS.Node): boolean =>
  ts.isDecorator(node) || !!ts.forEachChild(node, isDecorated);

/** A name that no other class has. @throws Refusal unless it is a plain class at the top level. */
export function classNameOf({ bindings }: Context, node: TS.ClassLikeDeclaration): string {
  bindings.refuseForeign(node, node);
  const isTop = ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent);
  if (!node.name || !isTop) refuse(node, 'a class that has no name at the top level');
  if (node.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)) {
    refuse(node, 'a class that extends another');
  }
  if (isDecorated(node)) refuse(node, 'a decorator');
  const odd = node.members.find(
    (one) =>
      ts.isSetAccessor(one) ||
      ts.isAutoAccessorPropertyDeclaration(one) ||
      (one.name && !ts.isMemberName(one.name)),
  );
  if (odd) refuse(odd, 'a setter, or a member whose name is computed');
  const namesakes = bindings.code.filter(
    (one) => ts.isClassDeclaration(one) && one.name?.text === node.name!.text,
  );
  return node.name.text + "'".repeat(namesakes.indexOf(node));
}

/** A private name is the class's own, so its key has that class in it. */
export function fieldKey(
  context: Context,
  owner: TS.ClassLikeDeclaration,
  name: TS.PropertyName,
): string {
  const { text } = name as TS.MemberName;
  const isMethod = (one: TS.ClassElement): boolean =>
    !ts.isPropertyDeclaration(one) && !isStatic(one) && (one.name as TS.MemberName)?.text === text;
  if (owner.members.some(isMethod)) refuse(name, `a field named like the method \`${text}\``);
  if (!ts.isPrivateIdentifier(name)) return ownKey(name, text);
  if (!context.bindings.hasPrivateNames(name)) {
    refuse(
      name,
      'a private name in code that is built for ES2021 or earlier',
      'set a later `target`',
    );
  }
  return `#${classNameOf(context, owner)}.${text.slice(1)}`;
}

export function self(context: Context, node: TS.Node): Expression {
  const { variable, member } = context.self ?? {};
  return variable && ownerOfThis(node) === member
    ? valueOf(node, variable)
    : refuse(node, '`this`');
}

/** The key, if this is `this.key` in a member of a class. */
export function ownField(context: Context, node: Access): Expression | undefined {
  const isOwn = unwrapped(node.expression).kind === ts.SyntaxKind.ThisKeyword;
  if (!isOwn || !context.self || !ts.isPropertyAccessExpression(node)) return undefined;
  const owner = context.self.member.parent as TS.ClassDeclaration;
  return primitive(node, fieldKey(context, owner, node.name));
}

/** The method or getter that the types say this is. {@link receiver} has that checked as the code runs. */
export function memberAt({ bindings }: Context, node: Access): Member | undefined {
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const declarations = bindings.checker.getSymbolAtLocation(node.name)?.declarations ?? [];
  const [found, other] = declarations.filter(
    (one): one is Member =>
      (ts.isMethodDeclaration(one) || ts.isGetAccessor(one)) &&
      !!one.body &&
      ts.isClassLike(one.parent),
  );
  if (other) refuse(node, `${quoted(node)}, which may be any of several methods`);
  if (found && ts.isPrivateIdentifier(node.name)) {
    refuse(node, 'a method with a private name', 'declare it with `private`');
  }
  return found;
}

function symbolOf(context: Context, owner: TS.ClassLikeDeclaration): TS.Symbol {
  classNameOf(context, owner);
  return context.bindings.declaredBy(owner);
}

export function methodOf(context: Context, node: Access, member: Member): Definition {
  const owner = member.parent as TS.ClassDeclaration;
  const [symbol, method] = [symbolOf(context, owner), context.member(member)];
  if (!isStatic(member)) {
    const key = (member.name as TS.Identifier).text;
    fieldsApartFrom(owner, key);
    context.references.push({ node: owner.name!, symbol, meaning: { method, key } });
    return method;
  }
  if (ts.isGetAccessor(member) || context.bindings.symbolOf(node.expression) !== symbol) {
    refuse(node, `${quoted(node)}, which is no method that is called on its class's name`);
  }
  context.references.push({ node, symbol, meaning: method });
  return method;
}

/** A field hides a method of its name, even one that is only declared. */
function fieldsApartFrom({ members }: TS.ClassDeclaration, key: string): void {
  const field = members.find(
    (one) => ts.isPropertyDeclaration(one) && !isStatic(one) && one.name.getText() === key,
  );
  if (field) refuse(field, `a field named like the method \`${key}\``);
}

export function receiver(context: Context, node: Access, member: Member): Expression {
  const className = classNameOf(context, member.parent as TS.ClassDeclaration);
  return at(node, { kind: 'madeBy', owner: context.expression(node.expression), className });
}

export function privateField(context: Context, node: TS.PropertyAccessExpression): Expression {
  const declaration = context.bindings.checker.getSymbolAtLocation(node.name)?.valueDeclaration;
  const owner = declaration?.parent;
  if (!owner || !ts.isClassLike(owner)) refuse(node, quoted(node));
  const key = primitive(node, fieldKey(context, owner, node.name));
  return operation(node, 'field', context.expression(node.expression), key);
}

/** `undefined` if it is no class of the port's. */
export function constructorOf(context: Context, node: TS.Expression): Definition | undefined {
  const owner = context.bindings.symbolOf(node)?.valueDeclaration;
  if (!owner || !ts.isClassDeclaration(owner)) return undefined;
  const symbol = symbolOf(context, owner);
  const member =
    owner.members.filter(ts.isConstructorDeclaration).find(({ body }) => body) ??
    refuse(owner, 'a class that has no constructor');
  const method = context.member(member);
  context.references.push({ node: unwrapped(node), symbol, meaning: { method } });
  return method;
}

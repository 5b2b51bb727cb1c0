/** Questions about TypeScript's syntax that several parts of the translator ask. */
import { ts, type TS } from '../../../typescript/compiler.js';

const { SyntaxKind: Kind } = ts;

export type PlainFunction = TS.FunctionDeclaration | TS.FunctionExpression | TS.ArrowFunction;

export type Member = TS.ConstructorDeclaration | TS.MethodDeclaration | TS.GetAccessorDeclaration;

export type Access = TS.PropertyAccessExpression | TS.ElementAccessExpression;

export function isAccess(node: TS.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isFunctionValue(node: TS.Node): node is TS.ArrowFunction | TS.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** Syntax that leaves nothing behind at run time. */
function isWrapper(node: TS.Node): node is TS.Expression & { readonly expression: TS.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isAssertionExpression(node)
  );
}

export function unwrapped(node: TS.Expression): TS.Expression {
  return isWrapper(node) ? unwrapped(node.expression) : node;
}

/** The node with the wrappers around it, whose parent is what uses its value. */
export function wrapped(node: TS.Node): TS.Node {
  return isWrapper(node.parent) ? wrapped(node.parent) : node;
}

/** The access that takes a property of this node, if one does. */
export function accessOn(node: TS.Node): Access | undefined {
  const whole = wrapped(node);
  return isAccess(whole.parent) && whole.parent.expression === whole ? whole.parent : undefined;
}

/** The call of this node, if it is called. */
export function callOf(node: TS.Node): TS.CallExpression | undefined {
  const whole = wrapped(node);
  const { parent } = whole;
  return ts.isCallExpression(parent) && parent.expression === whole ? parent : undefined;
}

export function isAssignment({ operatorToken: { kind } }: TS.BinaryExpression): boolean {
  return kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
}

export function isStep(
  node: TS.Node,
): node is TS.PrefixUnaryExpression | TS.PostfixUnaryExpression {
  return (
    (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
    (node.operator === Kind.PlusPlusToken || node.operator === Kind.MinusMinusToken)
  );
}

/** Whether a name or a property is assigned to or deleted here, also as a part of a pattern. */
export function isWritten(node: TS.Node): boolean {
  const whole = wrapped(node);
  const { parent } = whole;
  if (ts.isBinaryExpression(parent)) return parent.left === whole && isAssignment(parent);
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) {
    return parent.initializer === whole;
  }
  if (ts.isPropertyAssignment(parent)) {
    return parent.initializer === whole && isWritten(parent.parent);
  }
  if (ts.isShorthandPropertyAssignment(parent)) {
    return parent.name === whole && isWritten(parent.parent);
  }
  if (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent)) return isWritten(parent.parent);
  if (ts.isArrayLiteralExpression(parent)) return isWritten(parent);
  return isStep(parent) || ts.isDeleteExpression(parent);
}

/** A node and all the code in it, without the types. */
export function* codeIn(root: TS.Node): Generator<TS.Node, void> {
  const waiting = [root];
  for (let node; (node = waiting.pop());) {
    const isType = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
    if (isType || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) continue;
    yield node;
    const children: TS.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) waiting.push(child);
  }
}

export function functionAround(node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

/** The function that a declaration is, or that it gives its name. */
export function functionOf(declaration: TS.Node): PlainFunction | undefined {
  if (ts.isFunctionDeclaration(declaration)) return declaration.body && declaration;
  const given = ts.isExportAssignment(declaration)
    ? declaration.expression
    : ts.isVariableDeclaration(declaration) && declaration.initializer;
  const node = given && unwrapped(given);
  return node && isFunctionValue(node) ? node : undefined;
}

/** The function or the class that a `this` belongs to. */
export function ownerOfThis({ parent }: TS.Node): TS.Node | undefined {
  return ts.findAncestor(
    parent,
    (one) =>
      (ts.isFunctionLike(one) && !ts.isArrowFunction(one)) ||
      ts.isClassLike(one) ||
      ts.isSourceFile(one),
  );
}

/** The name of the method that is called, or `''`. */
export function methodName({ expression }: TS.CallExpression | TS.NewExpression): string {
  const callee = unwrapped(expression);
  return ts.isPropertyAccessExpression(callee) ? callee.name.text : '';
}

/** Whether nothing looks at its value. */
export function isDropped(node: TS.Node): boolean {
  const whole = wrapped(node);
  const { parent } = whole;
  if (ts.isForStatement(parent)) return parent.condition !== whole;
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === Kind.CommaToken) {
    return parent.left === whole || isDropped(parent);
  }
  if (ts.isArrowFunction(parent)) {
    return ts.isCallExpression(parent.parent) && methodName(parent.parent) === 'forEach';
  }
  return ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
}

export function isVar(declaration: TS.Node): boolean {
  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  return (
    ts.isVariableDeclaration(root) &&
    !ts.isCatchClause(root.parent) &&
    !(ts.getCombinedNodeFlags(root) & ts.NodeFlags.BlockScoped)
  );
}

export function isInside(node: TS.Node, outer: TS.Node): boolean {
  return !!ts.findAncestor(node, (one) => one === outer);
}

export function isStatic(node: TS.Declaration): boolean {
  return !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);
}

/** `throw`. What is thrown is never compared, but making it must not crash or hang. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import { orObstacle, quoted, refuse } from '../../source/refusal.js';
import { unwrapped } from '../../source/syntax.js';
import { type Context, operation } from '../context.js';

const ERRORS = /^(?:|Range|Type|Syntax)Error$/;

/** Only passes its arguments and fixed text to `super`, and keeps them in properties. */
function isPlainConstructor({ parameters, body }: TS.ConstructorDeclaration): boolean {
  const isPlain = (node: TS.Expression): boolean =>
    ts.isLiteralExpression(node) ||
    (ts.isTemplateExpression(node) &&
      node.templateSpans.every((span) => isPlain(span.expression))) ||
    parameters.some(({ name }) => name.getText() === node.getText());
  const isKept = (node: TS.Expression): boolean =>
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    /^this\.\w+$/.test(node.left.getText()) &&
    isPlain(node.right);
  const [first, ...rest] = (body?.statements ?? []).map(
    (one) => ts.isExpressionStatement(one) && one.expression,
  );
  return (
    parameters.every(({ name, initializer }) => ts.isIdentifier(name) && !initializer) &&
    !!first &&
    ts.isCallExpression(first) &&
    first.expression.kind === ts.SyntaxKind.SuperKeyword &&
    first.arguments.every(isPlain) &&
    rest.every((one) => one && isKept(one))
  );
}

/** One of JavaScript's errors, or a class that adds nothing to one that could run. */
function isPlainError(context: Context, node: TS.Expression): boolean {
  const { bindings } = context;
  const global = bindings.globalName(node);
  if (global) context.builtIns.add(global);
  if (global) return ERRORS.test(global);
  const symbol = bindings.symbolOf(node);
  const declaration = symbol?.valueDeclaration;
  if (!declaration || !ts.isClassDeclaration(declaration) || ts.getDecorators(declaration)) {
    return false;
  }
  const base = declaration.heritageClauses?.find(
    ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
  );
  const isPlainMember = (member: TS.ClassElement): boolean =>
    ts.isConstructorDeclaration(member)
      ? isPlainConstructor(member)
      : ts.isPropertyDeclaration(member) &&
        (!member.initializer || ts.isLiteralExpression(unwrapped(member.initializer)));
  context.references.push({ node, symbol, meaning: 'an error class' });
  return (
    !!base &&
    !!bindings.globalName(base.types[0]!.expression) &&
    isPlainError(context, base.types[0]!.expression) &&
    declaration.members.every(isPlainMember)
  );
}

function make(context: Context, thrown: TS.Expression): void {
  const node = unwrapped(thrown);
  if (ts.isNewExpression(node) && !isPlainError(context, node.expression)) {
    refuse(node, `the constructor of ${quoted(node.expression)}`);
  }
  const parts = ts.isNewExpression(node) ? (node.arguments ?? []) : [node];
  for (const part of parts.filter((one) => !ts.isStringLiteralLike(one))) {
    context.drop(part, operation(part, 'toText', context.expression(part)));
  }
}

/** An error that cannot be translated matters only if it is reached, and a proof may show that it is not. */
export function throwStatement(context: Context, node: TS.ThrowStatement): void {
  const { length } = context.references;
  const made = orObstacle(() => context.block(() => make(context, node.expression)));
  if ('what' in made) context.references.length = length;
  else context.emitAll(made);
  context.emit(node, { kind: 'throw', obstacle: 'what' in made ? made : undefined });
}

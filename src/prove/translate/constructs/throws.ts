/** `throw`. What is thrown is never compared, but making it must not crash or hang. */
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Context } from '../context.js';
import { textOf } from './literals.js';
import { quoted, Refusal, refuse } from '../source/refusal.js';
import { unwrapped } from '../source/syntax.js';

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
  return (
    !!base &&
    ERRORS.test(bindings.globalName(base.types[0]!.expression) ?? '') &&
    bindings.writesTo(symbol).length === 0 &&
    declaration.members.every(isPlainMember)
  );
}

function makeError(context: Context, thrown: TS.Expression): void {
  const node = unwrapped(thrown);
  if (ts.isNewExpression(node) && !isPlainError(context, node.expression)) {
    refuse(node, `the constructor of ${quoted(node.expression)}`);
  }
  for (const part of ts.isNewExpression(node) ? (node.arguments ?? []) : [node]) {
    if (!ts.isStringLiteralLike(part)) context.emit(`let _ := ${textOf(context, part)}`);
  }
}

/** An error that cannot be translated matters only if it is reached, and a proof may show that it is not. */
export function throwStatement(context: Context, { expression }: TS.ThrowStatement): void {
  try {
    context.emit(...context.block(() => makeError(context, expression)), 'Js.stop .threw');
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    context.hazard('error', error.node, `${error.what} in an error`);
    context.emit('Js.stop (.outside .error)');
  }
}

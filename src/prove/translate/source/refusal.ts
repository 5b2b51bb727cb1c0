import { ts, type TS } from '../../../typescript/compiler.js';
import type { Place } from '../../translation.js';

export function placeOf(node: TS.Node): Place {
  const file = node.getSourceFile();
  return {
    file: file.fileName,
    line: file.getLineAndCharacterOfPosition(node.getStart()).line + 1,
  };
}

/** Something outside the subset. `what` is a noun phrase, such as "a `while` loop". */
export class Refusal extends Error {
  constructor(
    readonly node: TS.Node,
    readonly what: string,
  ) {
    super(what);
  }
}

export function refuse(node: TS.Node, what: string): never {
  throw new Refusal(node, what);
}

const { SyntaxKind: Kind } = ts;

const NAMES: Partial<Record<TS.SyntaxKind, string>> = {
  [Kind.ArrowFunction]: 'a function as a value',
  [Kind.AwaitExpression]: '`await`',
  [Kind.ClassDeclaration]: 'a class',
  [Kind.ClassExpression]: 'a class',
  [Kind.DeleteExpression]: '`delete`',
  [Kind.DoStatement]: 'a `do` loop',
  [Kind.ForInStatement]: 'a `for…in` loop',
  [Kind.FunctionExpression]: 'a function as a value',
  [Kind.GetAccessor]: 'a getter',
  [Kind.LabeledStatement]: 'a label',
  [Kind.MethodDeclaration]: 'a method',
  [Kind.PostfixUnaryExpression]: 'an assignment inside an expression',
  [Kind.RegularExpressionLiteral]: 'a regular expression',
  [Kind.SetAccessor]: 'a setter',
  [Kind.ThisKeyword]: '`this`',
  [Kind.TryStatement]: '`try`',
  [Kind.WhileStatement]: 'a `while` loop',
};

const SHOWN = 40;

export function quoted(node: TS.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return `\`${text.length > SHOWN ? `${text.slice(0, SHOWN).toWellFormed()}…` : text}\``;
}

/** For syntax that no rule took. */
export function refuseSyntax(node: TS.Node): never {
  if (ts.isNewExpression(node)) refuse(node, `\`new ${quoted(node.expression).slice(1)}`);
  return refuse(node, NAMES[node.kind] ?? quoted(node));
}

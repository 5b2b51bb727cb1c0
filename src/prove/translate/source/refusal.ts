import { ts, type TS } from '../../../typescript/compiler.js';
import type { Obstacle, Origin, Place } from '../../tree/tree.js';

export function placeOf(node: TS.Node): Place {
  const file = node.getSourceFile();
  return {
    file: file.fileName,
    line: file.getLineAndCharacterOfPosition(node.getStart()).line + 1,
  };
}

const ORIGIN_LENGTH = 200;

export function originOf(node: TS.Node): Origin {
  const start = node.getStart();
  const [text] = node
    .getSourceFile()
    .text.slice(start, start + ORIGIN_LENGTH)
    .split(/[\r\n]/);
  return { ...placeOf(node), text: text!.toWellFormed() };
}

/** Something outside the subset. `what` is a noun phrase, such as "a generator". */
export class Refusal extends Error {
  readonly obstacle: Obstacle;

  constructor(node: TS.Node, what: string, advice?: string) {
    super(what);
    this.obstacle = { what, ...placeOf(node), ...(advice && { advice }) };
  }
}

export function refuse(node: TS.Node, what: string, advice?: string): never {
  throw new Refusal(node, what, advice);
}

export function orObstacle<T>(read: () => T): T | Obstacle {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return error.obstacle;
    throw error;
  }
}

const { SyntaxKind: Kind } = ts;

const NAMES: Partial<Record<TS.SyntaxKind, string>> = {
  [Kind.ArrowFunction]: 'a function as a value',
  [Kind.AwaitExpression]: '`await`',
  [Kind.ClassDeclaration]: 'a class inside a function',
  [Kind.ClassExpression]: 'a class as a value',
  [Kind.FunctionExpression]: 'a function as a value',
  [Kind.GetAccessor]: 'a getter',
  [Kind.LabeledStatement]: 'a label',
  [Kind.MethodDeclaration]: 'a method',
  [Kind.RegularExpressionLiteral]: 'a regular expression as a value',
  [Kind.SetAccessor]: 'a setter',
  [Kind.ThisKeyword]: '`this`',
  [Kind.TryStatement]: '`try`',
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

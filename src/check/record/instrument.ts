/** Has a port's functions report their calls. It takes TypeScript or what a runner made of it, and moves no line. */
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import type TS from 'typescript';
import { isInPackage } from '../../system/files/paths.js';
import { RECORDER, type Target } from './protocol.js';

type Insertion = readonly [position: number, text: string];

const stemOf = (path: string): string => basename(path).replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');

/** The tests may run what `tsc` built from the port, which lies elsewhere under the same name. */
function mayHold(path: string, target: Target): boolean {
  const isBuilt =
    /\.[cm]?js$/.test(path) && !isInPackage(path) && stemOf(path) === stemOf(target.path);
  return isBuilt || path.replaceAll('\\', '/') === target.path.replaceAll('\\', '/');
}

interface Definition {
  readonly node: TS.Node;
  /** A declaration comes before a member, and an outer one before an inner one. */
  readonly rank: number;
}

function definitionsOf(ts: typeof TS, file: TS.SourceFile, wanted: string): TS.Node[] {
  const found: Definition[] = [];
  const visit = (node: TS.Node, depth: number): void => {
    const isAssignment =
      ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    const { name } = (isAssignment ? node.left : node) as TS.NamedDeclaration;
    const value = isAssignment ? node.right : (node as TS.VariableDeclaration).initializer;
    const hasBody = (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && !!node.body;
    const isValue =
      !!value && !ts.isParameter(node) && (ts.isFunctionLike(value) || ts.isCallExpression(value));
    if (name && ts.isIdentifier(name) && name.text === wanted && (hasBody || isValue)) {
      const isDeclaration = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node);
      found.push({ node: hasBody ? node : value!, rank: depth + (isDeclaration ? 0 : 0.5) });
    }
    ts.forEachChild(node, (child) => visit(child, depth + Number(ts.isFunctionLike(node))));
  };
  visit(file, 0);
  const best = Math.min(...found.map(({ rank }) => rank));
  return found.filter(({ rank }) => rank === best).map(({ node }) => node);
}

function insertionsFor(
  ts: typeof TS,
  file: TS.SourceFile,
  node: TS.Node,
  place: number,
): Insertion[] {
  if (!ts.isFunctionDeclaration(node) && !ts.isMethodDeclaration(node)) {
    return [
      [node.getStart(file), `${RECORDER}.wrap(${place}, `],
      [node.end, ')'],
    ];
  }
  const { statements } = node.body!;
  // 'use strict' has to stay first.
  const first = statements.find(
    (one) => !(ts.isExpressionStatement(one) && ts.isStringLiteral(one.expression)),
  );
  return [[first?.pos ?? statements.end, `;${RECORDER}.note(${place}, arguments);`]];
}

export function instrumented(code: string, path: string, targets: readonly Target[]): string {
  const own = [...targets.entries()].filter(([, target]) => mayHold(path, target));
  // A runner's loaders may pass one file along more than one of our hooks.
  if (own.length === 0 || code.includes(RECORDER)) return code;
  // Most of the processes that a test command starts never get here.
  const ts = createRequire(import.meta.url)('typescript') as typeof TS;
  const file = ts.createSourceFile(path, code, ts.ScriptTarget.Latest);
  return own
    .flatMap(([place, { name }]) =>
      definitionsOf(ts, file, name).flatMap((node) => insertionsFor(ts, file, node, place)),
    )
    .sort(([a], [b]) => b - a)
    .reduce(
      (text, [position, insertion]) => text.slice(0, position) + insertion + text.slice(position),
      code,
    );
}

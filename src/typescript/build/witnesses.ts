/**
 * Builds a file so that it tells, once loaded, what some of its names stand for. The compiler
 * rewrites our copy of each name just as it does the original, so we learn what really runs.
 */
import type { Span, Witnessed } from '../build.js';
import { ts, type TS } from '../compiler.js';
import { FUNCTION_MARK, RUNTIME } from '../runtime-names.js';

const { factory } = ts;

function idsOf(spans: readonly Span[]): (node: TS.Node) => number | undefined {
  const ids = new Map(spans.map(({ id, pos, end }) => [`${pos} ${end}`, id]));
  return ({ pos, end }) => ids.get(`${pos} ${end}`);
}

function witness(id: number, name: TS.Expression): TS.Statement {
  const read = factory.createArrowFunction(undefined, undefined, [], undefined, undefined, name);
  const args = [factory.createNumericLiteral(id), read];
  return factory.createExpressionStatement(
    factory.createCallExpression(factory.createIdentifier(RUNTIME.witness), undefined, args),
  );
}

/** The mark is a string that does nothing, and shows in the function's text. */
function marked(body: TS.ConciseBody, id: number): TS.ConciseBody {
  const mark = factory.createStringLiteral(`${FUNCTION_MARK}${id}`);
  return ts.isBlock(body)
    ? factory.updateBlock(body, [factory.createExpressionStatement(mark), ...body.statements])
    : factory.createParenthesizedExpression(factory.createComma(mark, body));
}

export function witnessing({
  names,
  bodies,
}: Witnessed[string]): TS.TransformerFactory<TS.SourceFile> {
  const [nameId, bodyId] = [idsOf(names), idsOf(bodies)];
  return (context) => {
    let found: TS.Statement[] = [];
    const visit = (node: TS.Node): TS.VisitResult<TS.Node> => {
      const isTop = ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent);
      const outer = found;
      if (isTop) found = [];
      const own = found;
      const name = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? node : undefined;
      if (name && nameId(name) !== undefined) own.push(witness(nameId(name)!, name));
      const visited = ts.visitEachChild(node, visit, context);
      found = outer;
      const id = (node.parent as { body?: TS.Node }).body === node ? bodyId(node) : undefined;
      if (id !== undefined) return marked(visited as TS.ConciseBody, id);
      return isTop && own.length > 0 ? [visited, ...own] : visited;
    };
    return (file) => ts.visitEachChild(file, visit, context);
  };
}

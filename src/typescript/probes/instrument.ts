/** Puts probes into a file's functions: one in each branch, and two around each comparison. */
import { RUNTIME } from '../runtime-names.js';
import { ts, type TS } from '../compiler.js';
import type { BranchPoint, Probe } from './probes.js';
import { type FunctionNode, isFunction, isInert } from './regions.js';

const { factory, SyntaxKind: Kind } = ts;

const COMPARISONS = new Set([
  ...[Kind.EqualsEqualsToken, Kind.EqualsEqualsEqualsToken],
  ...[Kind.ExclamationEqualsToken, Kind.ExclamationEqualsEqualsToken],
  ...[Kind.LessThanToken, Kind.LessThanEqualsToken],
  ...[Kind.GreaterThanToken, Kind.GreaterThanEqualsToken],
]);

const SHORT_CIRCUITS = new Set([
  ...[Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken],
  ...[Kind.AmpersandAmpersandEqualsToken, Kind.BarBarEqualsToken, Kind.QuestionQuestionEqualsToken],
]);

const SEARCHES =
  /^(?:has|get|includes|(?:lastI|i)ndexOf|(?:start|end)sWith|test|exec|match(?:All)?|search|split|replace(?:All)?)$/;

function probing(
  method: keyof Probe,
  numbers: readonly number[],
  ...rest: TS.Expression[]
): TS.Expression {
  return factory.createCallExpression(
    factory.createPropertyAccessExpression(factory.createIdentifier(RUNTIME.probe), method),
    undefined,
    [...numbers.map((number) => factory.createNumericLiteral(number)), ...rest],
  );
}

/** A call around it would cut an optional chain short, or not parse. */
function canWrap(node: TS.Node): boolean {
  const isSpecial = ts.isSpreadElement(node) || ts.isPrivateIdentifier(node);
  return !isSpecial && node.kind !== Kind.SuperKeyword;
}

/** It takes its name from what it is assigned to, which it would not after a comma. */
function isNameless(node: TS.Node): boolean {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isClassExpression(node);
}

/** One file's transformer, and what it put in. */
export class Instrumenter {
  readonly branches: BranchPoint[] = [];
  sites = 0;
  private file!: TS.SourceFile;
  private region: number | undefined;

  readonly transformer: TS.TransformerFactory<TS.SourceFile> = (context) => (file) => {
    const visit = (node: TS.Node): TS.Node => {
      if (isInert(node)) return node;
      const around = this.region;
      if (isFunction(node)) this.region = node.getStart(file);
      const visited = ts.visitEachChild(node, visit, context);
      const probed = this.region === undefined ? visited : this.probed(visited, node);
      this.region = around;
      return probed;
    };
    this.file = file;
    return ts.visitEachChild(file, visit, context);
  };

  /** A new branch, which is shown at `shown`. A block is shown at what it holds. */
  private branch(shown: TS.Node, isEntry = false): number {
    const first = (ts.isBlock(shown) && shown.statements[0]) || shown;
    const { line } = this.file.getLineAndCharacterOfPosition(first.getStart(this.file));
    return this.branches.push({ region: this.region!, isEntry, line: line + 1 }) - 1;
  }

  private expression(node: TS.Expression, shown: TS.Node, isEntry = false): TS.Expression {
    const hit = probing('hit', [this.branch(shown, isEntry)]);
    return factory.createParenthesizedExpression(factory.createComma(hit, node));
  }

  private hit(shown: TS.Node, isEntry = false): TS.Statement {
    return factory.createExpressionStatement(probing('hit', [this.branch(shown, isEntry)]));
  }

  private statement(node: TS.Statement | undefined, shown: TS.Node): TS.Block {
    return factory.createBlock([this.hit(shown), ...(node ? [node] : [])]);
  }

  private body({ body }: FunctionNode, written: TS.Node): TS.ConciseBody {
    if (!ts.isBlock(body)) return this.expression(body, written, true);
    // 'use strict' has to stay first.
    const isDirective = (one: TS.Node): boolean =>
      ts.isExpressionStatement(one) && ts.isStringLiteral(one.expression);
    const place = body.statements.findIndex((one) => !isDirective(one));
    const at = place < 0 ? body.statements.length : place;
    return factory.updateBlock(
      body,
      [...body.statements].toSpliced(at, 0, this.hit(written, true)),
    );
  }

  private switch(node: TS.SwitchStatement, written: TS.SwitchStatement): TS.Node {
    const site = this.sites++;
    const clauses = node.caseBlock.clauses.map((clause, index) => {
      const shown = written.caseBlock.clauses[index]!;
      if (ts.isDefaultClause(clause)) {
        return factory.updateDefaultClause(clause, [this.hit(shown), ...clause.statements]);
      }
      const label = probing('label', [site, this.branch(shown)], clause.expression);
      return factory.updateCaseClause(clause, label, clause.statements);
    });
    return factory.updateSwitchStatement(
      node,
      probing('left', [site], node.expression),
      factory.updateCaseBlock(node.caseBlock, clauses),
    );
  }

  private sides(
    left: TS.Expression,
    right: TS.Expression,
    method: keyof Probe,
  ): [TS.Expression, TS.Expression] {
    const site = this.sites++;
    return [probing('left', [site], left), probing(method, [site], right)];
  }

  private binary(node: TS.BinaryExpression, written: TS.BinaryExpression): TS.Node {
    const { left, operatorToken: operator, right } = node;
    if (SHORT_CIRCUITS.has(operator.kind) && !isNameless(right)) {
      return factory.updateBinaryExpression(
        node,
        left,
        operator,
        this.expression(right, written.right),
      );
    }
    const isIn = operator.kind === Kind.InKeyword && canWrap(left);
    if (!isIn && !COMPARISONS.has(operator.kind)) return node;
    const [first, second] = this.sides(left, right, isIn ? 'within' : 'right');
    return factory.updateBinaryExpression(node, first, operator, second);
  }

  private call(node: TS.CallExpression): TS.Node {
    const { expression: callee, typeArguments, arguments: all } = node;
    if (!ts.isPropertyAccessExpression(callee) || ts.isOptionalChain(node)) return node;
    const { expression: owner, name } = callee;
    if (all.length === 0 || ![owner, ...all].every(canWrap)) return node;
    // `Math.min` is a comparison with no branch to show for it.
    if (
      ts.isIdentifier(owner) &&
      owner.text === 'Math' &&
      /^m(?:in|ax)$/.test(name.text) &&
      all[1]
    ) {
      const pair = this.sides(all[0]!, all[1], 'right');
      return factory.updateCallExpression(node, callee, typeArguments, [...pair, ...all.slice(2)]);
    }
    if (!SEARCHES.test(name.text)) return node;
    const [holder, sought] = this.sides(owner, all[0]!, 'sought');
    const method = factory.updatePropertyAccessExpression(callee, holder, name);
    return factory.updateCallExpression(node, method, typeArguments, [sought, ...all.slice(1)]);
  }

  private lookUp(node: TS.ElementAccessExpression): TS.Node {
    const { expression: table, argumentExpression: key } = node;
    if (ts.isLiteralExpression(key) || ts.isOptionalChain(node) || !canWrap(table)) return node;
    return factory.updateElementAccessExpression(node, ...this.sides(table, key, 'sought'));
  }

  /** `node` with one of its parts replaced. Each kind of loop or function has its own way to be made. */
  private withPart(node: TS.Node, part: TS.Node, other: TS.Node): TS.Node {
    return ts.visitEachChild(node, (child) => (child === part ? other : child), undefined);
  }

  /** `written` is the node as it stands in the source, before its parts had probes. */
  private probed<T extends TS.Node>(node: T, written: T): TS.Node {
    const as: <U extends TS.Node>(like: U) => U = () => written as never;
    if (isFunction(node)) return this.withPart(node, node.body, this.body(node, written));
    if (ts.isIfStatement(node)) {
      const { thenStatement, elseStatement, expression } = as(node);
      const yes = this.statement(node.thenStatement, thenStatement);
      const no = this.statement(node.elseStatement, elseStatement ?? expression);
      return factory.updateIfStatement(node, node.expression, yes, no);
    }
    if (ts.isConditionalExpression(node)) {
      const yes = this.expression(node.whenTrue, as(node).whenTrue);
      const no = this.expression(node.whenFalse, as(node).whenFalse);
      return factory.updateConditionalExpression(
        node,
        node.condition,
        node.questionToken,
        yes,
        node.colonToken,
        no,
      );
    }
    if (ts.isIterationStatement(node, false)) {
      return this.withPart(
        node,
        node.statement,
        this.statement(node.statement, as(node).statement),
      );
    }
    if (ts.isCatchClause(node)) {
      const statements = [this.hit(as(node).block), ...node.block.statements];
      return this.withPart(node, node.block, factory.updateBlock(node.block, statements));
    }
    if ((ts.isParameter(node) || ts.isBindingElement(node)) && node.initializer) {
      const { initializer } = node;
      if (isNameless(initializer)) return node;
      return this.withPart(node, initializer, this.expression(initializer, as(node).initializer!));
    }
    if (ts.isSwitchStatement(node)) return this.switch(node, as(node));
    if (ts.isBinaryExpression(node)) return this.binary(node, as(node));
    if (ts.isCallExpression(node)) return this.call(node);
    return ts.isElementAccessExpression(node) ? this.lookUp(node) : node;
  }
}

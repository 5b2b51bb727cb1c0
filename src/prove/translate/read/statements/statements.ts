/** Statements. A `switch` becomes a chain of `if`s, and a block has no scope of its own. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Block } from '../../../tree/tree.js';
import { leaves } from '../../../tree/walk.js';
import { refuse, refuseSyntax } from '../../source/refusal.js';
import { functionOf, type PlainFunction } from '../../source/syntax.js';
import { type Context, operation, primitive, valueOf } from '../context.js';
import { regexIn } from '../expressions/patterns.js';
import { bind, hoistedAs } from './declarations.js';
import { loop } from './loops.js';
import { throwStatement } from './throws.js';

/** Each case of a `switch` nests the next, and one that falls through or breaks midway repeats code. */
const MAX_CASES = 100;
const MAX_STATEMENTS = 2000;

function breaksSwitch(node: TS.Node): boolean {
  if (ts.isBreakStatement(node)) {
    const left = ts.findAncestor(
      node,
      (one) => ts.isSwitchStatement(one) || ts.isIterationStatement(one, false),
    );
    return !!left && ts.isSwitchStatement(left);
  }
  if (ts.isBlock(node)) return node.statements.some(breaksSwitch);
  return (
    ts.isIfStatement(node) &&
    [node.thenStatement, node.elseStatement].some((one) => one && breaksSwitch(one))
  );
}

function blockOf(context: Context, nodes: readonly TS.Statement[]): Block {
  return context.block(() => sequence(context, nodes));
}

function switchStatement(context: Context, node: TS.SwitchStatement): void {
  const subject = context.keep(node, 'subject', context.expression(node.expression));
  const { clauses } = node.caseBlock;
  const from = (clause: TS.CaseOrDefaultClause): TS.Statement[] =>
    clauses.slice(clauses.indexOf(clause)).flatMap(({ statements }) => statements);
  const fallback = clauses.find(ts.isDefaultClause);
  const tests = clauses.filter(ts.isCaseClause);
  if (tests.length > MAX_CASES) refuse(node, `a \`switch\` of more than ${MAX_CASES} cases`);
  const chain = ([clause, ...rest]: readonly TS.CaseClause[]): void => {
    if (!clause) return sequence(context, fallback ? from(fallback) : []);
    const wanted = context.expression(clause.expression);
    const test = operation(clause, 'equal', valueOf(clause, subject), wanted);
    const yes = blockOf(context, from(clause));
    const no = rest.length > 0 || fallback ? context.block(() => chain(rest)) : undefined;
    context.emit(clause, { kind: 'if', test, yes, no });
  };
  chain(tests);
}

function localFunction(context: Context, name: TS.Identifier, node: PlainFunction): void {
  const [write] = context.bindings.writesTo(context.bindings.symbolOf(name)!);
  if (write) refuse(write, 'a function as a value');
  const [variable, code] = [{ name: name.text }, context.code(node)];
  context.emit(name, { kind: 'function', variable, code });
  context.declare(name, { variable, arity: code.parameters.length });
}

function declare(
  context: Context,
  { declarations, flags, parent }: TS.VariableDeclarationList,
): void {
  if (flags & ts.NodeFlags.Using) refuse(parent, '`using`');
  for (const declaration of declarations) {
    const [{ name, initializer }, given] = [declaration, functionOf(declaration)];
    const isHoisted = !!hoistedAs(context, name);
    // A regular expression is read where it is used.
    if (
      initializer
        ? flags & ts.NodeFlags.Const && regexIn(context, initializer) && ts.isIdentifier(name)
        : isHoisted
    ) {
      continue;
    }
    if (given && ts.isIdentifier(name) && !isHoisted) localFunction(context, name, given);
    else {
      const value = initializer ? context.expression(initializer) : primitive(name, undefined);
      bind(context, { name }, value);
    }
  }
}

/** `rest` follows it inside its `switch`, and is given only if the statement may break out of that. */
function statement(context: Context, node: TS.Statement, rest: readonly TS.Statement[]): void {
  if (++context.count > MAX_STATEMENTS) {
    refuse(node, `a function of more than ${MAX_STATEMENTS} statements`);
  }
  if (ts.isReturnStatement(node)) {
    const { expression } = node;
    const value = expression ? context.expression(expression) : primitive(node, undefined);
    context.emit(node, { kind: 'return', value });
  } else if (ts.isIfStatement(node)) {
    const side = (own?: TS.Statement): Block => blockOf(context, own ? [own, ...rest] : rest);
    const [test, yes] = [context.expression(node.expression), side(node.thenStatement)];
    const no = node.elseStatement || rest.length > 0 ? side(node.elseStatement) : undefined;
    context.emit(node, { kind: 'if', test, yes, no });
  } else if (ts.isSwitchStatement(node)) switchStatement(context, node);
  else if (ts.isThrowStatement(node)) throwStatement(context, node);
  else if (ts.isBreakOrContinueStatement(node)) {
    if (ts.isContinueStatement(node)) context.betweenTurns?.();
    context.emit(node, { kind: ts.isBreakStatement(node) ? 'break' : 'continue' });
  } else if (ts.isVariableStatement(node)) declare(context, node.declarationList);
  else if (ts.isFunctionDeclaration(node) && node.body) localFunction(context, node.name!, node);
  else if (ts.isExpressionStatement(node)) context.drop(node, context.expression(node.expression));
  else if (ts.isIterationStatement(node, false)) {
    loop(context, node, {
      body: (body) => sequence(context, [body]),
      declare: (list) => declare(context, list),
    });
  } else refuseSyntax(node);
}

const isInert = (node: TS.Statement): boolean =>
  ts.isEmptyStatement(node) || ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);

/** What no path gets to is not read. */
export function sequence(context: Context, nodes: readonly TS.Statement[]): void {
  for (const [place, node] of nodes.entries()) {
    if (isInert(node)) continue;
    const rest = (): TS.Statement[] => nodes.slice(place + 1);
    if (ts.isBlock(node)) return sequence(context, [...node.statements, ...rest()]);
    // Lean cannot break out of an `if`. So what follows one that may is put in both its branches.
    if (breaksSwitch(node)) {
      return ts.isBreakStatement(node) ? undefined : statement(context, node, rest());
    }
    statement(context, node, []);
    if (leaves(context.sofar)) return;
  }
}

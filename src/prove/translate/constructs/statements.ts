/** Statements, as those of Lean's `do`, which has `let mut`, `for`, `break` and `return` too. */
import { ts, type TS } from '../../../typescript/compiler.js';
import { comment, indented, isComment } from '../../lean-source.js';
import { type Code, operand } from '../code.js';
import type { Context } from '../context.js';
import { constant } from './literals.js';
import { counted, forOf, type Loop } from './loops.js';
import { equality } from './operators.js';
import { placeOf, refuse, refuseSyntax } from '../source/refusal.js';
import {
  isAssignment,
  isFunctionValue,
  isStep,
  type PlainFunction,
  unwrapped,
} from '../source/syntax.js';
import { throwStatement } from './throws.js';
import { assign, bind, binder, push, step } from './variables.js';

/** Whether the code after it can be reached. */
type Ending = 'goes on' | 'leaves';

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

function showSource(context: Context, node: TS.Node): void {
  const [file, { line }] = [node.getSourceFile(), placeOf(node)];
  const text = file.text.slice(node.getStart(), file.getLineEndOfPosition(node.getStart()));
  context.emit(comment(`${line}: ${text}`));
}

/** Emits an indented block. Lean wants one to end in an action. */
function nested(context: Context, head: string, translate: () => Ending): Ending {
  let ending: Ending = 'goes on';
  const lines = context.block(() => (ending = translate()));
  const last = lines.findLast((line) => !line.startsWith(' ') && !isComment(line));
  context.emit(head, ...indented(!last || last.startsWith('let ') ? [...lines, 'pure ()'] : lines));
  return ending;
}

function branch(context: Context, test: Code, yes: () => Ending, no?: () => Ending): Ending {
  const first = nested(context, `if Js.truthy ${operand(test)} then`, yes);
  // `else` on a line of its own, so that the next test is run only if this one fails.
  const second = no ? nested(context, 'else', no) : 'goes on';
  return first === 'leaves' ? second : 'goes on';
}

function switchStatement(context: Context, node: TS.SwitchStatement): Ending {
  const subject = context.keep('subject', context.expression(node.expression));
  const { clauses } = node.caseBlock;
  const from = (place: number) => (): Ending =>
    sequence(
      context,
      clauses.slice(place).flatMap(({ statements }) => statements),
    );
  const fallback = clauses.findIndex(ts.isDefaultClause);
  const tests = clauses.filter(ts.isCaseClause);
  if (tests.length > MAX_CASES) refuse(node, `a \`switch\` of more than ${MAX_CASES} cases`);
  const chain = ([clause, ...rest]: readonly TS.CaseClause[]): Ending => {
    if (!clause) return fallback < 0 ? 'goes on' : from(fallback)();
    showSource(context, clause);
    const test = equality(context, clause, subject, operand(context.expression(clause.expression)));
    const hasMore = rest.length > 0 || fallback >= 0;
    return branch(
      context,
      test,
      from(clauses.indexOf(clause)),
      hasMore ? () => chain(rest) : undefined,
    );
  };
  return chain(tests);
}

function loop(context: Context, { variable, items }: Loop, body: TS.Statement): void {
  const { name, finish } = binder(context, { name: variable });
  nested(context, `for ${name} in ${items} do`, () => {
    finish();
    return sequence(context, [body]);
  });
}

function localFunction(context: Context, name: TS.Identifier, node: PlainFunction): void {
  const [write] = context.bindings.writesTo(context.bindings.symbolOf(name)!);
  if (write) refuse(write, 'a function as a value');
  const { text, arity } = context.lambda(node, name.text);
  context.declare(name, { name: text, arity, isMutable: false });
}

function declare(
  context: Context,
  { declarations, flags, parent }: TS.VariableDeclarationList,
): void {
  if (![ts.NodeFlags.Let, ts.NodeFlags.Const].includes(flags & ts.NodeFlags.BlockScoped)) {
    refuse(parent, `\`${parent.getFirstToken()!.getText()}\``);
  }
  for (const { name, initializer } of declarations) {
    const given = initializer && unwrapped(initializer);
    if (given && isFunctionValue(given) && ts.isIdentifier(name)) {
      localFunction(context, name, given);
    } else bind(context, name, initializer ? context.expression(initializer) : constant(undefined));
  }
}

function effect(context: Context, node: TS.Expression): void {
  if (ts.isParenthesizedExpression(node)) return effect(context, node.expression);
  if (ts.isBinaryExpression(node) && isAssignment(node)) return assign(context, node);
  if (isStep(node)) return step(context, node);
  const callee = ts.isCallExpression(node) && !ts.isOptionalChain(node) && node.expression;
  if (callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'push') {
    return push(context, node, callee.expression);
  }
  context.keep('unused', context.expression(node));
}

export function returned(context: Context, { text, isAction }: Code): Ending {
  context.emit(`return ${isAction ? `(← ${text})` : text}`);
  return 'leaves';
}

/** `rest` follows it inside its `switch`, and is given only if the statement may break out of that. */
function statement(context: Context, node: TS.Statement, rest: readonly TS.Statement[]): Ending {
  if (++context.statements > MAX_STATEMENTS) {
    refuse(node, `a function of more than ${MAX_STATEMENTS} statements`);
  }
  showSource(context, node);
  if (ts.isReturnStatement(node)) {
    return returned(
      context,
      node.expression ? context.expression(node.expression) : constant(undefined),
    );
  }
  if (ts.isIfStatement(node)) {
    const side = (own?: TS.Statement) => (): Ending =>
      sequence(context, own ? [own, ...rest] : rest);
    const no = node.elseStatement || rest.length > 0 ? side(node.elseStatement) : undefined;
    return branch(context, context.expression(node.expression), side(node.thenStatement), no);
  }
  if (ts.isSwitchStatement(node)) return switchStatement(context, node);
  if (ts.isThrowStatement(node)) throwStatement(context, node);
  else if (ts.isBreakOrContinueStatement(node)) {
    context.emit(ts.isBreakStatement(node) ? 'break' : 'continue');
  } else if (ts.isVariableStatement(node)) declare(context, node.declarationList);
  else if (ts.isFunctionDeclaration(node)) localFunction(context, node.name!, node);
  else if (ts.isExpressionStatement(node)) effect(context, node.expression);
  else if (ts.isForOfStatement(node)) loop(context, forOf(context, node), node.statement);
  else if (ts.isForStatement(node)) loop(context, counted(context, node), node.statement);
  else refuseSyntax(node);
  return ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node) ? 'leaves' : 'goes on';
}

/** No two variables share a name in Lean, so a block needs no scope of its own. */
export function sequence(context: Context, nodes: readonly TS.Statement[]): Ending {
  for (const [place, node] of nodes.entries()) {
    if (
      ts.isEmptyStatement(node) ||
      ts.isTypeAliasDeclaration(node) ||
      ts.isInterfaceDeclaration(node)
    ) {
      continue;
    }
    if (ts.isBlock(node)) return sequence(context, [...node.statements, ...nodes.slice(place + 1)]);
    // Lean cannot break out of an `if`. So what follows one that may is put in both its branches.
    if (breaksSwitch(node)) {
      return ts.isBreakStatement(node)
        ? 'goes on'
        : statement(context, node, nodes.slice(place + 1));
    }
    if (statement(context, node, []) === 'leaves') return 'leaves';
  }
  return 'goes on';
}

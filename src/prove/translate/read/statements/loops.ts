/** Loops. One that counts to a fixed limit goes through its turns, and any other runs until it is left. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Block, Expression, Turns, Variable } from '../../../tree/tree.js';
import { changesIn, leaves, variablesIn } from '../../../tree/walk.js';
import { originOf, refuse } from '../../source/refusal.js';
import { codeIn, isInside, isStep, isWritten } from '../../source/syntax.js';
import { type Context, operation, primitive } from '../context.js';
import { constantOf } from '../expressions/literals.js';
import { receive } from './declarations.js';

/** Loops hold statements, so they are given the ways to read those. */
export interface Inner {
  readonly body: (node: TS.Statement) => void;
  readonly declare: (list: TS.VariableDeclarationList) => void;
}

function turnOf(context: Context, betweenTurns: (() => void) | undefined, read: () => void): Block {
  const outer = context.betweenTurns;
  context.betweenTurns = betweenTurns;
  const body = context.block(() => {
    read();
    if (!leaves(context.sofar)) betweenTurns?.();
  });
  context.betweenTurns = outer;
  return body;
}

function overItems(context: Context, loop: TS.ForInOrOfStatement, inner: Inner): void {
  if (ts.isForOfStatement(loop) && loop.awaitModifier) refuse(loop, '`for await`');
  const list = loop.initializer;
  if (!ts.isVariableDeclarationList(list) || list.flags & ts.NodeFlags.Using) {
    refuse(list, 'a loop that does not declare its item');
  }
  const given = context.expression(loop.expression);
  // For ES5, the compiler writes a loop over indices, which is right only of an array.
  const through = ts.isForInStatement(loop)
    ? 'ownKeys'
    : !context.bindings.hasIterators(loop) && 'elements';
  const turns: Turns = through
    ? { kind: 'items', of: operation(loop, through, given), isLive: true }
    : { kind: 'items', of: given };
  let variable!: Variable;
  const body = turnOf(context, undefined, () => {
    variable = receive(context, { name: list.declarations[0]!.name });
    inner.body(loop.statement);
  });
  context.emit(loop, { kind: 'for', variable, turns, body });
}

interface Step {
  readonly counter: TS.Expression;
  readonly amount: bigint;
  /** The type of the literal that is added. `++` takes either. */
  readonly kind?: string;
}

function stepOf(context: Context, node: TS.Expression | undefined): Step | undefined {
  if (node && isStep(node)) {
    return {
      counter: node.operand,
      amount: node.operator === ts.SyntaxKind.PlusPlusToken ? 1n : -1n,
    };
  }
  if (!node || !ts.isBinaryExpression(node)) return undefined;
  const sign = { '+=': 1n, '-=': -1n }[node.operatorToken.getText()];
  const written = sign && constantOf(context, node.right);
  if (!written || (typeof written !== 'bigint' && !Number.isSafeInteger(written))) return undefined;
  return { counter: node.left, amount: sign * BigInt(written), kind: typeof written };
}

/** The counter's first value. Taking away a zero of the step's type refuses one of the other type. */
function startOf(context: Context, first: TS.Expression, { kind }: Step): Expression {
  const start = context.expression(first);
  if (!kind || (start.kind === 'primitive' && typeof start.value === kind)) return start;
  return operation(first, 'subtract', start, primitive(first, kind === 'number' ? 0 : 0n));
}

/** `let i = 0` or `i = 0`. */
function counterOf({ initializer: start }: TS.ForStatement): [TS.Identifier, TS.Expression] | [] {
  if (start && ts.isVariableDeclarationList(start)) {
    const [{ name, initializer }, other] = [start.declarations[0]!, start.declarations[1]];
    const isPlain = !other && !(start.flags & ts.NodeFlags.Const) && ts.isIdentifier(name);
    return isPlain && initializer ? [name, initializer] : [];
  }
  const isSet = start && ts.isBinaryExpression(start) && start.operatorToken.getText() === '=';
  return isSet && ts.isIdentifier(start.left) ? [start.left, start.right] : [];
}

/** Whether every use of a variable is in one loop that has just set it, so that its last value is never seen. */
function isOnlyCounter({ bindings }: Context, symbol: TS.Symbol): boolean {
  const declaration = symbol.valueDeclaration;
  const home = declaration && ts.findAncestor(declaration, ts.isFunctionLike);
  if (!home || ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return false;
  const isCounted = (one: TS.Node): one is TS.ForStatement => {
    const [name] = ts.isForStatement(one) ? counterOf(one) : [];
    return !!name && bindings.symbolOf(name) === symbol;
  };
  return bindings.usesOf(symbol).every((use) => {
    const loop = ts.findAncestor(use, isCounted);
    return (
      loop &&
      ts.findAncestor(loop, ts.isFunctionLike) === home &&
      !ts.findAncestor(loop.parent, isCounted) &&
      !isInside(use, counterOf(loop)[1]!)
    );
  });
}

/** The loop as its turns, if it counts, and its body changes neither the counter nor the limit. */
function counted(context: Context, loop: TS.ForStatement, inner: Inner): Block | undefined {
  const { bindings } = context;
  const [[name, first], { condition }] = [counterOf(loop), loop];
  const [step, counter] = [stepOf(context, loop.incrementor), name && bindings.symbolOf(name)];
  const isCounter = (node: TS.Node): boolean =>
    bindings.isUse(node) && bindings.symbolOf(node) === counter;
  const isCounted =
    name &&
    counter &&
    step &&
    condition &&
    ts.isBinaryExpression(condition) &&
    [condition.left, step.counter].every(isCounter) &&
    ![...codeIn(condition.right)].some(isCounter) &&
    ![...codeIn(loop.statement)].some((node) => isCounter(node) && isWritten(node)) &&
    (step.amount > 0n ? /^<=?$/ : /^>=?$/).test(condition.operatorToken.getText()) &&
    isOnlyCounter(context, counter);
  if (!isCounted) return undefined;
  // A counter that is declared elsewhere has to be there by now.
  if (bindings.isUse(name)) context.local(counter, name);
  const [start, limit] = [startOf(context, first!, step), context.expression(condition.right)];
  const variable = { name: name.text };
  const body = turnOf(context, undefined, () => {
    context.alias(counter, variable);
    inner.body(loop.statement);
  });
  const changes = changesIn(body);
  if (limit.before || [variable, ...variablesIn([limit])].some((one) => changes.has(one))) {
    return undefined;
  }
  const reachesLimit = condition.operatorToken.getText().endsWith('=');
  const turns: Turns = { kind: 'counting', first: start, limit, step: step.amount, reachesLimit };
  return context.block(() => context.emit(loop, { kind: 'for', variable, turns, body }));
}

type Open = TS.ForStatement | TS.WhileStatement | TS.DoStatement;

function untilLeft(context: Context, loop: Open, inner: Inner): void {
  const isFor = ts.isForStatement(loop);
  const evaluate = (node?: TS.Expression): void =>
    node && context.drop(node, context.expression(node));
  const test = (): void => {
    const condition = isFor ? loop.condition : loop.expression;
    if (!condition || condition.kind === ts.SyntaxKind.TrueKeyword) return;
    context.emit(condition, {
      kind: 'if',
      test: operation(condition, 'not', context.expression(condition)),
      yes: [{ kind: 'break', origin: originOf(condition) }],
    });
  };
  const start = isFor ? loop.initializer : undefined;
  if (start && ts.isVariableDeclarationList(start)) inner.declare(start);
  else evaluate(start);
  const isTestedLast = ts.isDoStatement(loop);
  const between = isFor ? (): void => evaluate(loop.incrementor) : isTestedLast ? test : undefined;
  const body = turnOf(context, between, () => {
    if (!isTestedLast) test();
    inner.body(loop.statement);
  });
  context.emit(loop, { kind: 'for', variable: { name: 'turn' }, turns: { kind: 'forever' }, body });
}

export function loop(context: Context, node: TS.IterationStatement, inner: Inner): void {
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    return overItems(context, node, inner);
  }
  const turns = ts.isForStatement(node) && counted(context, node, inner);
  if (turns) context.emitAll(turns);
  else untilLeft(context, node as Open, inner);
}

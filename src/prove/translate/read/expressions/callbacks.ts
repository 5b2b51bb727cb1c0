/** Functions that are called or passed on, and the methods of an array that take one. */
import type { TS } from '../../../../typescript/compiler.js';
import { mayThrow, statementsOf } from '../../../tree/effects.js';
import type { Operator } from '../../../tree/operators.js';
import {
  type Action,
  arityOf,
  type Block,
  type Callee,
  type Code,
  type Expression,
  type Traversal,
  type Variable,
} from '../../../tree/tree.js';
import { changesIn, declaredIn } from '../../../tree/walk.js';
import { originOf, quoted, refuse } from '../../source/refusal.js';
import { isFunctionValue, unwrapped } from '../../source/syntax.js';
import { at, type Context, listOf, moved, operation, primitive, valueOf } from '../context.js';

/** The globals that convert one value, each as the operations that it applies in turn. */
export const CONVERSIONS = new Map<string, readonly Operator[]>([
  ['Number', ['toNumber']],
  ['BigInt', ['toBigInt']],
  ['String', ['toText']],
  ['Boolean', ['not', 'not']],
]);

/** A function of ours that is one expression. */
export function lambda(
  node: TS.Node,
  names: readonly string[],
  result: (...given: Expression[]) => Expression,
): Callee & { kind: 'lambda' } {
  const parameters = names.map((name) => ({ name }));
  const value = result(...parameters.map((one) => valueOf(node, one)));
  const body = statementsOf(originOf(node), { kind: 'return', value });
  return { kind: 'lambda', code: { parameters, body, isConcise: true } };
}

/** By its name, or where it stands. */
export function calleeOf(context: Context, expression: TS.Expression): Callee {
  const node = unwrapped(expression);
  if (isFunctionValue(node)) return { kind: 'lambda', code: context.code(node) };
  const [symbol, global] = [context.bindings.symbolOf(node), context.bindings.globalName(node)];
  const steps = CONVERSIONS.get(global ?? '');
  if (steps) {
    context.builtIns.add(global!);
    return lambda(node, ['given'], (given) =>
      steps.reduce((value, name) => operation(node, name, value), given),
    );
  }
  if (!symbol || global) refuse(node, `a call of ${quoted(node)}`);
  const local = context.local(symbol, node);
  if (local?.arity !== undefined) return { kind: 'local', ...local, arity: local.arity };
  const definition = local ? undefined : context.global(symbol, node);
  return definition?.isConstant === false
    ? { kind: 'global', definition }
    : refuse(node, `a call of ${quoted(node)}, a function as a value`);
}

function codeOf(node: TS.Node, callee: Callee): Code {
  if (callee.kind === 'lambda') return callee.code;
  const names = Array<string>(arityOf(callee)).fill('given');
  return lambda(node, names, (...operands) => at(node, { kind: 'call', callee, operands })).code;
}

/** The body with other statements in place of each `return` outside its loops. */
export function withReturns(body: Block, change: (value: Expression) => Action[]): Block {
  return body.flatMap((node) => {
    if (node.kind === 'return') {
      return change(node.value).flatMap((action) => statementsOf(node.origin, action));
    }
    if (node.kind !== 'if') return node;
    return {
      ...node,
      yes: withReturns(node.yes, change),
      no: node.no && withReturns(node.no, change),
    };
  });
}

function returnsInLoop(body: Block, isInLoop = false): boolean {
  return body.some((node) => {
    if (node.kind === 'for') return returnsInLoop(node.body, true);
    if (node.kind === 'if') return returnsInLoop([...node.yes, ...(node.no ?? [])], isInLoop);
    return node.kind === 'return' && isInLoop;
  });
}

type Looping = 'forEach' | 'map' | 'filter' | 'reduce';

/** A callback that changes what is outside it becomes the body of a loop, where it may. */
function asLoop(
  context: Context,
  node: TS.Expression,
  name: Looping,
  [owner, initial]: readonly [Expression, Expression?],
  { parameters, body }: Code,
): Expression {
  if (returnsInLoop(body)) refuse(node, `a \`return\` from a loop in a callback of \`${name}\``);
  const [sofar = { name: 'sofar' }] = name === 'reduce' ? parameters : [];
  const [own, place] = parameters.slice(name === 'reduce' ? 1 : 0);
  const [item, entry] = [{ name: own?.name ?? 'item' }, { name: 'entry' }];
  const add = (value: Expression): Action => ({
    kind: 'write',
    variable: sofar,
    path: [],
    change: 'push',
    operands: [listOf(node, [value])],
  });
  const ending = (value: Expression): Action[] => {
    if (name === 'map') return [add(value)];
    if (name === 'filter') {
      return [
        { kind: 'if', test: value, yes: statementsOf(originOf(node), add(valueOf(node, item))) },
      ];
    }
    const isIdle = value.kind === 'primitive' || value.kind === 'variable';
    if (name === 'forEach') return isIdle ? [] : [{ kind: 'check', value }];
    const isSame = value.kind === 'variable' && value.variable === sofar;
    return isSame ? [] : [{ kind: 'assign', variable: sofar, value }];
  };
  const part = (index: number): Expression =>
    operation(node, 'index', valueOf(node, entry), primitive(node, index));
  const turn = context.block(() => {
    const declare = (variable: Variable | undefined, value: Expression): void =>
      variable && context.emit(node, { kind: 'declare', variable, value });
    if (place) declare(item, part(1));
    declare(place, part(0));
    declare(own, valueOf(node, item));
    context.emitAll(withReturns(body, (value) => [...ending(value), { kind: 'continue' }]));
  });
  return context.withEffects(() => {
    const through = name === 'forEach' ? 'dense' : 'elements';
    const all = operation(node, through, owner);
    if (initial && (initial.before || mayThrow(initial))) {
      refuse(node, 'an initial value that may throw or write', 'put it in a variable first');
    }
    if (name !== 'forEach') {
      context.emit(node, { kind: 'declare', variable: sofar, value: initial ?? listOf(node, []) });
    }
    const of = operation(node, place ? 'entriesOf' : 'valuesOf', all);
    const turns = { kind: 'items', of, isLive: name !== 'forEach' || undefined } as const;
    context.emit(node, { kind: 'for', variable: place ? entry : item, turns, body: turn });
    return name === 'forEach' ? primitive(node, undefined) : moved(node, sofar);
  });
}

function changesOutside({ parameters, body }: Code, name: string): boolean {
  const own = declaredIn(parameters, body);
  const fillsResult = name === 'reduce' && changesIn(body, ['write']).has(parameters[0]!);
  return fillsResult || [...changesIn(body).keys()].some((one) => !own.has(one));
}

export interface Traversing {
  readonly name: Traversal | 'forEach';
  readonly owner: Expression;
  readonly callback: TS.Expression;
  readonly initial?: TS.Expression;
  readonly isFromTheEnd?: true;
  /** Its callback is not given the array, as that of `Array.from` is not. */
  readonly hidesOwner?: true;
}

export function traversal(context: Context, node: TS.Expression, asked: Traversing): Expression {
  const { name, isFromTheEnd } = asked;
  const given = calleeOf(context, asked.callback);
  const most = name === 'reduce' ? 3 : 2;
  if (name === 'reduce' && arityOf(given) >= most && !asked.initial) {
    refuse(node, '`reduce` with an index and no initial value');
  }
  const initial = asked.initial && context.expression(asked.initial);
  return context.withEffects(() => {
    let [owner, callback] = [context.run(asked.owner), given];
    if (arityOf(given) > most) {
      const { parameters, body } = codeOf(node, given);
      owner = context.fixed(node, owner);
      const spare = parameters.slice(most).flatMap((variable, place) => {
        const value = place > 0 || asked.hidesOwner ? primitive(node, undefined) : owner;
        return statementsOf(originOf(node), { kind: 'declare', variable, value });
      });
      const code = { parameters: parameters.slice(0, most), body: [...spare, ...body] };
      callback = { kind: 'lambda', code: { ...code, isConcise: false } };
    }
    const code = codeOf(node, callback);
    const canLoop =
      (name === 'map' || name === 'filter' || (name === 'reduce' && initial)) && !isFromTheEnd;
    if (name === 'forEach' || (canLoop && changesOutside(code, name))) {
      return asLoop(context, node, name, [owner, initial], code);
    }
    return at(node, { kind: 'traversal', name, owner, callback, initial, isFromTheEnd });
  });
}

/** In a comparator only the sign of a difference counts, so it cannot overflow. */
export function comparatorOf(context: Context, node: TS.Expression): Callee {
  const callee = calleeOf(context, node);
  if (callee.kind !== 'lambda') return callee;
  const body = withReturns(callee.code.body, (value) => {
    const isDifference = value.kind === 'operation' && value.name === 'subtract';
    return [{ kind: 'return', value: isDifference ? { ...value, name: 'compared' } : value }];
  });
  return { kind: 'lambda', code: { ...callee.code, body } };
}

/** The methods of arrays, strings, numbers, sets and maps. Which of them the owner is shows as the code runs. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import { mayThrow } from '../../../tree/effects.js';
import type { Change, Operator } from '../../../tree/operators.js';
import { arityOf, type Callee, type Expression, type Traversal } from '../../../tree/tree.js';
import { refuse } from '../../source/refusal.js';
import { isDropped, isFunctionValue, unwrapped, wrapped } from '../../source/syntax.js';
import { at, type Context, moved, operation, primitive } from '../context.js';
import { calleeOf, comparatorOf, lambda, traversal } from './callbacks.js';
import { arrayOf } from './literals.js';
import { regexOf } from './patterns.js';
import { Target } from './writes.js';

interface Call {
  readonly context: Context;
  readonly node: TS.CallExpression;
  readonly name: string;
  readonly ownerNode: TS.Expression;
}

/** `undefined` if it is given arguments that it has no meaning for here. */
type Method = (call: Call) => Expression | undefined;

/** As many as `count`, with `undefined` for those that are left off. */
export function argumentsOf(
  context: Context,
  node: TS.CallExpression | TS.NewExpression,
  count: number,
): Expression[] {
  const all = node.arguments ?? [];
  const odd = all.find((one, place) => place >= count || ts.isSpreadElement(one));
  if (odd) {
    refuse(
      odd,
      ts.isSpreadElement(odd)
        ? 'arguments that are spread'
        : `${all.length} arguments in this call`,
    );
  }
  return Array.from({ length: count }, (_, place) =>
    all[place] ? context.expression(all[place]) : primitive(node, undefined),
  );
}

/** JavaScript looks for the method before it evaluates the arguments. */
function ownerOf({ context, ownerNode }: Call, operands: readonly Expression[] = []): Expression {
  const owner = context.expression(ownerNode);
  return operands.some(mayThrow) ? operation(ownerNode, 'present', owner) : owner;
}

function reading(name: Operator, count = 0): Method {
  return (call) => {
    const operands = argumentsOf(call.context, call.node, count);
    return operation(call.node, name, ownerOf(call, operands), ...operands);
  };
}

/** An iterator is like an array only to what goes through it once, and at once. */
function iterating(name: Operator): Method {
  return (call) => {
    const { context, node } = call;
    const { parent } = wrapped(node);
    const taker = ts.isCallExpression(parent) || ts.isNewExpression(parent) ? parent : undefined;
    const isGoneThrough =
      ts.isForOfStatement(parent) ||
      ts.isSpreadElement(parent) ||
      (taker?.arguments?.[0] === wrapped(node) &&
        /^(?:Array\.from|Object\.fromEntries|Set|Map)$/.test(taker.expression.getText()) &&
        !!context.bindings.globalName(taker.expression.getFirstToken() ?? taker.expression));
    if (!isGoneThrough || ts.isOptionalChain(node)) {
      refuse(node, `\`${call.name}\` outside a \`for…of\`, a spread or \`Array.from\``);
    }
    if (!taker && !context.bindings.hasIterators(node)) {
      refuse(node, `\`${call.name}\` in code that is built for ES5`, 'set a later `target`');
    }
    return reading(name)(call);
  };
}

function traversing(name: Traversal | 'forEach', isFromTheEnd?: true): Method {
  return (call) => {
    const { context, node } = call;
    const [callback, initial, spare] = node.arguments;
    if (!callback || spare || (initial && name !== 'reduce')) return undefined;
    const owner = ownerOf(call, initial ? [context.expression(initial)] : []);
    return traversal(context, node, { name, owner, callback, initial, isFromTheEnd });
  };
}

interface Changing {
  readonly operands?: (call: Call) => Expression[];
  /** Its result, if that is read before the change. */
  readonly earlier?: (node: TS.Node, owner: Expression, operands: Expression[]) => Expression;
  /** Or after it. With neither, it gives its owner. */
  readonly later?: (node: TS.Node, owner: Expression) => Expression;
}

function changing(change: Change, { operands = taking(0), earlier, later }: Changing = {}): Method {
  return (call) => {
    const { context, node, ownerNode } = call;
    const [owner, given] = [ownerOf(call), operands(call)];
    return context.withEffects(() => {
      const target = new Target(context, ownerNode, owner, given);
      if (isDropped(node)) return (target.write(change, ...given), primitive(node, undefined));
      const own = earlier ? given.map((one) => target.fixed(one)) : given;
      const result = earlier && context.keep(node, 'result', earlier(node, target.value, own));
      target.write(change, ...own);
      return result ? moved(node, result) : (later?.(node, target.value) ?? target.result);
    });
  };
}

function taking(count: number): (call: Call) => Expression[] {
  return ({ context, node }) => argumentsOf(context, node, count);
}

const adding: Changing = {
  operands: ({ context, node }) => [arrayOf(context, node, node.arguments)],
  later: (node, owner) => at(node, { kind: 'get', owner, key: 'length' }),
};

const takingOut = (place: number): Changing => ({
  earlier: (node, owner) => operation(node, 'atPlace', owner, primitive(node, place)),
});

const splicing: Changing = {
  operands: ({ context, node }) => {
    const [first, length, ...more] = node.arguments;
    if (!first || [first, length].some((one) => one && ts.isSpreadElement(one))) {
      refuse(node, '`splice` with no place, or with one that is spread');
    }
    const count = length ? context.expression(length) : primitive(node, Number.MAX_SAFE_INTEGER);
    return [context.expression(first), count, arrayOf(context, node, more)];
  },
  earlier: (node, owner, [first, count]) => operation(node, 'spliced', owner, first!, count!),
};

/** With `isCopied`, it is `toSorted` or `toReversed`. */
function reordering(isSorting: boolean, isCopied: boolean): Method {
  return (call) => {
    const { context, node, ownerNode } = call;
    const [comparator] = node.arguments;
    if (node.arguments.length > Number(isSorting)) return undefined;
    const owner = isCopied ? operation(node, 'elements', ownerOf(call)) : ownerOf(call);
    const change = isSorting
      ? { sortBy: comparator && comparatorOf(context, comparator) }
      : 'reverse';
    return context.withEffects(() => {
      const target = new Target(context, ownerNode, owner, []);
      target.write(change);
      return isDropped(node) ? primitive(node, undefined) : target.result;
    });
  };
}

const concat: Method = (call) => {
  const { context, node } = call;
  const all = argumentsOf(context, node, node.arguments.length);
  if (all.length === 0) return undefined;
  if (all.slice(1).some(({ before }) => before)) {
    refuse(node, 'a write in a later argument of `concat`', 'split the statement');
  }
  return all.reduce((sofar, more) => operation(node, 'concat', sofar, more), ownerOf(call, all));
};

const flatMap: Method = (call) => {
  const mapped = traversing('map')(call);
  return mapped && operation(call.node, 'flat', mapped);
};

const test: Method = ({ context, node, ownerNode }) => {
  const regex = regexOf(context, ownerNode);
  if (regex?.isGlobal && regex.isShared) {
    refuse(node, '`test` of a regular expression that keeps its `lastIndex`', 'drop its `g`');
  }
  return regex && operation(node, 'test', regex.expression, ...argumentsOf(context, node, 1));
};

const match: Method = (call) => {
  const regex = call.node.arguments.length === 1 && regexOf(call.context, call.node.arguments[0]);
  return regex ? operation(call.node, 'matching', ownerOf(call), regex.expression) : undefined;
};

const split: Method = (call) => {
  const regex = call.node.arguments.length === 1 && regexOf(call.context, call.node.arguments[0]);
  if (!regex) return reading('split', 1)(call);
  if (regex.groups > 0 || regex.mayBeEmpty) {
    refuse(call.node, '`split` by a regular expression that has a group, or matches an empty text');
  }
  return operation(call.node, 'splitBy', ownerOf(call), regex.expression);
};

/** A replacement with `$1` or `$&` in it, as a callback. */
function expansion(node: TS.StringLiteralLike, groups: number): Callee {
  const names = Array<string>(groups + 1).fill('group');
  return lambda(node, names, (...all) => {
    const parts = node.text.split(/(\$\d\d?|\$.)/s).map((part, place) => {
      if (place % 2 === 0 || part === '$$') return primitive(node, place % 2 ? '$' : part);
      const left = part === '$&' ? all[0] : /^\$[1-9]$/.test(part) && all[Number(part[1])];
      if (!left) refuse(node, `\`${part}\` in a replacement`);
      return at(node, { kind: 'lazy', name: 'orElse', left, right: primitive(node, '') });
    });
    return parts.reduce((a, b) => operation(node, 'appended', a, b));
  });
}

function replacing(isAll: boolean): Method {
  return (call) => {
    const { context, node } = call;
    const [wanted, replacement, spare] = node.arguments;
    const regex = regexOf(context, wanted);
    if (!wanted || !replacement || spare || (isAll && regex?.isGlobal === false)) return undefined;
    const search =
      regex?.expression ??
      operation(wanted, isAll ? 'searchAll' : 'searchFirst', context.expression(wanted));
    const [given, groups] = [unwrapped(replacement), regex?.groups ?? 0];
    const isExpanded = ts.isStringLiteralLike(given) && given.text.includes('$');
    const isCalled =
      isFunctionValue(given) ||
      context.bindings.checker.getTypeAtLocation(given).getCallSignatures().length > 0;
    if (!isExpanded && !isCalled) {
      const operands = [search, context.expression(replacement)];
      return operation(node, 'replace', ownerOf(call, operands), ...operands);
    }
    const callee = isExpanded ? expansion(given, groups) : calleeOf(context, given);
    if (arityOf(callee) > groups + 1) {
      refuse(given, 'a replacement that takes the place of its match');
    }
    const callback = lambda(node, ['piece'], (piece) => {
      const operands = Array.from({ length: arityOf(callee) }, (_, place) =>
        operation(node, 'index', piece, primitive(node, place)),
      );
      const yes = operation(node, 'toText', at(node, { kind: 'call', callee, operands }));
      return at(node, { kind: 'choose', test: operation(node, 'isArray', piece), yes, no: piece });
    });
    const owner = operation(node, 'piecesOf', ownerOf(call, [search]), search);
    const texts = at(node, { kind: 'traversal', name: 'map', owner, callback });
    return operation(node, 'join', texts, primitive(node, ''));
  };
}

const METHODS = new Map<string, Method>(
  Object.entries({
    at: reading('atPlace', 1),
    includes: reading('includes', 1),
    indexOf: reading('indexOf', 1),
    lastIndexOf: reading('lastIndexOf', 1),
    slice: reading('slice', 2),
    concat,
    join: reading('join', 1),
    flat: reading('flat'),
    flatMap,
    map: traversing('map'),
    filter: traversing('filter'),
    find: traversing('find'),
    findLast: traversing('find', true),
    findIndex: traversing('findIndex'),
    some: traversing('some'),
    every: traversing('every'),
    reduce: traversing('reduce'),
    reduceRight: traversing('reduce', true),
    forEach: traversing('forEach'),
    entries: iterating('entriesOf'),
    keys: iterating('keysOf'),
    values: iterating('valuesOf'),
    push: changing('push', adding),
    unshift: changing('unshift', adding),
    pop: changing('pop', takingOut(-1)),
    shift: changing('shift', takingOut(0)),
    splice: changing('splice', splicing),
    fill: changing('fill', { operands: taking(3) }),
    sort: reordering(true, false),
    toSorted: reordering(true, true),
    reverse: reordering(false, false),
    toReversed: reordering(false, true),
    has: reading('contains', 1),
    get: reading('entry', 1),
    add: changing('addItem', { operands: taking(1) }),
    set: changing('setEntry', { operands: taking(2) }),
    delete: changing('discard', {
      operands: taking(1),
      earlier: (node, owner, [key]) => operation(node, 'contains', owner, key!),
    }),
    clear: changing('clear', { later: (node) => primitive(node, undefined) }),
    charAt: reading('charAt', 1),
    charCodeAt: reading('charCodeAt', 1),
    codePointAt: reading('codePointAt', 1),
    substring: reading('substring', 2),
    startsWith: reading('startsWith', 1),
    endsWith: reading('endsWith', 1),
    trim: reading('trim'),
    trimStart: reading('trimStart'),
    trimEnd: reading('trimEnd'),
    toUpperCase: reading('toUpperCase'),
    toLowerCase: reading('toLowerCase'),
    repeat: reading('repeated', 1),
    padStart: reading('padStart', 2),
    padEnd: reading('padEnd', 2),
    split,
    replace: replacing(false),
    replaceAll: replacing(true),
    match,
    test,
    toFixed: reading('toFixed', 1),
  }),
).set('toString', reading('written', 1));

const OWNERS = ['Array', 'String', 'Number', 'BigInt', 'Boolean', 'Set', 'Map'];

export function method(
  context: Context,
  callee: TS.PropertyAccessExpression,
  node: TS.CallExpression,
): Expression {
  const name = callee.name.text;
  for (const owner of OWNERS) context.builtIns.add(`${owner}.prototype.${name}`);
  const read = METHODS.get(name) ?? refuse(callee.name, `the method \`${name}\``);
  return (
    read({ context, node, name, ownerNode: callee.expression }) ??
    refuse(callee.name, `the method \`${name}\`, as it is called here`)
  );
}

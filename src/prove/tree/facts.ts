/** What a claim, and a report, need to know of translated code. */
import { type Definition, type Obstacle, type Operator, takesIndex } from './tree.js';
import { type Node, nodesIn, reachedFrom, usedBy } from './walk.js';

/** `Js.Limit`: the ways in which an operation can turn out to have no meaning as it runs. */
export type Limit = 'fraction' | 'identity' | 'coercion' | 'property' | 'error';

const OVERFLOWING: readonly Operator[] = [
  ...(['add', 'subtract', 'multiply', 'increment', 'decrement'] as const),
  ...(['toNumber', 'roundDivide'] as const),
];

const DIVIDING: readonly Operator[] = [
  ...(['divide', 'remainder'] as const),
  ...(['floorDivide', 'truncDivide', 'ceilDivide', 'roundDivide'] as const),
];

/** These take any value. */
const TOTAL: readonly Operator[] = ['not', 'typeOf', 'isNullish', 'isNumber', 'present', 'freeze'];

const nodesOf = (code: readonly Definition[]): Node[] =>
  nodesIn(code.flatMap((one) => one.code.body));

function isOneOf(node: Node, names: readonly Operator[]): boolean {
  return node.kind === 'operation' && names.includes(node.name);
}

function givesNumber(node: Node): boolean {
  if (node.kind === 'primitive') return typeof node.value === 'number';
  if (node.kind === 'get') return node.key === 'length';
  if (node.kind === 'method') return node.name === 'entries';
  return node.kind === 'traversal' ? takesIndex(node) : isOneOf(node, ['toNumber', 'round']);
}

/** It only chooses which claims are tried: a run that overflows never meets the strongest. */
export function mayOverflow(code: readonly Definition[], takesNumbers: boolean): boolean {
  const nodes = nodesOf(code);
  // An index that is written out, as in a pattern, is no part of any sum.
  const indices = new Set<Node | undefined>(
    nodes.map((node) =>
      node.kind === 'operation' && node.name === 'index' && node.operands[0]!.kind === 'variable'
        ? node.operands[1]
        : undefined,
    ),
  );
  const isIndex = (node: Node): boolean => node.kind === 'primitive' && indices.has(node);
  const hasNumbers = takesNumbers || nodes.some((node) => givesNumber(node) && !isIndex(node));
  return hasNumbers && nodes.some((node) => isOneOf(node, OVERFLOWING));
}

/** Whether it has a loop whose turns are as many as some integer says. */
export function counts(code: readonly Definition[]): boolean {
  return nodesOf(code).some((node) => node.kind === 'for' && node.turns.kind === 'counting');
}

/**
 * Whether it can tell a property that is `undefined` from one that is left out. Only `in` can, and a
 * spread that may overwrite: every other node reads the two alike, or copies them as they are.
 */
export function tellsLeftOut(code: readonly Definition[]): boolean {
  return nodesOf(code).some(
    (node) =>
      node.kind === 'has' ||
      (node.kind === 'object' && node.properties.slice(1).some(({ key }) => key === undefined)),
  );
}

export function isRecursive(definition: Definition): boolean {
  return reachedFrom(usedBy(definition)).includes(definition);
}

/** The kinds of node that take a value apart, or else turn it into a string or an integer. */
function mayReach(node: Node, limit: Limit): boolean {
  const spreads = 'items' in node && node.items.some(({ isSpread }) => isSpread);
  const keys = node.kind === 'object' ? node.properties.map(({ key }) => typeof key) : [];
  const turns = node.kind === 'for' ? node.turns.kind : undefined;
  const method = node.kind === 'method' ? node.name : undefined;
  switch (limit) {
    case 'fraction':
      return isOneOf(node, DIVIDING);
    case 'identity':
      return isOneOf(node, ['equal']) || method === 'includes';
    case 'coercion':
      return (
        (node.kind === 'operation' && !isOneOf(node, [...TOTAL, 'equal'])) ||
        node.kind === 'template' ||
        (node.kind === 'throw' && node.parts.length > 0) ||
        keys.includes('object') ||
        turns === 'counting' ||
        method === 'slice'
      );
    case 'property':
      return (
        ('owner' in node && node.kind !== 'optional') ||
        isOneOf(node, ['index']) ||
        spreads ||
        keys.includes('undefined') ||
        turns === 'items'
      );
    case 'error':
      return node.kind === 'throw' && !!node.obstacle;
  }
}

const LIMITS: Readonly<Record<Limit, string>> = {
  fraction: 'a quotient that is no integer',
  identity: 'a comparison of two objects',
  coercion: 'a value that JavaScript converts to another type',
  property: 'a property of what is no plain object or array',
  error: 'an error that is built by code outside the subset',
};

/** The places where a run may have reached a limit. */
export function hazardsIn(code: readonly Definition[], limit: Limit): Obstacle[] {
  const nodes = nodesOf(code).filter((node) => mayReach(node, limit));
  const found = nodes.map((node): Obstacle => {
    const own = node.kind === 'throw' && nodes.length === 1 ? node.obstacle : undefined;
    return own
      ? { ...own, what: `${own.what} in an error` }
      : { ...node.origin, what: LIMITS[limit] };
  });
  return found.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
}

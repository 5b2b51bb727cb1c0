/** What a claim, and a report, need to know of translated code. */
import { type Limit, type Operator, OPERATORS, SIGN_LOSING } from './operators.js';
import { type Block, type Definition, type Obstacle, type Statement, takesIndex } from './tree.js';
import { type Node, nodesIn, reachedFrom, usedBy } from './walk.js';

const nodesOf = (code: readonly Definition[]): Node[] =>
  nodesIn(code.flatMap((one) => one.code.body));

function isOneOf(node: Node, names: readonly Operator[]): boolean {
  return node.kind === 'operation' && names.includes(node.name);
}

function givesNumber(node: Node): boolean {
  if (node.kind === 'primitive') return typeof node.value === 'number';
  if (node.kind === 'get') return node.key === 'length' || node.key === 'size';
  if (node.kind === 'traversal') return takesIndex(node) || node.name === 'findIndex';
  return isOneOf(node, [
    ...(['toNumber', 'plus', 'parseInt', 'entriesOf', 'keysOf', 'indexOf', 'lastIndexOf'] as const),
    ...(['charCodeAt', 'codePointAt'] as const),
  ]);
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
  return (
    hasNumbers && nodes.some((node) => node.kind === 'operation' && OPERATORS[node.name].overflows)
  );
}

export function losesSigns(code: readonly Definition[]): boolean {
  return nodesOf(code).some((node) => node.kind === 'operation' && node.name in SIGN_LOSING);
}

export function makesInstances(code: readonly Definition[]): boolean {
  return nodesOf(code).some(({ kind }) => kind === 'instance');
}

/** Whether the time that it takes may be as long as some integer says. */
export function counts(code: readonly Definition[]): boolean {
  return nodesOf(code).some((node) =>
    node.kind === 'for'
      ? node.turns.kind !== 'items'
      : isOneOf(node, ['blank', 'ofLength', 'repeated', 'padStart', 'padEnd', 'power', 'pow']),
  );
}

/** Whether Lean needs far more time or stack for a long input than Node does. */
export function isSlowInLean(code: readonly Definition[]): boolean {
  return nodesOf(code).some(
    (node) => node.kind === 'pattern' || (node.kind === 'write' && typeof node.change === 'object'),
  );
}

/**
 * Whether it can tell a property that is `undefined` from one that is left out. Only `in` and `hasOwn`
 * can, and a spread that may overwrite: every other node reads the two alike, copies them, or stops.
 */
export function tellsLeftOut(code: readonly Definition[]): boolean {
  return nodesOf(code).some(
    (node) =>
      isOneOf(node, ['has', 'hasOwn']) ||
      (node.kind === 'object' && node.properties.slice(1).some(({ key }) => key === undefined)),
  );
}

export function isRecursive(definition: Definition): boolean {
  return reachedFrom(usedBy(definition)).includes(definition);
}

function loopsAndExits(block: Block): Statement[] {
  return block.flatMap((node) => {
    if (node.kind === 'if') return loopsAndExits([...node.yes, ...(node.no ?? [])]);
    if (node.kind === 'for') return [node, ...loopsAndExits(node.body)];
    return node.kind === 'return' || node.kind === 'throw' ? node : [];
  });
}

/** The statements that a failed proof can name, by their places in this list. */
export function landmarksOf({ code: { body } }: Definition): Statement[] {
  const all = loopsAndExits(body);
  return all.length > 1 ? all : [];
}

function mayReach(node: Node, limit: Limit): boolean {
  if (node.kind === 'throw') return limit === 'error' && !!node.obstacle;
  if (node.kind === 'operation') {
    const { isTotal, limits = [], gives } = OPERATORS[node.name];
    const converts = !isTotal && gives !== 'same' && node.name !== 'equal';
    return limit === 'coercion' ? converts : limits.includes(limit);
  }
  const keys = node.kind === 'object' ? node.properties.map(({ key }) => typeof key) : [];
  const turns = node.kind === 'for' ? node.turns.kind : undefined;
  const isWrite = node.kind === 'write';
  switch (limit) {
    case 'coercion':
      return keys.includes('object') || turns === 'counting' || isWrite;
    case 'property':
      return (
        ('owner' in node && node.kind !== 'optional') ||
        keys.includes('undefined') ||
        turns === 'items' ||
        isWrite
      );
    case 'fraction':
      return turns === 'counting';
    case 'identity':
      return isWrite && /^(?:addItem|setEntry|discard)$/.test(node.change as string);
    default:
      return limit === 'order' && isWrite && typeof node.change === 'object';
  }
}

export const LIMITS: Readonly<Record<Limit, Pick<Obstacle, 'what' | 'advice'>>> = {
  fraction: { what: 'a division by zero, or a fraction in a power, a remainder or a text' },
  identity: { what: 'a comparison of two objects' },
  coercion: { what: 'a value that JavaScript converts to another type' },
  property: { what: 'a property or a method of a value that has none such in the subset' },
  order: {
    what: "an order that is not fixed: of an object's keys, or by a comparator that contradicts itself",
  },
  unicode: { what: 'the case of a letter beyond ASCII', advice: 'keep to ASCII with a `where`' },
  error: { what: 'an error that is built by code outside the subset' },
};

/** The places where a run may have reached a limit. */
export function hazardsIn(code: readonly Definition[], limit: Limit): Obstacle[] {
  const nodes = nodesOf(code).filter((node) => mayReach(node, limit));
  const found = nodes.map((node): Obstacle => {
    const own = node.kind === 'throw' && nodes.length === 1 ? node.obstacle : undefined;
    return own ? { ...own, what: `${own.what} in an error` } : { ...node.origin, ...LIMITS[limit] };
  });
  return found.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
}

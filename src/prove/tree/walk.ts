import { reachable } from '../../system/collections.js';
import type { Block, Callee, Definition, Expression, Statement, Variable } from './tree.js';

export type Node = Expression | Statement;

const isNode = (part: string | Expression | undefined): part is Expression =>
  typeof part === 'object';

export function calleeOf(node: Node): Callee | undefined {
  if (node.kind === 'call') return node.callee;
  return node.kind === 'traversal' ? node.callback : undefined;
}

/** The nodes right under one, with the body of a function that it holds. */
export function partsOf(node: Node): readonly Node[] {
  const callee = calleeOf(node);
  const inner = callee?.kind === 'lambda' ? callee.code.body : [];
  switch (node.kind) {
    case 'primitive':
    case 'variable':
    case 'constant':
    case 'break':
    case 'continue':
      return [];
    case 'operation':
      return node.operands;
    case 'lazy':
      return [node.left, node.right];
    case 'choose':
      return [node.test, node.yes, node.no];
    case 'optional':
      return [node.owner, node.rest];
    case 'get':
    case 'has':
    case 'without':
      return [node.owner];
    case 'template':
    case 'throw':
      return [...node.parts].filter(isNode);
    case 'array':
    case 'push':
      return node.items.map(({ value }) => value);
    case 'object':
      return node.properties.flatMap(({ key, value }) => [key, value].filter(isNode));
    case 'call':
      return [...node.operands, ...inner];
    case 'method':
      return [node.owner, ...node.operands];
    case 'traversal':
      return [node.owner, ...[node.initial].filter(isNode), ...inner];
    case 'declare':
    case 'assign':
    case 'return':
      return [node.value];
    case 'function':
      return node.code.body;
    case 'if':
      return [node.test, ...node.yes, ...(node.no ?? [])];
    case 'for': {
      const { turns } = node;
      return [...(turns.kind === 'items' ? [turns.of] : [turns.first, turns.limit]), ...node.body];
    }
  }
}

/** These and all that is under them. */
export function nodesIn(roots: readonly Node[]): Node[] {
  return [...reachable(roots, partsOf)];
}

/** The variables that are assigned or pushed to, each with a statement that does so. */
export function changesIn(block: Block): Map<Variable, Statement> {
  return new Map(
    nodesIn(block).flatMap((node) =>
      node.kind === 'assign' || node.kind === 'push' ? [[node.variable, node] as const] : [],
    ),
  );
}

/** Whether no path gets to its end. */
export function leaves(block: Block): boolean {
  const last = block.at(-1);
  if (last?.kind === 'if') return leaves(last.yes) && leaves(last.no ?? []);
  return ['return', 'throw', 'break', 'continue'].includes(last?.kind ?? '');
}

const used = new WeakMap<Block, Definition[]>();

export function usedBy({ code: { body } }: Definition): Definition[] {
  if (!used.has(body)) {
    const found = nodesIn(body).flatMap((node) => {
      const target = calleeOf(node) ?? node;
      return 'definition' in target ? [target.definition] : [];
    });
    used.set(body, [...new Set(found)]);
  }
  return used.get(body)!;
}

/** These definitions and all that they use. */
export function reachedFrom(roots: readonly Definition[]): Definition[] {
  return [...reachable(roots, usedBy)];
}

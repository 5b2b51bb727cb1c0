import { reachable } from '../../system/collections.js';
import type {
  Action,
  Block,
  Callee,
  Definition,
  Expression,
  Form,
  Statement,
  Variable,
} from './tree.js';

export type Node = Expression | Statement;

export function calleeOf(node: Node): Callee | undefined {
  if (node.kind === 'call') return node.callee;
  if (node.kind === 'write') {
    return typeof node.change === 'object' ? node.change.sortBy : undefined;
  }
  return node.kind === 'traversal' ? node.callback : undefined;
}

/** A copy with `change` applied to each part that is always evaluated, in the order of JavaScript. */
export function withOperands<T extends Form | Action>(
  whole: T,
  change: (part: Expression) => Expression,
): T {
  const node: Form | Action = whole;
  switch (node.kind) {
    case 'primitive':
    case 'variable':
    case 'pattern':
    case 'constant':
    case 'instance':
    case 'function':
    case 'throw':
    case 'break':
    case 'continue':
      return whole;
    case 'operation':
    case 'call':
      return { ...whole, operands: node.operands.map(change) };
    case 'lazy':
      return { ...whole, left: change(node.left) };
    case 'choose':
    case 'if':
      return { ...whole, test: change(node.test) };
    case 'optional':
    case 'get':
    case 'without':
    case 'madeBy':
      return { ...whole, owner: change(node.owner) };
    case 'array':
      return { ...whole, items: node.items.map((one) => ({ ...one, value: change(one.value) })) };
    case 'object': {
      const properties = node.properties.map(({ key, value }) => ({
        key: typeof key === 'object' ? change(key) : key,
        value: change(value),
      }));
      return { ...whole, properties };
    }
    case 'traversal':
      return { ...whole, owner: change(node.owner), initial: node.initial && change(node.initial) };
    case 'declare':
    case 'assign':
    case 'check':
    case 'return':
      return { ...whole, value: change(node.value) };
    case 'write': {
      const path = node.path.map(({ by, key }) => ({ by, key: change(key) }));
      return { ...whole, path, operands: node.operands.map(change) };
    }
    case 'for': {
      const { turns } = node;
      if (turns.kind === 'forever') return whole;
      if (turns.kind === 'items') return { ...whole, turns: { ...turns, of: change(turns.of) } };
      const [first, limit] = [change(turns.first), change(turns.limit)];
      return { ...whole, turns: { ...turns, first, limit } };
    }
  }
}

export function operandsOf(node: Form | Action): Expression[] {
  const found: Expression[] = [];
  withOperands(node, (part) => (found.push(part), part));
  return found;
}

/** The parts that may be run any number of times, or not at all. */
function branchesOf(node: Node): readonly Node[] {
  const callee = calleeOf(node);
  if (callee?.kind === 'lambda') return callee.code.body;
  if (node.kind === 'lazy') return [node.right];
  if (node.kind === 'choose') return [node.yes, node.no];
  if (node.kind === 'optional') return [node.rest];
  if (node.kind === 'function') return node.code.body;
  if (node.kind === 'if') return [...node.yes, ...(node.no ?? [])];
  return node.kind === 'for' ? node.body : [];
}

/** These and all that is under them, with the bodies of the functions that they hold. */
export function nodesIn(roots: readonly Node[]): Node[] {
  return [...reachable(roots, (node) => [...operandsOf(node), ...branchesOf(node)])];
}

export function variablesIn(roots: readonly Node[]): Variable[] {
  return nodesIn(roots).flatMap((node) => (node.kind === 'variable' ? [node.variable] : []));
}

/** The variables that are assigned or written to, each with a statement that does so. */
export function changesIn(
  block: Block,
  kinds: readonly ('assign' | 'write')[] = ['assign', 'write'],
): Map<Variable, Statement> {
  return new Map(
    nodesIn(block).flatMap((node) =>
      (node.kind === 'assign' || node.kind === 'write') && kinds.includes(node.kind)
        ? [[node.variable, node] as const]
        : [],
    ),
  );
}

/** Those that belong to a function, or to one inside it. */
export function declaredIn(parameters: readonly Variable[], body: Block): Set<Variable> {
  const inner = nodesIn(body).flatMap((node) => {
    const callee = calleeOf(node);
    if (callee?.kind === 'lambda') return callee.code.parameters;
    if (node.kind === 'function') return node.code.parameters;
    const declares = node.kind === 'declare' || node.kind === 'for' || node.kind === 'optional';
    return declares ? [node.variable] : [];
  });
  return new Set([...parameters, ...inner]);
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

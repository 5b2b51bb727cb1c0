/**
 * A value in Lean never changes, so a write is translated as an assignment to one variable. That is
 * right only if nothing else refers to what is written. This check follows each function, knowing
 * which variables own their value, and refuses a write through any other.
 */
import type { Block, Code, Expression, Obstacle, Origin, Statement, Variable } from './tree.js';
import { calleeOf, changesIn, type Node, nodesIn, partsOf } from './walk.js';

/** The variables whose value nothing else refers to. `undefined` where no path leads. */
type Owners = Set<Variable> | undefined;

class Unowned extends Error {
  readonly obstacle: Obstacle;

  constructor({ file, line }: Origin, what: string, advice: string) {
    super(what);
    this.obstacle = { file, line, what, advice };
  }
}

/** Whether it makes its value anew. A method is an array's own: on anything else the translation stops. */
function isFresh(node: Expression): boolean {
  if (node.kind === 'choose') return isFresh(node.yes) && isFresh(node.no);
  if (node.kind === 'traversal') return node.name === 'map' || node.name === 'filter';
  return node.kind === 'array' || (node.kind === 'method' && node.name === 'slice');
}

/** The parts whose value a node only looks into, and neither keeps nor gives. */
function borrowedBy(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'operation':
      return node.name === 'present' || node.name === 'freeze' ? [] : node.operands;
    case 'get':
    case 'has':
    case 'traversal':
    case 'method':
      return [node.owner];
    case 'array':
    case 'push':
      return node.items.flatMap(({ value, isSpread }) => (isSpread ? [value] : []));
    case 'choose':
    case 'if':
      return [node.test];
    default:
      return [];
  }
}

/** The variables whose value may get another holder, here or in a function that stands here. */
function sharedIn(root: Expression): Variable[] {
  const nodes = nodesIn([root]);
  const borrowed = new Set(nodes.flatMap(borrowedBy));
  return nodes.flatMap((node) =>
    node.kind === 'variable' && !borrowed.has(node) ? [node.variable] : [],
  );
}

/** The variable whose very array a loop goes through, and so would see a write to. */
function goneThrough(node: Expression): Variable | undefined {
  if (node.kind === 'method' && node.name === 'entries') return goneThrough(node.owner);
  return node.kind === 'variable' ? node.variable : undefined;
}

function joined(...all: readonly Owners[]): Owners {
  const [first, ...rest] = all.filter((owners) => !!owners);
  return first && new Set([...first].filter((one) => rest.every((other) => other.has(one))));
}

/** Follows one function's own statements. */
class Flow {
  private owners: Owners = new Set();
  /** Who owns at each `break` and `continue` of the innermost loop. */
  private jumps: Owners[] = [];

  private evaluate(node: Expression, by: Node): void {
    if (node.kind === 'variable' && borrowedBy(by).includes(node)) return;
    for (const variable of sharedIn(node)) this.owners?.delete(variable);
  }

  private loop(node: Statement & { kind: 'for' }): void {
    const { turns, body } = node;
    const changes = changesIn(body);
    const lent = turns.kind === 'items' ? goneThrough(turns.of) : undefined;
    if (turns.kind === 'counting') {
      const read = nodesIn([turns.limit]).flatMap((one) =>
        one.kind === 'variable' ? [one.variable] : [],
      );
      const moving = [node.variable, ...read].find((one) => changes.has(one));
      if (moving) {
        const role = moving === node.variable ? 'counter' : 'limit';
        const what = `a loop that changes \`${moving.name}\`, which its ${role} rests on`;
        throw new Unowned(changes.get(moving)!.origin, what, 'change a copy of it');
      }
      for (const part of [turns.first, turns.limit]) this.evaluate(part, node);
    } else if (!lent) this.evaluate(turns.of, node);
    else if (changes.has(lent)) this.owners?.delete(lent);

    const outer = this.jumps;
    for (let size; size !== this.owners?.size;) {
      const before = joined(this.owners);
      size = before?.size;
      this.jumps = [];
      this.block(body);
      this.owners = joined(before, this.owners, ...this.jumps);
    }
    this.jumps = outer;
  }

  private statement(node: Statement): void {
    if (node.kind === 'for') return this.loop(node);
    if (node.kind === 'if') {
      this.evaluate(node.test, node);
      const before = joined(this.owners);
      this.block(node.yes);
      const afterYes = this.owners;
      this.owners = before;
      this.block(node.no ?? []);
      this.owners = joined(afterYes, this.owners);
      return;
    }
    // A function with a name can hold only variables that never change.
    if (node.kind === 'function') return;
    for (const part of partsOf(node) as Expression[]) this.evaluate(part, node);
    if (node.kind === 'declare' || node.kind === 'assign') {
      this.owners?.[isFresh(node.value) ? 'add' : 'delete'](node.variable);
    } else if (node.kind === 'push') {
      if (this.owners?.has(node.variable) !== false) return;
      const { name } = node.variable;
      const what = `a write to \`${name}\`, which may have an alias`;
      throw new Unowned(node.origin, what, `push to a new array, such as \`[...${name}]\``);
    } else {
      if (node.kind === 'break' || node.kind === 'continue') this.jumps.push(this.owners);
      this.owners = undefined;
    }
  }

  block(block: Block): void {
    for (const node of block) this.statement(node);
  }
}

function declaredIn({ parameters, body }: Code): Set<Variable> {
  const inner = nodesIn(body).flatMap((node) =>
    node.kind === 'declare' || node.kind === 'for' ? [node.variable] : [],
  );
  const callbacks = innerFunctions(body).flatMap(({ code }) => code.parameters);
  return new Set([...parameters, ...inner, ...callbacks]);
}

interface Inner {
  readonly code: Code;
  /** It has a name, and so may run after the statement that makes it. */
  readonly isKept: boolean;
}

function innerFunctions(body: Block): Inner[] {
  return nodesIn(body).flatMap((node): Inner[] => {
    const callee = calleeOf(node);
    if (node.kind === 'function') return [{ code: node.code, isKept: true }];
    return callee?.kind === 'lambda' ? [{ code: callee.code, isKept: false }] : [];
  });
}

/** A function in Lean keeps the values that its outer variables had when it was made. */
function checkCaptures(outer: Code, inner: Code, isKept: boolean): void {
  const own = declaredIn(inner);
  for (const [variable, { origin }] of changesIn(inner.body)) {
    const what = `a write to \`${variable.name}\`, which is outside the function`;
    if (!own.has(variable)) throw new Unowned(origin, what, 'use a `for…of` loop');
  }
  const changes = changesIn(outer.body);
  for (const node of isKept ? nodesIn(inner.body) : []) {
    if (node.kind !== 'variable' || own.has(node.variable) || !changes.has(node.variable)) continue;
    const what = `a function that holds \`${node.variable.name}\`, which changes`;
    throw new Unowned(node.origin, what, 'pass it as an argument');
  }
}

/** The first write in a function that is not shown to be seen through one variable alone. */
export function unownedWriteIn(code: Code): Obstacle | undefined {
  try {
    const inner = innerFunctions(code.body);
    for (const one of inner) checkCaptures(code, one.code, one.isKept);
    for (const { body } of [code, ...inner.map((one) => one.code)]) new Flow().block(body);
    return undefined;
  } catch (error) {
    if (error instanceof Unowned) return error.obstacle;
    throw error;
  }
}

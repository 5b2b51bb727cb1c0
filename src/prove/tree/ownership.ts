/**
 * A value in Lean never changes, so a write is translated as an assignment to one variable. That is
 * right only if nothing else refers to what is written. This check follows each function, knowing
 * how deep each variable owns its value, and refuses a write that goes deeper.
 *
 * At depth 0 a variable owns nothing. At 1 nothing else refers to its array, at 2 the same goes for
 * the arrays in that, and so on. A primitive is owned to any depth.
 */
import { CHANGES, OPERATORS } from './operators.js';
import type {
  Block,
  Callee,
  Code,
  Definition,
  Expression,
  Obstacle,
  Origin,
  Statement,
  Variable,
} from './tree.js';
import {
  calleeOf,
  changesIn,
  declaredIn,
  nodesIn,
  operandsOf,
  reachedFrom,
  variablesIn,
} from './walk.js';

const ALL = Infinity;

/** One that is missing owns nothing. `undefined` where no path leads. */
type Depths = Map<Variable, number> | undefined;

class Unowned extends Error {
  readonly obstacle: Obstacle;

  constructor({ file, line }: Origin, what: string, advice: string) {
    super(what);
    this.obstacle = { file, line, what, advice };
  }
}

function joined(...all: readonly Depths[]): Depths {
  const [first, ...rest] = all.filter((depths) => !!depths);
  const least = (one: Variable, depth: number): number =>
    Math.min(depth, ...rest.map((other) => other.get(one) ?? 0));
  return first && new Map(Array.from(first, ([one, depth]) => [one, least(one, depth)]));
}

const isSame = (a: Depths, b: Depths): boolean =>
  [...(a ?? [])].every(([one, depth]) => b?.get(one) === depth);

/** What is known of the functions that a definition calls. */
interface Callees {
  /** How deep the caller owns what one returns. */
  readonly depthOf: (definition: Definition) => number;
  /** Some function freezes a value, and so may change what it is only lent. */
  readonly freezes: boolean;
}

/** Follows one function's own statements. */
class Flow {
  /** How deep its caller owns what it returns. */
  returned = ALL;
  private depths: Depths = new Map();
  /** The depths at each `break` and `continue` of the innermost loop. */
  private jumps: Depths[] = [];
  private readonly own: ReadonlySet<Variable>;

  constructor(
    private readonly callees: Callees,
    { parameters, body }: Code,
    private readonly outer?: Flow,
  ) {
    this.own = declaredIn(parameters, body);
    this.block(body);
  }

  private share(variable: Variable, depth: number): void {
    if (!this.own.has(variable)) return this.outer?.share(variable, depth);
    this.depths?.set(variable, Math.min(depth, this.depths.get(variable) ?? 0));
  }

  /** Follows a callee, and gives how deep its result is owned. */
  private called(callee: Callee): number {
    if (callee.kind === 'local') return 0;
    if (callee.kind === 'global') return this.callees.depthOf(callee.definition);
    return new Flow(this.callees, callee.code, this).returned;
  }

  private least(nodes: readonly Expression[], kept: number): number {
    return Math.min(...nodes.map((node) => this.evaluate(node, kept)));
  }

  private operation(node: Expression & { kind: 'operation' }, kept: number): number {
    const { name, operands } = node;
    const { gives } = OPERATORS[name];
    const whenKept = (depth: number): number => (kept === ALL ? ALL : depth);
    if (name === 'freeze') return (this.least(operands, 0), 0);
    switch (gives) {
      case 'primitive':
      case 'new':
        return (this.least(operands, ALL), ALL);
      case 'same':
        return this.least(operands, kept);
      case 'item':
        this.least(operands.slice(1), ALL);
        return (this.evaluate(operands[0]!, kept + 1), 0);
      case 'copy':
        return this.least(operands, whenKept(1)) === ALL ? ALL : 1;
      case 'view':
        return (this.least(operands, whenKept(Math.min(kept, 1))), 0);
      case 'holder':
        return this.least(operands, whenKept(0)) === ALL ? ALL : 1;
    }
  }

  private traversal(node: Expression & { kind: 'traversal' }, kept: number): number {
    const { name, owner, initial } = node;
    const made = this.called(node.callback);
    const isPrimitive = name === 'some' || name === 'every' || name === 'findIndex';
    const keepsNothing = kept === ALL || isPrimitive || (name === 'map' && made === ALL);
    const isLent = keepsNothing && !this.callees.freezes;
    this.evaluate(owner, isLent ? ALL : 1);
    if (initial) this.evaluate(initial, isLent ? ALL : 0);
    if (isPrimitive) return ALL;
    return name === 'map' ? 1 + made : Number(name === 'filter');
  }

  /**
   * `kept` is the depth from which the parts of its value may get another holder.
   * Gives how deep that holder owns the value.
   */
  private evaluate(node: Expression, kept: number): number {
    switch (node.kind) {
      case 'primitive':
      case 'pattern':
      case 'instance':
        return ALL;
      case 'constant':
        return 0;
      case 'variable': {
        const depth = node.isLastUse ? (this.depths?.get(node.variable) ?? 0) : 0;
        this.share(node.variable, kept);
        return depth;
      }
      case 'operation':
        return this.operation(node, kept);
      case 'lazy':
        return this.least([node.left, node.right], kept);
      case 'choose':
        this.evaluate(node.test, ALL);
        return this.least([node.yes, node.no], kept);
      case 'optional':
        this.evaluate(node.owner, kept === ALL && !this.callees.freezes ? ALL : 0);
        return this.evaluate(node.rest, kept);
      case 'get':
        return (this.evaluate(node.owner, kept + 1), 0);
      case 'madeBy':
        return this.evaluate(node.owner, kept);
      case 'without':
        return (this.evaluate(node.owner, Math.max(kept, 1)), 1);
      case 'array':
      case 'object': {
        const parts =
          node.kind === 'array'
            ? node.items
            : node.properties.map(({ key, value }) => {
                if (typeof key === 'object') this.evaluate(key, ALL);
                return { value, isSpread: key === undefined };
              });
        const depths = parts.map(({ value, isSpread }) =>
          isSpread
            ? Math.max(1, this.evaluate(value, Math.max(kept, 1)))
            : 1 + this.evaluate(value, Math.max(kept - 1, 0)),
        );
        return Math.min(...depths);
      }
      case 'call': {
        // A function writes to nothing outside itself, so it can keep an argument only in its result.
        const made = this.called(node.callee);
        const isLent = (kept === ALL || made === ALL) && !this.callees.freezes;
        return (this.least(node.operands, isLent ? ALL : 0), made);
      }
      case 'traversal':
        return this.traversal(node, kept);
    }
  }

  private write(node: Statement & { kind: 'write' }): void {
    const { variable, path, change, operands } = node;
    for (const { key } of path) this.evaluate(key, ALL);
    const stores = typeof change === 'object' ? undefined : CHANGES[change];
    if (typeof change === 'object') {
      if (change.sortBy) this.called(change.sortBy);
      if (this.callees.freezes) this.share(variable, path.length + 1);
    }
    const stored = stores && operands.at(stores === 'copies' ? 0 : -1);
    let depth = ALL;
    for (const operand of operands) {
      const own = this.evaluate(operand, operand === stored ? 0 : ALL);
      if (operand !== stored) continue;
      if (stores === 'copies') depth = operand.kind === 'primitive' ? ALL : 1;
      else depth = stores === 'items' ? own : 1 + own;
    }
    if (this.depths && (this.depths.get(variable) ?? 0) <= path.length) {
      const name = `\`${variable.standsFor ?? variable.name}\``;
      const what = `a write to ${path.length > 0 ? 'a part of ' : ''}${name}, which may have an alias`;
      throw new Unowned(node.origin, what, 'write to a copy that the function has made');
    }
    this.share(variable, path.length + depth);
  }

  private loop(node: Statement & { kind: 'for' }): void {
    const { turns, body } = node;
    if (turns.kind === 'items') {
      // A loop sees what its body writes to the very thing that it goes through.
      const written = changesIn(body, ['write']);
      const read = variablesIn([turns.of]).filter((one) => written.has(one));
      this.evaluate(turns.of, read.length > 0 ? 0 : 1);
      for (const one of turns.isLive ? read : []) this.share(one, 0);
    } else this.least(operandsOf(node), ALL);

    const outer = this.jumps;
    for (let before: Depths, isFirst = true; isFirst || !isSame(before, this.depths);) {
      [before, isFirst, this.jumps] = [joined(this.depths), false, []];
      this.block(body);
      this.depths = joined(before, this.depths, ...this.jumps);
    }
    this.jumps = outer;
  }

  private statement(node: Statement): void {
    switch (node.kind) {
      case 'for':
        return this.loop(node);
      case 'write':
        return this.write(node);
      case 'function':
        return void this.called({ kind: 'lambda', code: node.code });
      case 'check':
        return void this.evaluate(node.value, ALL);
      case 'declare':
      case 'assign':
        return void this.depths?.set(node.variable, this.evaluate(node.value, 0));
      case 'if': {
        this.evaluate(node.test, ALL);
        const before = joined(this.depths);
        this.block(node.yes);
        const afterYes = this.depths;
        this.depths = before;
        this.block(node.no ?? []);
        this.depths = joined(afterYes, this.depths);
        return;
      }
      case 'return': {
        const { value } = node;
        const given = value.kind === 'variable' ? { ...value, isLastUse: true as const } : value;
        this.returned = Math.min(this.returned, this.evaluate(given, 0));
        break;
      }
      case 'break':
      case 'continue':
        this.jumps.push(this.depths);
    }
    this.depths = undefined;
  }

  private block(block: Block): void {
    for (const node of block) this.statement(node);
  }
}

/** A function in Lean keeps the values that its outer variables had when it was made. */
function checkCaptures({ body }: Code): void {
  const changes = changesIn(body);
  for (const node of nodesIn(body)) {
    const callee = node.kind === 'function' ? node : calleeOf(node);
    if (!callee || !('code' in callee)) continue;
    const own = declaredIn(callee.code.parameters, callee.code.body);
    for (const [variable, { origin }] of changesIn(callee.code.body)) {
      const what = `a write to \`${variable.name}\`, which is outside the function`;
      if (!own.has(variable)) throw new Unowned(origin, what, 'use a `for…of` loop');
    }
    // One with a name may run later, and a comparator runs while its array changes.
    const isChanging = (one: Variable): boolean =>
      node.kind === 'write' ? one === node.variable : node.kind === 'function' && changes.has(one);
    const held = variablesIn(callee.code.body).find((one) => !own.has(one) && isChanging(one));
    if (!held) continue;
    const what = `a function that holds \`${held.name}\`, which changes`;
    throw new Unowned(node.origin, what, 'pass it as an argument');
  }
}

const isFreezing = ({ code, isConstant }: Definition): boolean =>
  !isConstant &&
  nodesIn(code.body).some((one) => one.kind === 'operation' && one.name === 'freeze');

/** Gives each definition the first write in it that is not shown to be seen through one variable alone. */
export function checkOwnership(all: Iterable<Definition>): void {
  const depths = new Map<Definition, number>();
  const depthOf = (definition: Definition): number => {
    if (depths.has(definition)) return depths.get(definition)!;
    // While a recursion is followed, nothing is known of its result.
    depths.set(definition, 0);
    try {
      checkCaptures(definition.code);
      const freezes = reachedFrom([definition]).some(isFreezing);
      depths.set(definition, new Flow({ depthOf, freezes }, definition.code).returned);
    } catch (error) {
      if (!(error instanceof Unowned)) throw error;
      definition.obstacle ??= error.obstacle;
    }
    return depths.get(definition)!;
  };
  for (const definition of all) depthOf(definition);
}

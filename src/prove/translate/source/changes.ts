/**
 * Finds code that could change a constant or a built-in between one call and the next. It looks at all
 * of the user's files that run, translated or not, and errs on the side of finding some.
 */
import { reachable } from '../../../system/collections.js';
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Bindings } from './bindings.js';
import {
  accessOn,
  callOf,
  codeIn,
  functionAround,
  isAccess,
  isFresh,
  isStep,
  isWritten,
  unwrapped,
  wrapped,
} from './syntax.js';

const MUTATORS =
  /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|assign|(?:define|delete)Propert(?:y|ies)|setPrototypeOf)$/;

const TO_A_PROTOTYPE = /\b(?:__proto__|getPrototypeOf|constructor)\b/;

const BUILT_INS = /^(?:Math|Array|Object|Number|BigInt|\w*Error|globalThis|global|window|self)$/;

/** A declaration or a statement at the top level of a file or of a namespace. */
function unitOf(node: TS.Node): TS.Node {
  const isTop = ({ parent }: TS.Node): boolean =>
    ts.isSourceFile(parent) || ts.isModuleBlock(parent);
  const isUnit = (one: TS.Node): boolean =>
    ts.isSourceFile(one) ||
    isTop(one) ||
    (ts.isVariableDeclaration(one) && isTop(one.parent.parent));
  return ts.findAncestor(node, isUnit)!;
}

/** The accesses on a node, from the innermost out. */
function chainOn(node: TS.Node): TS.Node[] {
  const next = accessOn(node);
  return next ? [next, ...chainOn(next)] : [];
}

function link(edges: Map<TS.Node, TS.Node[]>, from: TS.Node, to: TS.Node): void {
  if (!edges.has(from)) edges.set(from, []);
  edges.get(from)!.push(to);
}

export class Changes {
  /** The first place where a built-in may be replaced. */
  readonly tampering: TS.Node | undefined;
  private readonly writes = new Map<TS.Node, TS.Node>();
  private readonly uses = new Map<TS.Node, TS.Node[]>();
  private readonly users = new Map<TS.Node, TS.Node[]>();
  /** Units that take a whole module or namespace as a value, and so may reach anything. */
  private readonly wholesale = new Set<TS.Node>();

  constructor(private readonly bindings: Bindings) {
    for (const node of bindings.files.flatMap((file) => [...codeIn(file)])) {
      if (this.tampers(node)) this.tampering ??= node;
      const unit = unitOf(node);
      if (!this.writes.has(unit) && this.mayWrite(node)) this.writes.set(unit, node);
      if (this.takesModule(node)) this.wholesale.add(unit);
      const used = bindings.isUse(node) && bindings.symbolOf(node);
      for (const other of (used && used.declarations?.map(unitOf)) || []) {
        link(this.uses, unit, other);
        link(this.users, other, unit);
      }
    }
  }

  private takesModule(node: TS.Node): boolean {
    if (ts.isCallExpression(node)) return /^(?:require|import)$/.test(node.expression.getText());
    const symbol = this.bindings.isUse(node) ? this.bindings.symbolOf(node) : undefined;
    if (!symbol || !(symbol.flags & ts.SymbolFlags.ValueModule)) return false;
    const access = accessOn(node);
    return !access || ts.isElementAccessExpression(access);
  }

  private tampers(node: TS.Node): boolean {
    if (isAccess(node) && isWritten(node) && TO_A_PROTOTYPE.test(node.expression.getText())) {
      return true;
    }
    const name = this.bindings.isUse(node) ? this.bindings.globalName(node) : undefined;
    if (name === 'eval' || ts.isWithStatement(node)) return true;
    if (name === undefined || !BUILT_INS.test(name)) return false;
    const whole = chainOn(node).at(-1) ?? node;
    const isHandedOn =
      /^(?:(?:globalThis\.)?(?:Math|\w+\.prototype)|globalThis|global)$/.test(whole.getText()) &&
      !ts.isTypeOfExpression(wrapped(whole).parent);
    return isWritten(whole) || isHandedOn;
  }

  /** A new value, or a constant of this very call that was given one. */
  private isOwn(owner: TS.Expression): boolean {
    const declaration = this.bindings.symbolOf(owner)?.valueDeclaration;
    if (!declaration || !ts.isVariableDeclaration(declaration)) return isFresh(owner);
    const around = functionAround(declaration);
    return (
      !!around &&
      around === functionAround(owner) &&
      !!declaration.initializer &&
      isFresh(declaration.initializer) &&
      this.bindings.writesTo(this.bindings.symbolOf(owner)!).length === 0
    );
  }

  /** What is kept in an outer variable can be changed by code that has no other link to it. */
  private mayKeep(name: TS.Identifier): boolean {
    const { parent } = name;
    const isSum =
      isStep(parent) ||
      (ts.isBinaryExpression(parent) && /^[-+*/%]=$/.test(parent.operatorToken.getText()));
    const declaration = isWritten(name) && !isSum && this.bindings.symbolOf(name)?.valueDeclaration;
    const around = functionAround(name);
    return !!declaration && (!around || functionAround(declaration) !== around);
  }

  private mayWrite(node: TS.Node): boolean {
    if (ts.isBindingElement(node)) return MUTATORS.test((node.propertyName ?? node.name).getText());
    if (ts.isIdentifier(node)) return this.mayKeep(node);
    if (!isAccess(node)) return false;
    const isMutator = ts.isPropertyAccessExpression(node)
      ? MUTATORS.test(node.name.text)
      : !!callOf(node);
    return (isWritten(node) || isMutator) && !this.isOwn(node.expression);
  }

  /** How many properties deep its value may be, before only primitives are left. */
  private depthOf(expression: TS.Expression): number {
    const node = unwrapped(expression);
    const deepest = (parts: readonly (TS.Expression | false)[]): number =>
      1 + parts.reduce((most, part) => Math.max(most, part ? this.depthOf(part) : Infinity), 0);
    if (ts.isArrayLiteralExpression(node)) return deepest(node.elements);
    if (ts.isObjectLiteralExpression(node)) {
      return deepest(node.properties.map((one) => ts.isPropertyAssignment(one) && one.initializer));
    }
    const isPrimitive =
      ts.isLiteralExpression(node) ||
      ts.isPrefixUnaryExpression(node) ||
      ts.isTemplateExpression(node) ||
      /^(?:true|false|null|undefined)$/.test(node.getText()) ||
      (ts.isBinaryExpression(node) && /^[-+*/%]$/.test(node.operatorToken.getText())) ||
      !!((this.bindings.symbolOf(node)?.flags ?? 0) & ts.SymbolFlags.EnumMember);
    return isPrimitive ? 0 : Infinity;
  }

  /**
   * A write that could reach a constant, an enum or a namespace. Its objects get to the units that use
   * it, from those to the units that use them, and from any of those to all that they use.
   */
  writeTo(symbol: TS.Symbol): TS.Node | undefined {
    const declaration = symbol.valueDeclaration!;
    const depth = ts.isVariableDeclaration(declaration)
      ? this.depthOf(declaration.initializer!)
      : 1;
    const isOnlyRead = (use: TS.Node): boolean => {
      const chain = chainOn(use);
      const last = chain.at(-1) ?? use;
      return !isWritten(last) && chain.length - (callOf(last) ? 1 : 0) >= depth;
    };
    const holders = this.bindings.usesOf(symbol).filter((use) => !isOnlyRead(use));
    const callers = reachable([...holders.map(unitOf), ...this.wholesale], (unit) =>
      this.users.get(unit),
    );
    const reached = reachable(callers, (unit) => this.uses.get(unit));
    return depth === 0 ? undefined : [...this.writes].find(([unit]) => reached.has(unit))?.[1];
  }
}

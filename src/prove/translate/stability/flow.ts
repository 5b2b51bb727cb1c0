/**
 * Follows a constant's arrays and objects, and the modules that hold a name, through all of the port's
 * files, translated or not. Each place that they get to has to be one that is known only to read them.
 */
import { addNew } from '../../../system/collections.js';
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Bindings } from '../source/bindings.js';
import {
  type Access,
  accessOn,
  callOf,
  functionAround,
  functionOf,
  isAssignment,
  isFunctionValue,
  isWritten,
  methodName,
  unwrapped,
  wrapped,
} from '../source/syntax.js';
import {
  alternatives,
  type Behaviour,
  copied,
  hasOnlyValues,
  type Hold,
  inside,
  isBuiltIn,
  isData,
  isEmpty,
  isRegex,
  METHODS,
  resultOf,
  spreadOut,
  within,
} from './hold.js';
import type { Members } from './members.js';

const { SyntaxKind: Kind } = ts;

/** These only test the value that stands in them, or drop it. */
const TESTING = new Set([
  ...[Kind.ExpressionStatement, Kind.VoidExpression, Kind.TypeOfExpression],
  ...[Kind.IfStatement, Kind.WhileStatement, Kind.DoStatement, Kind.ForStatement],
  ...[Kind.ForInStatement, Kind.SwitchStatement, Kind.CaseClause],
]);

/** These turn it into a primitive. */
const CONVERTING = new Set([
  ...[Kind.PrefixUnaryExpression, Kind.PostfixUnaryExpression],
  ...[Kind.ElementAccessExpression, Kind.ComputedPropertyName],
]);

export class Flow {
  /** The first place that is not known only to read. */
  unsafe: TS.Node | undefined;
  /** The first place where it gets to code outside the port's files. */
  exposure: TS.Node | undefined;
  private readonly seen = new Map<TS.Node | TS.Symbol, Map<string, Set<object>>>();

  constructor(
    private readonly bindings: Bindings,
    private readonly members: Members,
  ) {}

  private isNew(key: TS.Node | TS.Symbol, hold: Hold): boolean {
    if (this.unsafe || isEmpty(hold)) return false;
    if (!this.seen.has(key)) this.seen.set(key, new Map());
    const [known, layers] = [this.seen.get(key)!, JSON.stringify(hold.around)];
    const isFirst = !known.has(layers);
    if (isFirst) known.set(layers, new Set());
    return hold.objects.filter((one) => addNew(known.get(layers)!, one)).length > 0 || isFirst;
  }

  private require(isSafe: unknown, node: TS.Node): void {
    if (!isSafe) this.unsafe ??= node;
  }

  /** Follows all that a name may be, and the modules through which it could be replaced. */
  start(symbol: TS.Symbol, objects: readonly object[]): void {
    const hold = { around: [], objects };
    if (objects.length > 0) this.variable(symbol, hold);
    else this.owners(symbol, hold);
  }

  private owners(symbol: TS.Symbol, hold: Hold): void {
    for (const owner of this.members.ownersOf(symbol)) {
      const isFile = owner.declarations?.some(ts.isSourceFile);
      if (isFile && hold.objects.length > 0) this.exposure ??= symbol.valueDeclaration;
      this.variable(owner, within('module', hold));
    }
  }

  private variable(symbol: TS.Symbol, hold: Hold): void {
    if (!this.isNew(symbol, hold)) return;
    const isOwner = symbol.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Enum);
    for (const use of this.bindings.usesOf(symbol)) {
      const access = accessOn(use);
      // A member that is taken by its name is a use of that member.
      const isMember = isOwner && access && ts.isPropertyAccessExpression(access);
      if (isWritten(use) && (isOwner || !ts.isIdentifier(use))) this.unsafe ??= use;
      else if (!isMember || !this.bindings.symbolOf(access)) this.value(use, hold);
    }
    for (const use of this.members.unnamedUsesOf(symbol)) {
      const isPromise = ts.isCallExpression(use) && use.expression.kind === Kind.ImportKeyword;
      this.require(!isPromise || ts.isAwaitExpression(wrapped(use).parent), use);
      this.value(use, hold);
    }
    this.owners(symbol, hold);
  }

  private pattern(name: TS.BindingName, hold: Hold): void {
    if (isEmpty(hold)) return;
    if (ts.isIdentifier(name)) return this.variable(this.bindings.symbolOf(name)!, hold);
    for (const one of alternatives(hold)) this.elements(name, one);
  }

  private elements(name: TS.BindingPattern, hold: Hold): void {
    const isArray = ts.isArrayBindingPattern(name);
    this.require(!isArray || isBuiltIn(hold), name);
    for (const element of [...name.elements].filter(ts.isBindingElement)) {
      const key = element.propertyName ?? element.name;
      const part = inside(hold, !isArray && ts.isIdentifier(key) ? key.text : undefined);
      const rest = isArray ? copied(hold) : spreadOut(hold);
      this.pattern(element.name, element.dotDotDotToken ? rest : part);
    }
  }

  /** The function that an expression is sure to be, if its parameters are the only way to its arguments. */
  private functionAt(expression: TS.Expression): TS.SignatureDeclaration | undefined {
    const node = unwrapped(expression);
    const symbol = this.bindings.symbolOf(node);
    const [declared, other] = (symbol?.declarations ?? []).flatMap((one) => functionOf(one) ?? []);
    const isFixed =
      declared &&
      !other &&
      this.bindings.writesTo(symbol!).length === 0 &&
      !this.bindings.isRedeclared(
        symbol!.name,
        ts.isFunctionDeclaration(declared) ? declared : symbol!.valueDeclaration!,
      );
    const found = isFunctionValue(node) ? node : isFixed ? declared : undefined;
    return found && !/\barguments\b/.test(found.getText()) ? found : undefined;
  }

  private passed(callee: TS.Expression, place: number, hold: Hold, at: TS.Node): void {
    if (isEmpty(hold)) return;
    const target = this.functionAt(callee);
    this.require(target, at);
    const parameters = target?.parameters.filter(({ name }) => name.getText() !== 'this') ?? [];
    const parameter = parameters.find((one, index) => index === place || one.dotDotDotToken);
    if (!parameter) return;
    this.pattern(parameter.name, parameter.dotDotDotToken ? within('array', hold) : hold);
  }

  /** `place` is -1 for an item that is spread. */
  private argument(call: TS.CallExpression | TS.NewExpression, place: number, hold: Hold): void {
    const { bindings } = this;
    const [callee, name, all] = [unwrapped(call.expression), methodName(call), call.arguments!];
    const owner = ts.isPropertyAccessExpression(callee) ? unwrapped(callee.expression) : callee;
    const global = bindings.globalName(owner);
    const isPlaced = place >= 0 && !all.slice(0, place).some(ts.isSpreadElement);
    if (global) {
      const result =
        isPlaced && resultOf(name ? `${global}.${name}` : global, place, all.length, hold);
      this.require(result, call);
      return result ? this.value(call, result) : undefined;
    }
    const isSearch =
      /^(?:match|replace|replaceAll|split)$/.test(name) && !bindings.declaresProperty(name);
    if (isSearch && place === 0 && isRegex(hold)) return;
    if (name === 'concat' && !bindings.declaresProperty(name) && isBuiltIn(hold)) {
      this.value(call, within('array', hold));
      return this.value(call, copied(hold));
    }
    if (bindings.isFromPackage(owner)) {
      this.exposure ??= call;
      return;
    }
    if (isPlaced && place === 1 && name.startsWith('reduce') && this.arrayMethod(call)) {
      this.passed(all[0]!, 0, hold, call);
      return this.value(call, hold);
    }
    const array = (name === 'push' || name === 'unshift') && bindings.symbolOf(owner);
    const declaration = array && bindings.writesTo(array).length === 0 && array.valueDeclaration;
    const given = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
    if (given && ts.isArrayLiteralExpression(unwrapped(given))) {
      return this.variable(array, within('array', hold));
    }
    this.require(isPlaced && ts.isCallExpression(call), call);
    this.passed(callee, place, hold, call);
  }

  /** If the port has no method of this name, its owner is an array, or was made by other code. */
  private arrayMethod(call: TS.CallExpression | TS.NewExpression): Behaviour | undefined {
    const name = methodName(call);
    const found = this.bindings.declaresProperty(name) ? undefined : METHODS.get(name);
    if (found) this.exposure ??= call;
    return found;
  }

  /** `use` gives a function that returns this. */
  private resultAt(use: TS.Node, hold: Hold): void {
    const [call, { parent }] = [callOf(use), wrapped(use)];
    if (call) return this.value(call, hold);
    if (ts.isExportAssignment(parent)) return;
    const isCallback = ts.isCallExpression(parent) && parent.arguments[0] === wrapped(use);
    const behaviour = isCallback && this.arrayMethod(parent);
    if (!isCallback || !behaviour || !behaviour.passes) return this.require(false, use);
    if (!behaviour.keepsResults) return;
    const name = methodName(parent);
    if (name !== 'map') this.value(parent, hold);
    if (name.startsWith('reduce')) this.passed(use as TS.Expression, 0, hold, use);
    else this.value(parent, within('array', hold));
  }

  private returned(at: TS.Node, hold: Hold): void {
    const from = functionAround(at)!;
    const isPlain =
      (ts.isFunctionDeclaration(from) || isFunctionValue(from)) &&
      !from.asteriskToken &&
      !(ts.isFunctionExpression(from) && from.name) &&
      !(ts.getCombinedModifierFlags(from) & ts.ModifierFlags.Async);
    if (!isPlain) return this.require(false, at);
    const holder = ts.isFunctionDeclaration(from) ? from : wrapped(from).parent;
    if (!functionOf(holder)) return this.resultAt(from, hold);
    const symbol = this.bindings.declaredBy(holder);
    for (const use of this.bindings.usesOf(symbol)) this.resultAt(use, hold);
    // Whatever gets hold of its module can call it.
    this.owners(symbol, within('object', hold));
  }

  private member(access: Access, hold: Hold): void {
    const key = ts.isPropertyAccessExpression(access) ? access.name.text : undefined;
    const call = callOf(access);
    if (isWritten(access) || ts.isTaggedTemplateExpression(wrapped(access).parent)) {
      return this.require(false, access);
    }
    if (!call) return this.value(access, inside(hold, key));
    // Its `this` is followed, and so is the result of a member that returns a part of the constant.
    if (hold.around[0] === 'module') return this.value(call, inside(inside(hold)));
    const behaviour = isBuiltIn(hold) && key !== undefined && METHODS.get(key);
    const isSafe =
      behaviour &&
      !(behaviour.writes && hold.around.length === 0) &&
      (key !== 'join' || isData(hold));
    if (!isSafe) return this.require(false, access);
    const [callback] = call.arguments;
    for (const [place, part] of callback ? (behaviour.passes ?? []).entries() : []) {
      // With an initial value, the first parameter of a fold is no item.
      const isStarted = key.startsWith('reduce') && place === 0 && call.arguments.length > 1;
      const isConversion = /^(?:Boolean|Number|String)$/.test(
        this.bindings.globalName(callback!) ?? '',
      );
      if (!part || isStarted || (isConversion && isData(hold))) continue;
      this.passed(callback!, place, part === 'item' ? inside(hold) : hold, call);
    }
    const isFolded = key.startsWith('reduce') && call.arguments.length > 1;
    if (behaviour.gives && !isFolded) this.value(call, behaviour.gives(hold));
  }

  private operand(node: TS.BinaryExpression, side: TS.Node, hold: Hold): void {
    const operator = node.operatorToken.getText();
    if (/^[=!]==$/.test(operator) || (operator === 'in' && side === node.right)) return;
    if (/^[=!]=$/.test(operator) && node.right.kind === Kind.NullKeyword) return;
    if (operator === 'instanceof') return this.require(this.bindings.globalName(node.right), node);
    if (!/^(?:(?:&&|\|\||\?\?)=?|,|=)$/.test(operator)) return this.require(isData(hold), node);
    this.value(node, hold);
    if (!isAssignment(node) || side === node.left) return;
    if (ts.isArrayLiteralExpression(node.left) && isBuiltIn(hold) && isEmpty(inside(hold))) return;
    const target = ts.isIdentifier(unwrapped(node.left)) && this.bindings.symbolOf(node.left);
    if (target) this.variable(target, hold);
    else this.unsafe ??= node;
  }

  private spread({ parent }: TS.SpreadElement, hold: Hold): void {
    this.require(isBuiltIn(hold), parent);
    if (ts.isArrayLiteralExpression(parent)) this.value(parent, copied(hold));
    else if (!isEmpty(inside(hold))) this.argument(parent, -1, inside(hold));
  }

  /** The value of `node` may be this. */
  private value(node: TS.Node, hold: Hold): void {
    for (const one of alternatives(hold)) {
      if (this.isNew(node, one)) this.use(node, one);
    }
  }

  /** By what stands around it. Whatever is not listed here is unsafe. */
  private use(node: TS.Node, hold: Hold): void {
    const whole = wrapped(node);
    const { parent } = whole;
    const access = accessOn(node);
    if (access) this.member(access, hold);
    else if (TESTING.has(parent.kind)) return;
    else if (ts.isPrefixUnaryExpression(parent) && parent.operator === Kind.ExclamationToken) {
      return;
    } else if (CONVERTING.has(parent.kind)) this.require(isData(hold), parent);
    else if (ts.isTemplateSpan(parent)) {
      this.require(isData(hold) && !ts.isTaggedTemplateExpression(parent.parent.parent), parent);
    } else if (ts.isBinaryExpression(parent)) this.operand(parent, whole, hold);
    else if (ts.isConditionalExpression(parent) || ts.isAwaitExpression(parent)) {
      if (!('condition' in parent) || parent.condition !== whole) this.value(parent, hold);
    } else if (
      ts.isVariableDeclaration(parent) ||
      ts.isParameter(parent) ||
      ts.isBindingElement(parent)
    ) {
      this.require(!ts.isParameterPropertyDeclaration(parent, parent.parent), parent);
      this.pattern(parent.name, hold);
    } else if (ts.isForOfStatement(parent)) {
      const { initializer: list } = parent;
      const declared =
        ts.isVariableDeclarationList(list) && isBuiltIn(hold) && list.declarations[0];
      if (declared) this.pattern(declared.name, inside(hold));
      else this.unsafe ??= parent;
    } else if (ts.isSpreadElement(parent)) this.spread(parent, hold);
    else if (ts.isArrayLiteralExpression(parent)) this.value(parent, within('array', hold));
    else if (ts.isObjectLiteralExpression(parent.parent)) {
      const { name } = parent as TS.ObjectLiteralElement;
      const step = name && ts.isIdentifier(name) ? (`.${name.text}` as const) : 'object';
      const held = ts.isSpreadAssignment(parent) ? spreadOut(hold) : within(step, hold);
      this.require(isEmpty(held) || hasOnlyValues(parent.parent), parent);
      this.value(parent.parent, held);
    } else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      this.returned(whole, hold);
    } else if (ts.isExportAssignment(parent)) this.variable(this.bindings.declaredBy(parent), hold);
    else if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
      const place = parent.arguments?.indexOf(whole as TS.Expression) ?? -1;
      // Of a function that a module gives, only the result is of interest.
      if (place >= 0) this.argument(parent, place, hold);
      else this.value(parent, inside(hold));
    } else this.unsafe ??= parent;
  }
}

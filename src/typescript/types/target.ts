/** Finds the part of a file whose type is wanted. */
import { ts, type TS } from '../compiler.js';
import type { Describer } from './describe.js';
import { ANY, membersOf, type PortType, type Property } from './port-type.js';

/** The part of a file whose type is read. Nothing is built to run for `arguments`. */
export type TypeTarget =
  { readonly of: 'exports' | 'default' } | { readonly of: 'arguments'; readonly callee: string };

/** How many constants may lie between a name and its literal. */
const MAX_HOPS = 50;

function objectWith(properties: readonly Property[]): PortType {
  return [{ kind: 'object', role: 'data', properties, calls: [] }];
}

export class TargetTypes {
  constructor(
    private readonly checker: TS.TypeChecker,
    private readonly describer: Describer,
  ) {}

  typeOf(file: TS.SourceFile, target: TypeTarget): PortType {
    if (target.of === 'arguments') return this.argumentsIn(file, target.callee);
    // A CommonJS file has a symbol too, though not at a location.
    const module =
      this.checker.getSymbolAtLocation(file) ?? (file as { symbol?: TS.Symbol }).symbol;
    if (!module) return ANY;
    if (target.of === 'default') {
      return this.written(this.checker.tryGetMemberInModuleExports('default', module), 0) ?? ANY;
    }
    const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    return this.describer.typeOf(this.checker.getTypeOfSymbol(assigned ?? module));
  }

  unexportedIn(file: TS.SourceFile): Omit<Property, 'isOptional'>[] {
    const isUnexported = (node: TS.Declaration): boolean =>
      !(ts.getCombinedModifierFlags(node) & (ts.ModifierFlags.Export | ts.ModifierFlags.Ambient));
    const declared = file.statements.flatMap((node): TS.NamedDeclaration[] => {
      if (ts.isFunctionDeclaration(node)) return node.body ? [node] : [];
      return ts.isVariableStatement(node)
        ? node.declarationList.declarations.filter(
            ({ initializer }) => initializer && ts.isFunctionLike(initializer),
          )
        : [];
    });
    return declared
      .filter(isUnexported)
      .flatMap(({ name }) =>
        name && ts.isIdentifier(name) ? { name: name.text, type: this.checked(name) } : [],
      );
  }

  /** By the line on which each call starts. */
  private argumentsIn(file: TS.SourceFile, callee: string): PortType {
    const calls: Property[] = [];
    const visit = (node: TS.Node): void => {
      if (ts.isCallExpression(node) && this.importedName(node.expression) === callee) {
        const { line } = file.getLineAndCharacterOfPosition(node.getStart(file));
        const items = node.arguments.map((argument) => this.literal(argument, 0));
        calls.push({ name: String(line + 1), type: [{ kind: 'tuple', items }], isOptional: false });
      }
      ts.forEachChild(node, visit);
    };
    visit(file);
    return objectWith(calls);
  }

  private importedName(node: TS.Expression): string | undefined {
    if (ts.isPropertyAccessExpression(node)) return node.name.text;
    if (!ts.isIdentifier(node)) return undefined;
    const [origin] = this.checker.getSymbolAtLocation(node)?.declarations ?? [];
    return (origin && ts.isImportSpecifier(origin) && origin.propertyName?.text) || node.text;
  }

  /** The type of the literal that a constant was given. */
  private written(symbol: TS.Symbol | undefined, hops: number): PortType | undefined {
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    const node = (isAlias ? this.checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
    if (!node || hops > MAX_HOPS) return undefined;
    if (ts.isExportAssignment(node)) return this.literal(node.expression, hops + 1);
    const value = ts.isVariableDeclaration(node) ? node.initializer : undefined;
    const isFunction = value && (ts.isArrowFunction(value) || ts.isFunctionExpression(value));
    return value && !isFunction ? this.literal(value, hops + 1) : undefined;
  }

  /**
   * The type of an expression as it is written. An annotation such as `: Config` would hide the
   * types of the functions in it, and the compiler would merge the items of an array.
   */
  private literal(node: TS.Expression, hops: number): PortType {
    const inner = (part: TS.Expression): PortType => this.literal(part, hops);
    if (ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node)) {
      return inner(node.expression);
    }
    if (ts.isAsExpression(node) && ts.isObjectLiteralExpression(node.expression)) {
      return inner(node.expression);
    }
    if (ts.isCallExpression(node) && this.importedName(node.expression) === 'defineConfig') {
      return node.arguments[0] ? inner(node.arguments[0]) : ANY;
    }
    if (ts.isArrayLiteralExpression(node)) return this.array(node, hops);
    if (ts.isObjectLiteralExpression(node)) return this.object(node, hops);
    const named = ts.isIdentifier(node) && this.checker.getSymbolAtLocation(node);
    return (named && this.written(named, hops)) || this.part(node, hops) || this.checked(node);
  }

  /** `config.pairs[0]`, where `config` is a literal. */
  private part(node: TS.Expression, hops: number): PortType | undefined {
    const key = ts.isPropertyAccessExpression(node)
      ? node.name
      : ts.isElementAccessExpression(node) && node.argumentExpression;
    if (!key || !(ts.isLiteralExpression(key) || ts.isPropertyAccessExpression(node))) return;
    const [owner] = this.literal((node as TS.AccessExpression).expression, hops);
    const { text } = key as TS.LiteralExpression;
    if (owner?.kind === 'tuple') return owner.items[Number(text)];
    if (owner?.kind !== 'object') return undefined;
    return owner.properties.find(({ name }) => name === text)?.type;
  }

  private checked(node: TS.Node): PortType {
    return this.describer.typeOf(this.checker.getTypeAtLocation(node));
  }

  private array(node: TS.ArrayLiteralExpression, hops: number): PortType {
    const items: PortType[] = [];
    for (const element of node.elements) {
      const isSpread = ts.isSpreadElement(element);
      const type = this.literal(isSpread ? element.expression : element, hops);
      const [list] = membersOf(type, 'tuple');
      if (isSpread && !list) return this.checked(node);
      items.push(...(isSpread ? list!.items : [type]));
    }
    return [{ kind: 'tuple', items }];
  }

  private object(node: TS.ObjectLiteralExpression, hops: number): PortType {
    const properties = node.properties.flatMap((member): readonly Property[] => {
      if (ts.isSpreadAssignment(member)) {
        return membersOf(this.literal(member.expression, hops), 'object')[0]?.properties ?? [];
      }
      if (ts.isComputedPropertyName(member.name)) return [];
      const type = ts.isPropertyAssignment(member)
        ? this.literal(member.initializer, hops)
        : (this.written(this.checker.getShorthandAssignmentValueSymbol(member), hops) ??
          this.checked(member.name));
      return [{ name: member.name.text, type, isOptional: false }];
    });
    return objectWith([...new Map(properties.map((one) => [one.name, one])).values()]);
  }
}

/** What a name stands for. This is scoping alone: no answer here rests on a type. */
import { groupedBy } from '../../../system/collections.js';
import { ts, type TS } from '../../../typescript/compiler.js';
import { codeIn, isWritten, unwrapped } from './syntax.js';

const { SymbolFlags: Flags } = ts;

function isHoistedName(node: TS.Node): node is TS.Identifier {
  const { parent } = node;
  if (!ts.isIdentifier(node) || (parent as TS.NamedDeclaration).name !== node) return false;
  if (ts.isFunctionDeclaration(parent)) return !!parent.body;
  const root = ts.isBindingElement(parent) ? ts.walkUpBindingElementsAndPatterns(parent) : parent;
  return (
    ts.isVariableDeclaration(root) && !(ts.getCombinedNodeFlags(root) & ts.NodeFlags.BlockScoped)
  );
}

/** The function, namespace or file that a declaration is hoisted to the top of. */
function scopeOf({ parent }: TS.Node): TS.Node | undefined {
  return ts.findAncestor(
    parent,
    (one) => ts.isFunctionLike(one) || ts.isModuleBlock(one) || ts.isSourceFile(one),
  );
}

export class Bindings {
  private readonly uses = new Map<TS.Symbol, TS.Expression[]>();
  /** The functions and `var`s that are declared with each name. */
  private readonly hoisted: Map<string, TS.Identifier[]>;
  readonly checker: TS.TypeChecker;

  /** `files` are those of the user's that run. */
  constructor(
    private readonly program: TS.Program,
    readonly files: readonly TS.SourceFile[],
  ) {
    this.checker = program.getTypeChecker();
    const code = files.flatMap((file) => [...codeIn(file)]);
    this.hoisted = groupedBy(code.filter(isHoistedName), ({ text }) => text);
    for (const node of code) {
      const symbol = this.isUse(node) ? this.symbolOf(node) : undefined;
      if (!symbol) continue;
      if (!this.uses.has(symbol)) this.uses.set(symbol, []);
      this.uses.get(symbol)!.push(node as TS.Expression);
    }
  }

  /** A name where it is used, and neither declared, imported nor a property's. */
  isUse(node: TS.Node): node is TS.Expression {
    if (!ts.isIdentifier(node)) return ts.isPropertyAccessExpression(node);
    const { name, propertyName } = node.parent as { name?: TS.Node; propertyName?: TS.Node };
    return ts.isShorthandPropertyAssignment(node.parent) || ![name, propertyName].includes(node);
  }

  resolved(symbol: TS.Symbol | undefined): TS.Symbol | undefined {
    const found =
      symbol && symbol.flags & Flags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return found && this.checker.getExportSymbolOfSymbol(found);
  }

  /** What a module, a namespace or an enum exports under a name. */
  memberOf(owner: TS.Symbol | undefined, name: string): TS.Symbol | undefined {
    if (!owner || !(owner.flags & (Flags.ValueModule | Flags.Enum))) return undefined;
    return this.resolved(this.checker.tryGetMemberInModuleExports(name, owner));
  }

  /** For a name, or for a member of a module, a namespace or an enum. */
  symbolOf(expression: TS.Expression): TS.Symbol | undefined {
    const node = unwrapped(expression);
    if (ts.isPropertyAccessExpression(node)) {
      return this.memberOf(this.symbolOf(node.expression), node.name.text);
    }
    if (!ts.isIdentifier(node)) return undefined;
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
    return this.resolved(
      isShorthand
        ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
        : this.checker.getSymbolAtLocation(node),
    );
  }

  /** The name of one of JavaScript's own globals, if this is one and nothing shadows it. */
  globalName(node: TS.Node): string | undefined {
    if (!ts.isIdentifier(node)) return undefined;
    // An import that does not resolve has no declarations once it is followed.
    const declarations = this.checker.getSymbolAtLocation(node)?.declarations ?? [];
    const isOwn = declarations.some(
      (one) => !this.program.isSourceFileDefaultLibrary(one.getSourceFile()),
    );
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
    return isOwn || isShorthand ? undefined : node.text;
  }

  /**
   * Whether a function or a `var` takes this declaration's name too, if only in code that is never
   * reached. The compiler then gives that another symbol, and JavaScript the same variable.
   */
  isRedeclared(name: string, declaration: TS.Node): boolean {
    return (this.hoisted.get(name) ?? []).some(
      ({ parent }) => parent !== declaration && scopeOf(parent) === scopeOf(declaration),
    );
  }

  usesOf(symbol: TS.Symbol): readonly TS.Expression[] {
    return this.uses.get(symbol) ?? [];
  }

  writesTo(symbol: TS.Symbol): TS.Expression[] {
    return this.usesOf(symbol).filter(isWritten);
  }

  /** Only ever a reason to refuse: types can lie. */
  isTypedAsString(node: TS.Expression): boolean {
    const type = this.checker.getTypeAtLocation(node);
    return (type.isUnion() ? type.types : [type]).every(
      ({ flags }) => flags & ts.TypeFlags.StringLike,
    );
  }
}

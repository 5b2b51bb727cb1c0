/** What a name stands for. This is scoping alone: no answer here rests on a type. */
import { groupedBy } from '../../../system/collections.js';
import type { BuiltModule } from '../../../typescript/build.js';
import { ts, type TS } from '../../../typescript/compiler.js';
import { quoted, refuse } from './refusal.js';
import { codeIn, isVar, isWritten, unwrapped } from './syntax.js';

const { SymbolFlags: Flags } = ts;

function isHoistedName(node: TS.Node): node is TS.Identifier {
  const { parent } = node;
  if (!ts.isIdentifier(node) || (parent as TS.NamedDeclaration).name !== node) return false;
  if (ts.isFunctionDeclaration(parent)) return !!parent.body;
  return isVar(parent);
}

/** The function, namespace or file that a declaration is hoisted to the top of. */
function scopeOf({ parent }: TS.Node): TS.Node | undefined {
  return ts.findAncestor(
    parent,
    (one) => ts.isFunctionLike(one) || ts.isModuleBlock(one) || ts.isSourceFile(one),
  );
}

function isLet(declaration: TS.Node): boolean {
  return !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped);
}

function isCommonJs(file: TS.SourceFile): boolean {
  return file.statements.some((one) =>
    ts.isExportAssignment(one) ? one.isExportEquals : /^(?:module\.)?exports\b/.test(one.getText()),
  );
}

export class Bindings {
  private readonly uses = new Map<TS.Symbol, TS.Expression[]>();
  /** The functions and `var`s that are declared with each name. */
  private readonly hoisted: Map<string, TS.Identifier[]>;
  private properties: Set<string> | undefined;
  readonly checker: TS.TypeChecker;
  /** Those of the user's files that run, each with what was built from it. */
  readonly files: ReadonlyMap<TS.SourceFile, BuiltModule & { readonly path: string }>;
  /** Every node of those files that is no type. */
  readonly code: readonly TS.Node[];

  constructor(
    private readonly program: TS.Program,
    modules: ReadonlyMap<string, BuiltModule>,
  ) {
    this.checker = program.getTypeChecker();
    this.files = new Map(
      [...modules].flatMap(([path, built]) => {
        const file = program.getSourceFile(path);
        return file ? [[file, { ...built, path }] as const] : [];
      }),
    );
    const code = (this.code = [...this.files.keys()].flatMap((file) => [...codeIn(file)]));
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
    const { parent } = node;
    if (ts.isParameterPropertyDeclaration(parent, parent.parent) && parent.name === node) {
      return this.checker.getSymbolsOfParameterPropertyDeclaration(parent, node.text)[0];
    }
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
  isRedeclared(name: string, declaration: TS.Node, allowsVars = false): boolean {
    // The `var`s of one function have one symbol, and a `let` in a block hides them.
    const isApart = (other: TS.Node): boolean =>
      allowsVars && isVar(other) && (isVar(declaration) || isLet(declaration));
    return (this.hoisted.get(name) ?? []).some(
      ({ parent }) =>
        parent !== declaration && scopeOf(parent) === scopeOf(declaration) && !isApart(parent),
    );
  }

  /** @throws Refusal unless the declaration is code that runs, in an ES module of the user's. */
  refuseForeign<T extends TS.Declaration>(declaration: T | undefined, use: TS.Node): T {
    const isOurs =
      declaration &&
      this.files.has(declaration.getSourceFile()) &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient);
    if (!isOurs) refuse(use, `${quoted(use)}, whose source is not among the port's files`);
    if (isCommonJs(declaration.getSourceFile())) refuse(declaration, 'a CommonJS module');
    return declaration;
  }

  private isBuiltFor(target: TS.ScriptTarget, node: TS.Node): boolean {
    return this.files.get(node.getSourceFile())!.target >= target;
  }

  /** Whether its `for…of` stays one. For ES5, the compiler writes a loop over indices. */
  hasIterators(node: TS.Node): boolean {
    return this.isBuiltFor(ts.ScriptTarget.ES2015, node);
  }

  hasPowers(node: TS.Node): boolean {
    return this.isBuiltFor(ts.ScriptTarget.ES2016, node);
  }

  /** Whether its object literals stay as they are written. */
  hasSpread(node: TS.Node): boolean {
    return this.isBuiltFor(ts.ScriptTarget.ES2018, node);
  }

  hasPrivateNames(node: TS.Node): boolean {
    return this.isBuiltFor(ts.ScriptTarget.ES2022, node);
  }

  /** For a function's declaration, a variable's, or `export default`. */
  declaredBy(declaration: TS.Node): TS.Symbol {
    const { name } = declaration as TS.NamedDeclaration;
    const module = this.checker.getSymbolAtLocation(declaration.getSourceFile());
    return (
      name && ts.isIdentifier(name) ? this.symbolOf(name) : this.memberOf(module, 'default')
    )!;
  }

  /** Whether it is a name that an import takes from a package, and not from one of the user's files. */
  isFromPackage(node: TS.Node): boolean {
    const [declaration] =
      (ts.isIdentifier(node) && this.checker.getSymbolAtLocation(node)?.declarations) || [];
    const from = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
    const { files } = this.files.get(node.getSourceFile())!;
    return !!from && !files.has((from as TS.StringLiteral).text);
  }

  /** Whether any of the user's files gives an object or a class a property of this name. */
  declaresProperty(name: string): boolean {
    this.properties ??= new Set(
      this.code.flatMap((node) => {
        const isProperty =
          ts.isObjectLiteralElementLike(node) ||
          ts.isClassElement(node) ||
          (ts.isPropertyAccessExpression(node) && isWritten(node));
        return (isProperty && (node.name as Partial<TS.Identifier> | undefined)?.text) || [];
      }),
    );
    return this.properties.has(name);
  }

  usesOf(symbol: TS.Symbol): readonly TS.Expression[] {
    return this.uses.get(symbol) ?? [];
  }

  writesTo(symbol: TS.Symbol): TS.Expression[] {
    return this.usesOf(symbol).filter(isWritten);
  }
}

/** The functions and constants at the top level of the user's files, each translated once. */
import { ts, type TS } from '../../typescript/compiler.js';
import { indented, Names } from '../lean-source.js';
import type { Definition } from '../translation.js';
import type { Bindings } from './source/bindings.js';
import { Changes } from './source/changes.js';
import { Context, type Global } from './context.js';
import { expression } from './constructs/expressions.js';
import { placeOf, quoted, Refusal, refuse } from './source/refusal.js';
import { type Body, functionBody, lambda, signature } from './constructs/functions.js';
import { codeIn, isFunctionValue, unwrapped } from './source/syntax.js';

/** A function, or the expression that gives a constant its value. */
type Source = TS.FunctionDeclaration | TS.Expression;

function isCommonJs(file: TS.SourceFile): boolean {
  return file.statements.some((one) =>
    ts.isExportAssignment(one) ? one.isExportEquals : /^(?:module\.)?exports\b/.test(one.getText()),
  );
}

export class Translator {
  readonly definitions = new Map<string, Definition>();
  private readonly changes: Changes;
  private readonly names = new Names();
  private readonly globals = new Map<TS.Node, Global>();
  private readonly waiting: [Global, Source][] = [];

  /** `circular` are the files that import themselves, through others. */
  constructor(
    private readonly bindings: Bindings,
    private readonly circular: ReadonlySet<string>,
  ) {
    this.changes = new Changes(bindings);
  }

  private refuseChanged(symbol: TS.Symbol): void {
    const write = this.changes.writeTo(symbol);
    if (write) refuse(write, `a write to ${quoted(write)}, which could change \`${symbol.name}\``);
  }

  private refuseForeign(declaration: TS.Node | undefined, use: TS.Node): asserts declaration {
    const file = declaration?.getSourceFile();
    const isOurs =
      file &&
      this.bindings.files.includes(file) &&
      !(ts.getCombinedModifierFlags(declaration as TS.Declaration) & ts.ModifierFlags.Ambient);
    if (!isOurs) refuse(use, `${quoted(use)}, whose source is not among the port's files`);
    if (isCommonJs(file)) refuse(declaration!, 'a CommonJS module');
    // Unlike a module's exports, a namespace's are properties that anything could write.
    for (let at = declaration!.parent; at; at = at.parent) {
      const owner =
        ts.isModuleDeclaration(at) && ts.isIdentifier(at.name) && this.bindings.symbolOf(at.name);
      if (owner) this.refuseChanged(owner);
    }
  }

  private sourceOf(symbol: TS.Symbol, use: TS.Node): Source {
    const bodies = (symbol.declarations ?? []).filter(
      (one) => ts.isFunctionDeclaration(one) && one.body,
    );
    const declaration = bodies.at(-1) ?? symbol.valueDeclaration;
    this.refuseForeign(declaration, use);
    const name = ts.getNameOfDeclaration(declaration)?.getText() ?? symbol.name;
    if (this.bindings.isRedeclared(name, declaration)) {
      refuse(declaration, `\`${name}\`, which is declared twice`);
    }
    const [write] = this.bindings.writesTo(symbol);
    if (write) refuse(write, `\`${symbol.name}\`, which is mutable state outside the function`);
    if (ts.isFunctionDeclaration(declaration) && bodies.length === 1) return declaration;
    const given = ts.isExportAssignment(declaration)
      ? declaration.expression
      : ts.isVariableDeclaration(declaration) && declaration.initializer;
    if (!given) {
      refuse(use, ts.isClassDeclaration(declaration) ? 'a class' : `${quoted(use)} as a value`);
    }
    if (ts.isVariableDeclaration(declaration) && !(declaration.parent.flags & ts.NodeFlags.Const)) {
      refuse(use, `\`${symbol.name}\`, which is mutable state outside the function`);
    }
    if (isFunctionValue(unwrapped(given))) return unwrapped(given);
    if (!ts.isVariableDeclaration(declaration)) {
      refuse(declaration, 'a default export that is no function');
    }
    return given;
  }

  private readonly global = (symbol: TS.Symbol, use: TS.Node): Global => {
    const source = this.sourceOf(symbol, use);
    const alias = this.aliased(source);
    return alias ? this.global(alias, source) : this.named(symbol.name, source);
  };

  /** For `const f = g`, where `g` is a function. */
  private aliased(source: Source): TS.Symbol | undefined {
    const symbol = ts.isFunctionDeclaration(source) ? undefined : this.bindings.symbolOf(source);
    return symbol && symbol.flags & ts.SymbolFlags.Function ? symbol : undefined;
  }

  private named(wanted: string, source: Source): Global {
    if (!this.globals.has(source)) {
      const isFunction = ts.isFunctionDeclaration(source) || isFunctionValue(source);
      const arity = isFunction ? source.parameters.length : 0;
      const global = { text: `Ts.${this.names.fresh(wanted)}`, arity, isFunction };
      this.globals.set(source, global);
      this.waiting.push([global, source]);
    }
    return this.globals.get(source)!;
  }

  private readonly enumMember = (member: TS.EnumMember, use: TS.Node): string | number => {
    this.refuseForeign(member.parent, use);
    this.refuseChanged(this.bindings.symbolOf(member.parent.name)!);
    return (
      this.bindings.checker.getConstantValue(member) ??
      refuse(member, 'a computed member of an enum')
    );
  };

  /** In a circle of imports, a constant may be worked out before another file's has its value. */
  private refuseEarly(source: TS.Expression): void {
    const file = source.getSourceFile();
    if (!this.circular.has(file.fileName)) return;
    const early = [...codeIn(source)].find((node) => {
      const declaration =
        this.bindings.isUse(node) && this.bindings.symbolOf(node)?.valueDeclaration;
      return ts.isCallExpression(node) || (declaration && declaration.getSourceFile() !== file);
    });
    if (early) refuse(early, 'a constant that is worked out in a circle of imports');
  }

  private bodyOf(context: Context, source: Source): Body {
    const { tampering } = this.changes;
    if (tampering) refuse(tampering, `${quoted(tampering)} in a way that could change a built-in`);
    if (ts.isFunctionDeclaration(source) || isFunctionValue(source)) {
      return functionBody(context, source);
    }
    this.refuseEarly(source);
    const lines = context.block(() => {
      const { text, isAction } = context.expression(source);
      context.emit(isAction ? text : `return ${text}`);
    });
    // Last, since what a constant is made of is the plainer reason to refuse it.
    this.refuseChanged(
      this.bindings.symbolOf((source.parent as TS.VariableDeclaration).name as TS.Identifier)!,
    );
    return { parameters: [], lines };
  }

  private translate({ text: name, arity }: Global, source: Source): Definition {
    const { global, enumMember } = this;
    const context = new Context(this.bindings, { expression, lambda, global, enumMember });
    const known = { name, arity, ...placeOf(source), hazards: context.hazards };
    try {
      const body = this.bodyOf(context, source);
      const lines = [`def ${name}${signature(body)} := do`, ...indented(body.lines)];
      return { ...known, lines, calls: [...context.calls] };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return {
        ...known,
        lines: [],
        calls: [],
        obstacle: { what: error.what, ...placeOf(error.node) },
      };
    }
  }

  /**
   * Translates a function or a constant with all that it uses, and gives its name in Lean.
   * @throws Refusal if `source` stands for neither.
   */
  add(wanted: string, source: TS.Symbol | TS.Expression, use: TS.Node): string {
    const { text } = 'kind' in source ? this.named(wanted, source) : this.global(source, use);
    for (let next; (next = this.waiting.shift());) {
      this.definitions.set(next[0].text, this.translate(...next));
    }
    return text;
  }
}

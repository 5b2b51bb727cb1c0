/** The functions and constants at the top level of the user's files, each read once. */
import { ts, type TS } from '../../../typescript/compiler.js';
import { checkOwnership } from '../../tree/ownership.js';
import type { Code, Definition } from '../../tree/tree.js';
import type { Bindings } from '../source/bindings.js';
import { orObstacle, placeOf, quoted, refuse } from '../source/refusal.js';
import { functionOf, type Member, type PlainFunction } from '../source/syntax.js';
import { Context, type Reference } from './context.js';
import { expression } from './expressions/expressions.js';
import { code, takesThis } from './statements/functions.js';

/** What a definition was read from, and what it takes for granted outside itself. */
export interface Source {
  /** A function, or the expression that gives a constant its value. */
  readonly node: PlainFunction | Member | TS.Expression;
  /** The name that it is declared with. A function that stands in a config has none. */
  readonly symbol?: TS.Symbol;
  references: readonly Reference[];
  builtIns: ReadonlySet<string>;
}

const UNREAD: Code = { parameters: [], body: [], isConcise: false };

function isFunction(node: Source['node']): node is PlainFunction | Member {
  return ts.isFunctionLike(node);
}

const isTop = ({ parent }: TS.Node): boolean => ts.isSourceFile(parent) || ts.isModuleBlock(parent);

export class Reader {
  readonly sources = new Map<Definition, Source>();
  private readonly known = new Map<TS.Node, Definition>();
  private readonly waiting: Definition[] = [];

  constructor(private readonly bindings: Bindings) {}

  private nodeOf(symbol: TS.Symbol, use: TS.Node): Source['node'] {
    const bodies = (symbol.declarations ?? []).filter(
      (one) => ts.isFunctionDeclaration(one) && one.body,
    );
    const declaration = this.bindings.refuseForeign(bodies.at(-1) ?? symbol.valueDeclaration, use);
    const name = ts.getNameOfDeclaration(declaration)?.getText() ?? symbol.name;
    if (bodies.length > 1 || this.bindings.isRedeclared(name, declaration)) {
      refuse(declaration, `\`${name}\`, which is declared twice`);
    }
    const isVariable = ts.isVariableDeclaration(declaration);
    const isAtTop =
      isVariable &&
      ts.isVariableStatement(declaration.parent.parent) &&
      isTop(declaration.parent.parent);
    if (isVariable && (!isAtTop || this.bindings.writesTo(symbol).length > 0)) {
      refuse(use, `\`${name}\`, which is mutable state outside the function`, 'make it a `const`');
    }
    const found = functionOf(declaration) ?? (isVariable ? declaration.initializer : undefined);
    if (found) return found;
    if (ts.isExportAssignment(declaration)) {
      refuse(declaration, 'a default export that is no function');
    }
    return refuse(use, `${quoted(use)} as a value`);
  }

  /** `seen` are the aliases on the way, as in `const f = g`. */
  private named(symbol: TS.Symbol, use: TS.Node, seen: readonly TS.Symbol[] = []): Definition {
    const node = this.nodeOf(symbol, use);
    const alias = isFunction(node) ? undefined : this.bindings.symbolOf(node);
    if (alias && seen.includes(alias)) refuse(node, `${quoted(node)} before it has a value`);
    const target = alias && orObstacle(() => this.named(alias, node, [...seen, symbol]));
    const isAlias = target && 'code' in target && !target.isConstant;
    return isAlias ? target : this.queued(symbol.name, node, symbol);
  }

  private queued(name: string, node: Source['node'], symbol?: TS.Symbol): Definition {
    if (!this.known.has(node)) {
      const definition: Definition = {
        name,
        ...placeOf(node),
        isConstant: !isFunction(node),
        arity: isFunction(node) ? node.parameters.length + Number(takesThis(node)) : 0,
        code: UNREAD,
        loaded: [],
        assumptions: [],
      };
      this.known.set(node, definition);
      this.sources.set(definition, { node, symbol, references: [], builtIns: new Set() });
      this.waiting.push(definition);
    }
    return this.known.get(node)!;
  }

  private read(definition: Definition): void {
    const source = this.sources.get(definition)!;
    const { node } = source;
    const context = new Context(this.bindings, {
      expression,
      code,
      definition: (symbol, use) => this.named(symbol, use),
      member: (member) =>
        this.queued(
          `${(member.parent as TS.ClassDeclaration).name!.text}.${member.name?.getText() ?? 'new'}`,
          member,
        ),
    });
    const found = orObstacle((): Code => {
      if (isFunction(node)) return code(context, node);
      const body = context.block(() =>
        context.emit(node, { kind: 'return', value: context.expression(node) }),
      );
      return { parameters: [], body, isConcise: true };
    });
    if (!('body' in found)) return void (definition.obstacle = found);
    definition.code = found;
    source.references = context.references;
    source.builtIns = context.builtIns;
  }

  /**
   * Reads what a name stands for, or a function that has none, with all that it uses.
   * @throws Refusal if the name is of neither a function nor a constant.
   */
  add(wanted: string, source: TS.Symbol | PlainFunction, use: TS.Node): Definition {
    const found = 'kind' in source ? this.queued(wanted, source) : this.named(source, use);
    for (const next of this.waiting) this.read(next);
    checkOwnership(this.waiting.splice(0));
    return found;
  }
}

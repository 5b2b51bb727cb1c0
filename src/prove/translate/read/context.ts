/** What is known while one top-level definition is read. */
import type { TS } from '../../../typescript/compiler.js';
import type {
  Action,
  Block,
  Code,
  Definition,
  Expression,
  Form,
  Operator,
  Primitive,
  Statement,
  Variable,
} from '../../tree/tree.js';
import type { Bindings } from '../source/bindings.js';
import { originOf, refuse } from '../source/refusal.js';
import { functionAround, type PlainFunction } from '../source/syntax.js';

export interface Local {
  readonly variable: Variable;
  /** If it is a function. */
  readonly arity?: number;
}

/** What a definition takes a name outside itself to stand for. The loaded port has to bear that out. */
export interface Reference {
  readonly node: TS.Expression;
  readonly symbol: TS.Symbol;
  readonly meaning: Definition | 'an error class' | { readonly member: string | number };
}

/** Expressions hold functions and functions hold expressions, so each reaches the other through this. */
export interface Readers {
  readonly expression: (context: Context, node: TS.Expression) => Expression;
  readonly code: (context: Context, node: PlainFunction) => Code;
  /** Something at the top level, which is read in its turn. */
  readonly definition: (symbol: TS.Symbol, use: TS.Node) => Definition;
}

export function at(node: TS.Node, form: Form): Expression {
  return { ...form, origin: originOf(node) };
}

export function operation(node: TS.Node, name: Operator, ...operands: Expression[]): Expression {
  return at(node, { kind: 'operation', name, operands });
}

export function primitive(node: TS.Node, value: Primitive): Expression {
  return at(node, { kind: 'primitive', value });
}

export function valueOf(node: TS.Node, variable: Variable): Expression {
  return at(node, { kind: 'variable', variable });
}

export class Context {
  readonly references: Reference[] = [];
  /** Those that it calls, by their paths, such as `Math.abs`. */
  readonly builtIns = new Set<string>();
  /** Parts of an optional chain that are in a variable already. */
  readonly known = new Map<TS.Node, Variable>();
  /** How many statements have been read. */
  count = 0;
  private locals = new Map<TS.Symbol, Local>();
  private statements: Statement[] = [];

  constructor(
    readonly bindings: Bindings,
    private readonly readers: Readers,
  ) {}

  expression(node: TS.Expression): Expression {
    const known = this.known.get(node);
    return known ? valueOf(node, known) : this.readers.expression(this, node);
  }

  code(node: PlainFunction): Code {
    return this.readers.code(this, node);
  }

  global(symbol: TS.Symbol, node: TS.Expression): Definition {
    const meaning = this.readers.definition(symbol, node);
    this.references.push({ node, symbol, meaning });
    return meaning;
  }

  emit(node: TS.Node, action: Action): void {
    this.statements.push({ ...action, origin: originOf(node) });
  }

  /** The statements that `read` emits. What it declares is forgotten afterwards. */
  block(read: () => void): Block {
    const { statements, locals } = this;
    const own: Statement[] = (this.statements = []);
    this.locals = new Map(locals);
    try {
      read();
      return own;
    } finally {
      Object.assign(this, { statements, locals });
    }
  }

  /** What has been emitted of the block that is being read. */
  get sofar(): Block {
    return this.statements;
  }

  /** Puts a value in a new variable. */
  keep(node: TS.Node, name: string, value: Expression): Variable {
    const variable = { name };
    this.emit(node, { kind: 'declare', variable, value });
    return variable;
  }

  declare(name: TS.Identifier, local: Local): void {
    if (this.bindings.isRedeclared(name.text, name.parent)) {
      refuse(name, `\`${name.text}\`, which is declared twice`);
    }
    this.locals.set(this.bindings.symbolOf(name)!, local);
  }

  /** `undefined` if the symbol is not a variable of a function. */
  local(symbol: TS.Symbol, use: TS.Node): Local | undefined {
    const local = this.locals.get(symbol);
    if (!local && symbol.declarations?.some(functionAround)) {
      refuse(use, `\`${symbol.name}\` before it has a value`, 'declare it before it is used');
    }
    return local;
  }
}

/** What is known while one top-level definition is read. */
import type { TS } from '../../../typescript/compiler.js';
import { after, expressionOf, statementsOf } from '../../tree/effects.js';
import type { Operator } from '../../tree/operators.js';
import type {
  Action,
  Block,
  Code,
  Definition,
  Expression,
  Form,
  Primitive,
  Statement,
  Variable,
} from '../../tree/tree.js';
import type { Bindings } from '../source/bindings.js';
import { originOf, refuse } from '../source/refusal.js';
import { functionAround, type Member, type PlainFunction } from '../source/syntax.js';

export interface Local {
  readonly variable: Variable;
  /** If it is a function. */
  readonly arity?: number;
}

/** What a definition takes a name outside itself to stand for. The loaded port has to bear that out. */
export interface Reference {
  readonly node: TS.Expression;
  readonly symbol: TS.Symbol;
  readonly meaning:
    | Definition
    | 'an error class'
    | { readonly member: string | number }
    | { readonly regex: string }
    /** A class that has this as its constructor, or else as the method or getter of this name. */
    | { readonly method: Definition; readonly key?: string };
}

/** Expressions hold functions and functions hold expressions, so each reaches the other through this. */
export interface Readers {
  readonly expression: (context: Context, node: TS.Expression) => Expression;
  readonly code: (context: Context, node: PlainFunction) => Code;
  /** Something at the top level, which is read in its turn. */
  readonly definition: (symbol: TS.Symbol, use: TS.Node) => Definition;
  readonly member: (node: Member) => Definition;
}

export function at(node: TS.Node, form: Form): Expression {
  return expressionOf(originOf(node), form);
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

export function listOf(node: TS.Node, values: readonly Expression[]): Expression {
  return at(node, { kind: 'array', items: values.map((value) => ({ value })) });
}

/** For a variable of ours that nothing reads afterwards. */
export function moved(node: TS.Node, variable: Variable): Expression {
  return at(node, { kind: 'variable', variable, isLastUse: true });
}

export class Context {
  readonly references: Reference[] = [];
  /** Those that it calls, by their paths, such as `Math.abs`. */
  readonly builtIns = new Set<string>();
  /** Parts of an optional chain that are in a variable already. */
  readonly known = new Map<TS.Node, Variable>();
  /** How many statements have been read. */
  count = 0;
  /** `this`, in a member of a class. */
  self: { readonly variable: Variable; readonly member: Member } | undefined;
  /** Emits what the innermost loop does between two turns. */
  betweenTurns: (() => void) | undefined;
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

  member(node: Member): Definition {
    return this.readers.member(node);
  }

  emit(node: TS.Node, action: Action): void {
    this.emitAll(statementsOf(originOf(node), action));
  }

  emitAll(block: Block): void {
    this.statements.push(...block);
  }

  /** Emits its effects, and gives what is left. */
  run({ before = [], ...rest }: Expression): Expression {
    this.emitAll(before);
    return rest;
  }

  /** Emits an expression whose value is not used. */
  drop(node: TS.Node, expression: Expression): void {
    const value = this.run(expression);
    if (value.kind === 'primitive' || value.kind === 'variable') return;
    this.emit(node, { kind: 'check', value });
  }

  /** An expression that runs what `read` emits, and then has the value that it gives. */
  withEffects(read: () => Expression): Expression {
    let value!: Expression;
    const effects = this.block(() => (value = read()));
    return after(effects, value);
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

  /** An expression for its value that can be read many times, whatever is changed meanwhile. */
  fixed(node: TS.Node, value: Expression): Expression {
    const rest = this.run(value);
    return rest.kind === 'primitive' ? rest : valueOf(node, this.keep(node, 'kept', rest));
  }

  declare(name: TS.Identifier, local: Local): void {
    if (this.bindings.isRedeclared(name.text, name.parent, true)) {
      refuse(name, `\`${name.text}\`, which is declared twice`);
    }
    this.locals.set(this.bindings.symbolOf(name)!, local);
  }

  /** Until the end of the block, the symbol stands for this variable. */
  alias(symbol: TS.Symbol, variable: Variable): void {
    this.locals.set(symbol, { variable });
  }

  knows(symbol: TS.Symbol): boolean {
    return this.locals.has(symbol);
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

/** What is known while one top-level definition is translated. */
import { ts, type TS } from '../../typescript/compiler.js';
import { Names } from '../lean-source.js';
import type { Definition, Limit } from '../translation.js';
import type { Bindings } from './source/bindings.js';
import type { Callee, Code } from './code.js';
import { placeOf, refuse } from './source/refusal.js';
import { functionAround, isFunctionValue, type PlainFunction, wrapped } from './source/syntax.js';

export interface Local {
  readonly name: string;
  readonly declaration: TS.Node;
  /** It is reassigned or pushed to. */
  readonly isMutable: boolean;
  /** If it is a function. */
  readonly arity?: number;
}

/** Something at the top level, which is translated in its turn. */
export interface Global extends Callee {
  readonly isFunction: boolean;
}

/** Expressions hold functions and functions hold expressions, so each reaches the other through this. */
export interface Translators {
  readonly expression: (context: Context, node: TS.Expression) => Code;
  readonly lambda: (context: Context, node: PlainFunction, name?: string) => Callee;
  readonly global: (symbol: TS.Symbol, use: TS.Node) => Global;
  readonly enumMember: (member: TS.EnumMember, use: TS.Node) => string | number;
}

/** A function that is an argument runs at once, so it sees a variable as that is where it stands. */
function runsAtOnce(node: TS.Node): boolean {
  return isFunctionValue(node) && ts.isCallExpression(wrapped(node).parent);
}

export class Context {
  readonly names = new Names(['Js', 'Ts', 'pure', 'true', 'false']);
  readonly calls = new Set<string>();
  readonly hazards: Definition['hazards'][number][] = [];
  /** Parts of an optional chain that are in a variable already. */
  readonly known = new Map<TS.Node, Code>();
  /** How many have been translated. */
  statements = 0;
  private locals = new Map<TS.Symbol, Local>();
  private lines: string[] = [];

  constructor(
    readonly bindings: Bindings,
    private readonly translators: Translators,
  ) {}

  expression(node: TS.Expression): Code {
    return this.known.get(node) ?? this.translators.expression(this, node);
  }

  lambda(node: PlainFunction, name?: string): Callee {
    return this.translators.lambda(this, node, name);
  }

  global(symbol: TS.Symbol, use: TS.Node): Global {
    const found = this.translators.global(symbol, use);
    this.calls.add(found.text);
    return found;
  }

  enumMember(member: TS.EnumMember, use: TS.Node): string | number {
    return this.translators.enumMember(member, use);
  }

  emit(...lines: readonly string[]): void {
    this.lines.push(...lines);
  }

  /** The lines that `translate` emits. What it declares is forgotten afterwards. */
  block(translate: () => void): string[] {
    const { lines, locals } = this;
    const own: string[] = (this.lines = []);
    this.locals = new Map(locals);
    try {
      translate();
      return own;
    } finally {
      Object.assign(this, { lines, locals });
    }
  }

  /** Puts a value in a new variable, which is to be used in the same block. */
  keep(wanted: string, { text, isAction }: Code, isMutable = false): string {
    const name = this.names.fresh(wanted);
    this.emit(`let ${isMutable ? 'mut ' : ''}${name} ${isAction ? '←' : ': Js.Value :='} ${text}`);
    return name;
  }

  declare(name: TS.Identifier, local: Omit<Local, 'declaration'>): void {
    const symbol = this.bindings.symbolOf(name)!;
    if (this.bindings.isRedeclared(name.text, name.parent)) {
      refuse(name, `\`${name.text}\`, which is declared twice`);
    }
    this.locals.set(symbol, { ...local, declaration: name.parent });
  }

  /** `undefined` if the symbol is not a variable of a function. */
  local(symbol: TS.Symbol, use: TS.Node): Local | undefined {
    const local = this.locals.get(symbol);
    if (!local) {
      const isLocal = symbol.declarations?.some(functionAround);
      return isLocal ? refuse(use, `\`${symbol.name}\` before it has a value`) : undefined;
    }
    const owner = functionAround(local.declaration);
    for (let at = functionAround(use); local.isMutable && at !== owner; at = functionAround(at!)) {
      if (!runsAtOnce(at!)) refuse(use, `a function that holds \`${symbol.name}\`, which changes`);
    }
    return local;
  }

  /** Notes an operation that may turn out to have no meaning here, so that a run can name it. */
  hazard(limit: Limit, node: TS.Node, what: string): void {
    this.hazards.push({ limit, what, ...placeOf(node) });
  }
}

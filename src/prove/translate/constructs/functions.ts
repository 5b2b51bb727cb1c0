/** A function's parameters and body, at the top level or inside another. */
import { ts, type TS } from '../../../typescript/compiler.js';
import { indented } from '../../lean-source.js';
import { type Callee, type Code, suspended } from '../code.js';
import type { Context } from '../context.js';
import { refuse } from '../source/refusal.js';
import type { PlainFunction } from '../source/syntax.js';
import { constant } from './literals.js';
import { returned, sequence } from './statements.js';
import { binder } from './variables.js';

const anyIn = (node: TS.Node): TS.Node | undefined =>
  node.kind === ts.SyntaxKind.AnyKeyword ? node : ts.forEachChild(node, anyIn);

function refuseUnusual(node: PlainFunction): void {
  if (node.asteriskToken) refuse(node, 'a generator');
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) {
    refuse(node, 'an `async` function');
  }
  const odd = node.parameters.find((one) => one.dotDotDotToken ?? one.name.getText() === 'this');
  if (odd) refuse(odd, odd.dotDotDotToken ? 'a rest parameter' : '`this`');
  const loose = anyIn(node);
  if (loose) refuse(loose, '`any`');
}

export interface Body {
  readonly parameters: readonly string[];
  readonly lines: readonly string[];
  /** If the whole of it is one expression. */
  readonly inline?: string;
}

export function functionBody(context: Context, node: PlainFunction): Body {
  refuseUnusual(node);
  const binders = node.parameters.map((parameter) => binder(context, parameter));
  let result: Code | undefined;
  const lines = context.block(() => {
    binders.forEach(({ finish }) => finish());
    const body = node.body!;
    if (!ts.isBlock(body)) returned(context, (result = context.expression(body)));
    else if (sequence(context, body.statements) === 'goes on') {
      returned(context, constant(undefined));
    }
  });
  const inline = lines.length === 1 && result ? suspended(result) : undefined;
  return { parameters: binders.map(({ name }) => name), lines, inline };
}

export function signature({ parameters }: Body): string {
  return `${parameters.length > 0 ? ` (${parameters.join(' ')} : Js.Value)` : ''} : Js Js.Value`;
}

/** One that has a name, or more than an expression, is defined before the statement that holds it. */
export function lambda(context: Context, node: PlainFunction, wanted?: string): Callee {
  const body = functionBody(context, node);
  const { parameters, inline } = body;
  const arity = parameters.length;
  if (!wanted && inline && arity > 0) {
    return { text: `(fun ${parameters.join(' ')} => ${inline})`, arity };
  }
  const name = context.names.fresh(wanted ?? 'callback');
  // With no parameter, Lean would run it at once.
  context.emit(
    `let ${name}${arity === 0 ? ' (_ : Unit)' : ''}${signature(body)} := do`,
    ...indented(body.lines),
  );
  return { text: arity === 0 ? `(${name} ())` : name, arity };
}

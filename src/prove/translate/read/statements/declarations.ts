/** Declaring a function's variables. A pattern becomes plain declarations. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Expression, Variable } from '../../../tree/tree.js';
import { refuse } from '../../source/refusal.js';
import { codeIn, functionAround, isInside, isVar } from '../../source/syntax.js';
import { at, type Context, operation, primitive, valueOf } from '../context.js';
import { takenApart } from '../expressions/assignments.js';
import { keyOf } from '../expressions/literals.js';

/** What is declared. `initializer` is its default for `undefined`. */
interface Binding {
  readonly name: TS.BindingName;
  readonly initializer?: TS.Expression;
}

const lineOf = (node: TS.Node): TS.Node =>
  ts.findAncestor(node, (one) => ts.isStatement(one) || ts.isParameter(one))!;

/** Whether a `var` has a value wherever it is used, and means there what a `let` would. */
function isLikeLet({ bindings }: Context, name: TS.Identifier): boolean {
  const symbol = bindings.symbolOf(name)!;
  const declaration = ts.findAncestor(name, ts.isVariableDeclaration)!;
  const { parent: holder } = declaration.parent;
  const isItem = ts.isForOfStatement(holder) || ts.isForInStatement(holder);
  const scope = ts.isVariableStatement(holder) ? holder.parent : isItem ? holder.statement : holder;
  return (
    symbol.declarations?.length === 1 &&
    (isItem || !!declaration.initializer) &&
    (!ts.isVariableStatement(holder) || ts.isBlock(scope)) &&
    bindings.usesOf(symbol).every((use) => use.pos >= declaration.end && isInside(use, scope))
  );
}

/** Any other `var` is `undefined` from the start of its function. */
export function hoistVars(context: Context, node: TS.FunctionLikeDeclaration): void {
  for (const name of [...codeIn(node.body!)].filter(ts.isIdentifier)) {
    const isDeclared = (name.parent as TS.NamedDeclaration).name === name && isVar(name.parent);
    if (!isDeclared || functionAround(name) !== node || isLikeLet(context, name)) continue;
    if (context.knows(context.bindings.symbolOf(name)!)) continue;
    context.declare(name, { variable: context.keep(name, name.text, primitive(name, undefined)) });
  }
}

/** The variable that a `var` was given at the start of its function. */
export function hoistedAs(context: Context, name: TS.BindingName): Variable | undefined {
  const symbol = ts.isIdentifier(name) && isVar(name.parent) && context.bindings.symbolOf(name);
  const local = symbol && context.knows(symbol) ? context.local(symbol, name) : undefined;
  if (local && context.bindings.isRedeclared(name.getText(), name.parent, true)) {
    refuse(name, `\`${name.getText()}\`, which is declared twice`);
  }
  return local?.variable;
}

function bindObject(context: Context, pattern: TS.ObjectBindingPattern, value: Expression): void {
  const object = context.keep(lineOf(pattern), 'object', operation(pattern, 'present', value));
  const keys: string[] = [];
  for (const element of pattern.elements) {
    const owner = valueOf(element, object);
    if (element.dotDotDotToken) {
      bind(context, element, at(element, { kind: 'without', owner, keys }));
      continue;
    }
    const key =
      keyOf(context, element.propertyName ?? (element.name as TS.Identifier)) ??
      refuse(element, 'a computed key in a pattern');
    keys.push(key);
    bind(context, element, at(element, { kind: 'get', owner, key }));
  }
}

/** Declares a name, or the names of a pattern. */
export function bind(context: Context, { name, initializer }: Binding, given: Expression): void {
  const right = initializer && context.expression(initializer);
  const value = right ? at(name, { kind: 'lazy', name: 'orDefault', left: given, right }) : given;
  if (ts.isIdentifier(name)) {
    const variable = hoistedAs(context, name);
    if (variable) return context.emit(lineOf(name), { kind: 'assign', variable, value });
    return context.declare(name, { variable: context.keep(lineOf(name), name.text, value) });
  }
  if (ts.isObjectBindingPattern(name)) return bindObject(context, name, value);
  const itemAt = takenApart(context, name, value);
  for (const [place, element] of name.elements.entries()) {
    if (ts.isOmittedExpression(element)) continue;
    bind(context, element, itemAt(place, !!element.dotDotDotToken));
  }
}

/** The variable that gets an argument or a loop's item, bound to what the user wrote for it. */
export function receive(context: Context, binding: Binding): Variable {
  const { name, initializer } = binding;
  const variable = { name: ts.isIdentifier(name) ? name.text : 'given' };
  const isDirect = ts.isIdentifier(name) && !initializer && !hoistedAs(context, name);
  if (isDirect) context.declare(name, { variable });
  else bind(context, binding, valueOf(name, variable));
  return variable;
}

/** Finds a `where` or an adapter in the text of a config, where that can be told without running it. */
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Bindings } from './bindings.js';
import { refuse } from './refusal.js';
import { unwrapped } from './syntax.js';

const COMPUTED = 'a config that is put together by code';

function isDefineConfig({ checker }: Bindings, callee: TS.Expression): boolean {
  const [origin] = checker.getSymbolAtLocation(callee)?.declarations ?? [];
  if (!origin || !ts.isImportSpecifier(origin)) return false;
  const from = origin.parent.parent.parent.moduleSpecifier.getText().slice(1, -1);
  return (
    from === 'godel-mirror/config' && (origin.propertyName ?? origin.name).text === 'defineConfig'
  );
}

/** The literal that an expression stands for. A constant that is used elsewhere too might be changed. */
function literalOf(bindings: Bindings, expression: TS.Expression): TS.Expression {
  const node = unwrapped(expression);
  if (ts.isCallExpression(node) && isDefineConfig(bindings, node.expression) && node.arguments[0]) {
    return literalOf(bindings, node.arguments[0]);
  }
  const symbol = bindings.symbolOf(node);
  const declaration = symbol?.valueDeclaration;
  const isConstant =
    declaration && ts.isVariableDeclaration(declaration) && bindings.usesOf(symbol).length === 1;
  return isConstant && declaration.initializer
    ? literalOf(bindings, declaration.initializer)
    : node;
}

function partOf(bindings: Bindings, whole: TS.Expression, key: string | number): TS.Expression {
  const node = literalOf(bindings, whole);
  if (ts.isArrayLiteralExpression(node) && typeof key === 'number') {
    const isPlain = !node.elements.slice(0, key + 1).some(ts.isSpreadElement);
    return (isPlain && node.elements[key]) || refuse(node, COMPUTED);
  }
  if (!ts.isObjectLiteralExpression(node)) refuse(node, COMPUTED);
  // The last that may have this key is the one that counts.
  const found = node.properties.findLast(
    ({ name }) => !name || ts.isComputedPropertyName(name) || name.text === key,
  );
  if (found && ts.isShorthandPropertyAssignment(found)) return found.name;
  if (found && ts.isMethodDeclaration(found)) {
    refuse(found, 'a method, where an arrow function would do');
  }
  const isPlain = found && ts.isPropertyAssignment(found) && !ts.isComputedPropertyName(found.name);
  return isPlain ? found.initializer : refuse(found ?? node, COMPUTED);
}

/** What the config's default export has at this path. @throws Refusal */
export function configCode(
  bindings: Bindings,
  file: TS.SourceFile,
  path: readonly (string | number)[],
): TS.Expression {
  const root = file.statements.find(ts.isExportAssignment)?.expression ?? refuse(file, COMPUTED);
  return unwrapped(path.reduce((whole: TS.Expression, key) => partOf(bindings, whole, key), root));
}

/** What the user's own files say beyond their types, for the messages about those types. */
import { ts, type TS } from '../compiler.js';

function ownFiles(program: TS.Program): TS.SourceFile[] {
  return program.getSourceFiles().filter(({ fileName }) => !fileName.includes('/node_modules/'));
}

/** The names in every `a.name` and `{ name } = a`. */
export function propertiesRead(program: TS.Program): Set<string> {
  const names = new Set<string>();
  const visit = (node: TS.Node): void => {
    const name = ts.isPropertyAccessExpression(node)
      ? node.name
      : ts.isBindingElement(node) && (node.propertyName ?? node.name);
    if (name && ts.isIdentifier(name)) names.add(name.text);
    ts.forEachChild(node, visit);
  };
  ownFiles(program).forEach(visit);
  return names;
}

/** The imports that lead nowhere. If some of them bind `name`, only those. */
export function lostImports(program: TS.Program, name: string | undefined): string[] {
  const checker = program.getTypeChecker();
  const lost = ownFiles(program)
    .flatMap(({ statements }) => statements.filter(ts.isImportDeclaration))
    .filter((one) => one.importClause && !checker.getSymbolAtLocation(one.moduleSpecifier));
  const binding = lost.filter((one) =>
    one
      .importClause!.getText()
      .split(/[^\w$]+/)
      .includes(name!),
  );
  const specifiers = (binding.length > 0 ? binding : lost).map((one) =>
    one.moduleSpecifier.getText(),
  );
  return [...new Set(specifiers)];
}

/** Which functions and values of the user's files each function refers to, and the words in it. */
import { resolve } from 'node:path';
import { ts, type TS } from '../compiler.js';
import type { Region, SourceWords } from './probes.js';

export type FunctionNode = TS.FunctionLikeDeclaration & { readonly body: TS.ConciseBody };

export function isFunction(node: TS.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;
}

/** Nothing in it runs. The `extends` of a class counts as a type, and may hold code. */
export function isInert(node: TS.Node): boolean {
  return (
    (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isImportDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isEnumDeclaration(node)
  );
}

function isRegion(node: TS.Node, isInFunction: boolean): boolean {
  if (isFunction(node)) return true;
  return (
    !isInFunction &&
    (ts.isVariableDeclaration(node) ||
      ts.isPropertyAssignment(node) ||
      ts.isShorthandPropertyAssignment(node) ||
      ts.isPropertyDeclaration(node) ||
      ts.isExportAssignment(node))
  );
}

function noteWord(node: TS.Node, words: SourceWords): void {
  if (ts.isNumericLiteral(node)) words.numbers.push(String(Number(node.text)));
  else if (ts.isBigIntLiteral(node)) words.numbers.push(String(BigInt(node.text.slice(0, -1))));
  else if (ts.isRegularExpressionLiteral(node)) words.patterns.push(node.text);
  else if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) {
    words.strings.push(node.text);
  }
}

/** The names that a file declares or imports outside its functions. No others can be a region's. */
function outerNames(file: TS.SourceFile): Set<string> {
  const names = new Set<string>();
  const visit = (node: TS.Node): void => {
    const { name } = node as TS.NamedDeclaration;
    if (name && ts.isIdentifier(name)) names.add(name.text);
    if (!isFunction(node) && !ts.isObjectLiteralExpression(node)) ts.forEachChild(node, visit);
  };
  visit(file);
  return names;
}

/** Where the regions that a name stands for start. One of a library has none. */
function declarationsOf(checker: TS.TypeChecker, name: TS.Node): [string, number][] {
  const named = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  const symbol =
    named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
  return (symbol?.declarations ?? []).flatMap((node): [string, number][] => {
    const file = node.getSourceFile();
    const isOwn =
      !file.isDeclarationFile && isRegion(node, !!ts.findAncestor(node.parent, isFunction));
    return isOwn ? [[resolve(file.fileName), node.getStart(file)]] : [];
  });
}

/** `Shop.total` refers to that one function, and `RULES.find` to all of `RULES`. */
function referentsOf(checker: TS.TypeChecker, name: TS.Identifier): [string, number][] {
  let found = declarationsOf(checker, name);
  for (let at: TS.Node = name; ts.isPropertyAccessExpression(at.parent); at = at.parent) {
    const member = declarationsOf(checker, at.parent.name);
    if (member.length > 0) found = member;
  }
  return found;
}

function isReference(node: TS.Identifier): boolean {
  const { parent } = node;
  return ts.isShorthandPropertyAssignment(parent) || (parent as TS.NamedDeclaration).name !== node;
}

/** Without a checker, a region uses only those that it holds. */
export function regionsOf(file: TS.SourceFile, path: string, checker?: TS.TypeChecker): Region[] {
  type Growing = Region & { readonly uses: [string, number][] };
  const regions: Growing[] = [];
  const names = outerNames(file);
  const visit = (node: TS.Node, around: Growing | undefined, isInFunction: boolean): void => {
    if (isInert(node)) return;
    let region = around;
    if (isRegion(node, isInFunction)) {
      const start = node.getStart(file);
      const isMethod = ts.isClassElement(node) || ts.isObjectLiteralElement(node);
      region = {
        start,
        uses: [],
        words: { numbers: [], strings: [], patterns: [] },
        isMethod: isFunction(node) && (isMethod || ts.isPropertyAssignment(node.parent)),
      };
      regions.push(region);
      around?.uses.push([resolve(path), start]);
      // The keys of a table are words too.
      if (ts.isPropertyAssignment(node) && ts.isIdentifier(node.name)) {
        around?.words.strings.push(node.name.text);
      }
    }
    if (region) noteWord(node, region.words);
    if (region && checker && ts.isIdentifier(node) && names.has(node.text) && isReference(node)) {
      region.uses.push(...referentsOf(checker, node));
    }
    ts.forEachChild(node, (child) => visit(child, region, isInFunction || isFunction(node)));
  };
  visit(file, undefined, false);
  return regions;
}

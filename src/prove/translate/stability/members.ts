/** Modules, namespaces and enums. At run time each is an object, through which its members can be reached. */
import { groupedBy } from '../../../system/collections.js';
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Bindings } from '../source/bindings.js';
import { functionOf, ownerOfThis } from '../source/syntax.js';

export class Members {
  private readonly owners: Map<TS.Symbol, (readonly [TS.Symbol, TS.Symbol])[]>;
  /** The expressions that give an owner, beside its name. */
  private readonly unnamed: Map<TS.Symbol, (readonly [TS.Symbol, TS.Node])[]>;

  constructor(private readonly bindings: Bindings) {
    const { checker, code } = bindings;
    const all = code.flatMap((node) => {
      const isNamed = ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node);
      const named = isNamed ? node.name : ts.isSourceFile(node) && node;
      return (named && bindings.resolved(checker.getSymbolAtLocation(named))) || [];
    });
    const pairs = [...new Set(all)].flatMap((owner) =>
      checker
        .getExportsOfModule(owner)
        .map((member) => [bindings.resolved(member)!, owner] as const),
    );
    this.owners = groupedBy(pairs, ([member]) => member);
    const methods = groupedBy(
      pairs,
      ([{ valueDeclaration }]) => valueDeclaration && (functionOf(valueDeclaration) as TS.Node),
    );
    const given = code.flatMap((node) => {
      const around = node.kind === ts.SyntaxKind.ThisKeyword && ownerOfThis(node);
      const owners = around ? (methods.get(around) ?? []).map(([, owner]) => owner) : [];
      const file = around && ts.isSourceFile(around) ? around : this.fileGivenBy(node);
      const module = file && checker.getSymbolAtLocation(file);
      return [...owners, ...(module ? [module] : [])].map((owner) => [owner, node] as const);
    });
    this.unnamed = groupedBy(given, ([owner]) => owner);
  }

  /** For `require('./a')`, `import('./a')`, and a file's own `exports` and `module.exports`. */
  private fileGivenBy(node: TS.Node): TS.SourceFile | undefined {
    const { files } = this.bindings;
    const isOwn = ts.isIdentifier(node)
      ? node.text === 'exports'
      : ts.isPropertyAccessExpression(node) &&
        node.name.text === 'exports' &&
        node.expression.getText() === 'module';
    if (isOwn && this.bindings.isUse(node)) return node.getSourceFile();
    if (!ts.isCallExpression(node) || !/^(?:require|import)$/.test(node.expression.getText())) {
      return undefined;
    }
    const [name] = node.arguments;
    const path =
      name && ts.isStringLiteralLike(name) && files.get(node.getSourceFile())!.files.get(name.text);
    return [...files].find(([, built]) => built.path === path)?.[0];
  }

  ownersOf(member: TS.Symbol): TS.Symbol[] {
    return (this.owners.get(member) ?? []).map(([, owner]) => owner);
  }

  unnamedUsesOf(owner: TS.Symbol): TS.Node[] {
    return (this.unnamed.get(owner) ?? []).map(([, node]) => node);
  }
}

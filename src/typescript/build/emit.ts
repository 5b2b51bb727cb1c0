/** One file's code, as `tsc` builds it but for the few forms that need our loader. */
import type { BuiltModule, Witnessed } from '../build.js';
import { ts, type TS } from '../compiler.js';
import { Instrumenter } from '../probes/instrument.js';
import type { Probes } from '../probes/probes.js';
import { regionsOf } from '../probes/regions.js';
import { RUNTIME } from '../runtime-names.js';
import { witnessing } from './witnesses.js';

export type Emitted = Pick<BuiltModule, 'code' | 'error' | 'awaits' | 'probes'>;

export interface EmitOptions {
  /** Its imports run first, as an ES module's do. */
  readonly hoistsImports: boolean;
  /** For a file that is to have probes too: the program that can tell what its names refer to. */
  readonly probing?: TS.Program;
  readonly witnessed?: Witnessed[string];
}

type Builder = (transformers: TS.CustomTransformers) => {
  code: string;
  errors: readonly TS.Diagnostic[];
};

function rewriting(change: (node: TS.Node) => TS.Node): TS.TransformerFactory<TS.SourceFile> {
  return (context) => {
    const visit = (node: TS.Node): TS.Node => change(ts.visitEachChild(node, visit, context));
    return (file) => ts.visitEachChild(file, visit, context);
  };
}

function calling(name: string, node: TS.CallExpression): TS.Expression {
  const callee = ts.factory.createIdentifier(name);
  return ts.factory.updateCallExpression(node, callee, undefined, node.arguments);
}

function withoutModuleSyntax(node: TS.Node): TS.Node {
  if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) {
    return ts.factory.createIdentifier(RUNTIME.meta);
  }
  const isImport =
    ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isImport ? calling(RUNTIME.import, node) : node;
}

/** Each `require` that the compiler wrote for an import may have to wait, as for an ES module. */
function yieldingImports(node: TS.Node): TS.Node {
  if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return node;
  if (node.expression.text !== 'require' || node.expression.pos >= 0) return node;
  const star = ts.factory.createToken(ts.SyntaxKind.AsteriskToken);
  return ts.factory.createParenthesizedExpression(
    ts.factory.createYieldExpression(star, calling(RUNTIME.require, node)),
  );
}

/** An ES module's imports run before its own code, wherever they stand. Directives stay first. */
const importsFirst: TS.TransformerFactory<TS.SourceFile> = () => (file) => {
  const rankOf = (node: TS.Statement): number => {
    if (ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression)) return 0;
    const isImport =
      ts.isImportDeclaration(node) || (ts.isExportDeclaration(node) && node.moduleSpecifier);
    return isImport ? 1 : 2;
  };
  const sorted = file.statements.toSorted((a, b) => rankOf(a) - rankOf(b));
  const isInOrder = sorted.every((node, index) => node === file.statements[index]);
  return isInOrder || !ts.isExternalModule(file) ? file : ts.factory.updateSourceFile(file, sorted);
};

function awaitsIn(node: TS.Node): boolean {
  if (ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier)) return true;
  return !ts.isFunctionLike(node) && !!ts.forEachChild(node, awaitsIn);
}

function errorText({ file, start = 0, messageText }: TS.Diagnostic, path: string): string {
  const { line = 0, character = 0 } = file?.getLineAndCharacterOfPosition(start) ?? {};
  return `${path}:${line + 1}:${character + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
}

function emitOnce(
  path: string,
  build: Builder,
  first: readonly TS.TransformerFactory<TS.SourceFile>[] = [],
): Emitted & { source?: TS.SourceFile } {
  let source: TS.SourceFile | undefined;
  const noteSource = () => (file: TS.SourceFile) => (source = file);
  const { code, errors } = build({
    before: [noteSource, ...first, rewriting(withoutModuleSyntax)],
    after: [rewriting(yieldingImports)],
  });
  const error = errors[0] && errorText(errors[0], path);
  const awaits = !!source && awaitsIn(source);
  return { code: code.replace(/^#!.*/, ''), error, awaits, source };
}

function probesFor(
  path: string,
  source: TS.SourceFile,
  program: TS.Program,
  build: Builder,
): Probes {
  try {
    const instrumenter = new Instrumenter();
    const { code } = emitOnce(path, build, [instrumenter.transformer]);
    const typed = program.getSourceFile(path);
    const regions = regionsOf(typed ?? source, path, typed && program.getTypeChecker());
    return { code, regions, branches: instrumenter.branches, sites: instrumenter.sites };
  } catch (error) {
    // The port can still be compared. Only the copy with probes fails, and says why.
    const message = `we could not put probes into ${path}: ${String(error).split('\n')[0]}`;
    return {
      code: `throw new Error(${JSON.stringify(message)});`,
      regions: [],
      branches: [],
      sites: 0,
    };
  }
}

function emitted(path: string, options: EmitOptions, emit: Builder): Emitted {
  const { hoistsImports, probing, witnessed } = options;
  const build: Builder = ({ before = [], after }) =>
    emit({ before: hoistsImports ? [...before, importsFirst] : before, after });
  const { source, ...plain } = emitOnce(path, build, witnessed && [witnessing(witnessed)]);
  if (!probing || !source || plain.error) return plain;
  return { ...plain, probes: probesFor(path, source, probing, build) };
}

/** With the program's types, which settle `const enum`s and which imports are only types. */
export function emitInProgram(
  program: TS.Program,
  file: TS.SourceFile,
  options: EmitOptions,
): Emitted {
  return emitted(file.fileName, options, (transformers) => {
    let code = '';
    program.emit(file, (_, text) => (code = text), undefined, false, transformers);
    return { code, errors: program.getSyntacticDiagnostics(file) };
  });
}

/** For a file with other options than the program's. */
export function emitAlone(
  path: string,
  text: string,
  compilerOptions: TS.CompilerOptions,
  options: EmitOptions,
): Emitted {
  // The compiler would keep the imports of a file that is named as an ES module.
  const fileName = path.replace(/\.[cm]([jt]s)$/, '.$1');
  return emitted(path, options, (transformers) => {
    const settings = { fileName, compilerOptions, transformers, reportDiagnostics: true };
    const { outputText: code, diagnostics = [] } = ts.transpileModule(text, settings);
    return { code, errors: diagnostics.filter(({ file }) => file) };
  });
}

/** The specifiers that built code names outright, whether it imports them at once or later. */
export function specifiersIn(code: string): string[] {
  const plain = code.replaceAll(RUNTIME.require, 'require').replaceAll(RUNTIME.import, 'import');
  return ts.preProcessFile(plain, true, true).importedFiles.map(({ fileName }) => fileName);
}

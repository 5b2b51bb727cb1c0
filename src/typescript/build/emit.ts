/** One file's code, as `tsc` builds it but for the few forms that need our loader. */
import { type BuiltModule, RUNTIME } from '../build.js';
import { ts, type TS } from '../compiler.js';
import { Instrumenter } from '../probes/instrument.js';
import type { Probes } from '../probes/probes.js';
import { regionsOf } from '../probes/regions.js';

export type Emitted = Pick<BuiltModule, 'code' | 'error' | 'imports' | 'awaits' | 'probes'>;

/** For a file that is to have probes too: the program that can tell what its names refer to. */
export type Probing = TS.Program | undefined;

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

function calling(name: string, node: TS.CallExpression): TS.Node {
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
  const imports: string[] = [];
  let source: TS.SourceFile | undefined;
  const noteSource = () => (file: TS.SourceFile) => (source = file);
  // The compiler's own calls get another name, since a module may declare a `require` itself.
  const renameRequire = (node: TS.Node): TS.Node => {
    if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return node;
    if (node.expression.text !== 'require' || node.expression.pos >= 0) return node;
    imports.push((node.arguments[0] as TS.StringLiteral).text);
    return calling(RUNTIME.require, node);
  };
  const { code, errors } = build({
    before: [noteSource, ...first, rewriting(withoutModuleSyntax)],
    after: [rewriting(renameRequire)],
  });
  const error = errors[0] && errorText(errors[0], path);
  const awaits = !!source && awaitsIn(source);
  return { code: code.replace(/^#!.*/, ''), error, imports, awaits, source };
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

function emitted(path: string, probing: Probing, build: Builder): Emitted {
  const { source, ...plain } = emitOnce(path, build);
  if (!probing || !source || plain.error) return plain;
  return { ...plain, probes: probesFor(path, source, probing, build) };
}

/** With the program's types, which settle `const enum`s and which imports are only types. */
export function emitInProgram(program: TS.Program, file: TS.SourceFile, probing: Probing): Emitted {
  return emitted(file.fileName, probing, (transformers) => {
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
  probing: Probing,
): Emitted {
  // The compiler would keep the imports of a file that is named as an ES module.
  const fileName = path.replace(/\.[cm]([jt]s)$/, '.$1');
  return emitted(path, probing, (transformers) => {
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

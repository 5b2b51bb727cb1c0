// An ESLint rule: no two files or folders that lie side by side import one another, at any depth.
// The published rules know only files, and let a cycle through when it imports only types.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

function sourceOf(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));
  return existsSync(path) ? path : undefined;
}

const known = new Map();

/** What a file imports, or all the files in a folder do. */
function importsOf(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return readdirSync(path).flatMap((name) => importsOf(join(path, name)));
  if (!stats || !path.endsWith('.ts')) return [];
  if (known.get(path)?.time !== stats.mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(path, 'utf8'));
    const imports = importedFiles.flatMap(({ fileName }) => sourceOf(path, fileName) ?? []);
    known.set(path, { time: stats.mtimeMs, imports });
  }
  return known.get(path).imports;
}

/** The file or folder directly in `parent` that holds a path, if any does. */
function childOf(parent, path) {
  const [name] = relative(parent, path).split(sep);
  return name === '..' ? undefined : join(parent, name);
}

/** The shortest chain of imports from the imported file's side back to the importer's. */
function chainBack(importer, imported) {
  let parent = dirname(importer);
  while (!childOf(parent, imported)) parent = dirname(parent);
  const [goal, start] = [importer, imported].map((path) => childOf(parent, path));
  const chains = new Map([[start, [start]]]);
  for (const [sibling, chain] of chains) {
    if (sibling === goal) return chain;
    for (const next of importsOf(sibling).map((path) => childOf(parent, path))) {
      if (next && !chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return undefined;
}

export default {
  meta: { type: 'problem', messages: { cycle: 'This import closes a cycle: {{chain}}.' } },
  create(context) {
    const check = ({ source }) => {
      const imported =
        typeof source?.value === 'string' && sourceOf(context.filename, source.value);
      const paths = imported && chainBack(context.filename, imported);
      if (!paths) return;
      const chain = paths.map((path) => relative(context.cwd, path)).join(' → ');
      context.report({ node: source, messageId: 'cycle', data: { chain } });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check,
    };
  },
};

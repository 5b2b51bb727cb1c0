// An ESLint rule. The published ones let a cycle through when it imports only types.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

function sourceOf(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));
  return existsSync(path) ? path : undefined;
}

const known = new Map();

function importsOf(path) {
  const text = readFileSync(path, 'utf8');
  if (!known.has(text)) known.set(text, ts.preProcessFile(text).importedFiles);
  return known.get(text).flatMap(({ fileName }) => sourceOf(path, fileName) ?? []);
}

/** The shortest chain of imports from `start` to `goal`. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [path, chain] of chains) {
    if (path === goal) return chain;
    for (const next of importsOf(path)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export default {
  meta: { type: 'problem', messages: { cycle: 'This import closes a cycle: {{chain}}.' } },
  create(context) {
    const check = ({ source }) => {
      const start = typeof source?.value === 'string' && sourceOf(context.filename, source.value);
      const files = start && chainBetween(start, context.filename);
      if (!files) return;
      const chain = files.map((path) => relative(context.cwd, path)).join(' → ');
      context.report({ node: source, messageId: 'cycle', data: { chain } });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check,
    };
  },
};

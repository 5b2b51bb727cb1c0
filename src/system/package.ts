import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// The bundles and the sources lie at different depths.
function findRoot(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return isRoot ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A path inside this package, wherever it is installed. */
export function packagePath(...parts: string[]): string {
  return join(ROOT, ...parts);
}

export function packageVersion(): string {
  const manifest = readFileSync(packagePath('package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** What a cached result of our own TypeScript rests on. A bundle's name holds the hash of its content. */
export function codeVersion(): string[] {
  const bundles = readdirSync(packagePath('dist')).filter((name) => name.endsWith('.js'));
  return [process.version, readFileSync(packagePath('dist/host.js'), 'utf8'), ...bundles.sort()];
}

/** Whether this is a checkout, whose files are ours to rewrite, and not an installed copy. */
export function isCheckout(): boolean {
  return existsSync(packagePath('tsconfig.json'));
}

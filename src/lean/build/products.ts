/** Finds what native Lean has built outside our scratch folders, and tells when it has changed. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf, sha256 } from '../../system/hash.js';
import { rootOf } from '../project.js';
import { PRODUCTS } from './plan.js';

/** Where Lean would take a module from, less the ending, if it is there. */
export function findProducts(folders: readonly string[], name: string): string | undefined {
  const hasRoot = (folder: string): boolean =>
    ['', '.olean'].some((ending) => existsSync(join(folder, rootOf(name) + ending)));
  const folder = folders.find(hasRoot);
  return folder && existsSync(join(folder, `${name}.olean`)) ? join(folder, name) : undefined;
}

/** Lake keeps the hash of each file that it builds beside it. */
function hashOfFile(path: string): string {
  return existsSync(`${path}.hash`)
    ? readFileSync(`${path}.hash`, 'utf8')
    : sha256(readFileSync(path));
}

export function hashOfProducts(stem: string): string {
  return hashOf(
    PRODUCTS.map((ending) => (existsSync(stem + ending) ? hashOfFile(stem + ending) : '')),
  );
}

/** One hash of every built module in these folders, other than Lean's own and those that are `known`. */
export function hashOfOthers(folders: readonly string[], known: (name: string) => boolean): string {
  const others = folders.filter(
    (folder) => existsSync(folder) && !existsSync(join(folder, 'Init/Prelude.olean')),
  );
  return hashOf(
    others.flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith('.olean'))
        .map((file) => file.slice(0, -'.olean'.length).replaceAll('\\', '/'))
        .filter((name) => !known(name))
        .sort()
        .map((name) => `${name} ${hashOfProducts(join(folder, name))}`),
    ),
  );
}

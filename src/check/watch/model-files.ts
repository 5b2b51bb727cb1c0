/** The files and folders that loading a model reads, or would read if they were there. */
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findTargets } from '../../lean/load/targets.js';
import type { Module } from '../../lean/project.js';
import { statsOf, upFrom } from '../../system/files/paths.js';

const SETTINGS = ['lakefile.toml', 'lakefile.lean', 'lake-manifest.json', 'lean-toolchain'];

/** A Lean file, or what may be a folder of them. */
export function mayHoldLean(name: string): boolean {
  return /^[^.].*\.lean$|^[^.]+$/.test(name) && name !== 'node_modules';
}

/** The path, and if it is a folder, all in it that may hold Lean. */
function treeAt(path: string): string[] {
  if (!statsOf(path)?.isDirectory()) return [path];
  const inner = readdirSync(path, { withFileTypes: true })
    .filter(
      (entry) => mayHoldLean(entry.name) && (entry.isDirectory() || entry.name.endsWith('.lean')),
    )
    .flatMap((entry) =>
      entry.isDirectory() ? treeAt(join(path, entry.name)) : join(path, entry.name),
    );
  return [path, ...inner];
}

/** A module's file, and where each of its imports would lie beside it. */
function filesAround({ name, path, imports }: Module): string[] {
  const sources = join(path, ...name.split('/').map(() => '..'));
  return [path, ...imports.map((imported) => join(sources, `${imported}.lean`))];
}

export function modelFiles(path: string): string[] {
  const folders = upFrom(path.endsWith('.lean') ? dirname(path) : path);
  const settings = folders.flatMap((folder) => SETTINGS.map((name) => join(folder, name)));
  const found = [path, ...settings];
  try {
    found.push(...treeAt(path));
    for (const { project } of findTargets([path])) {
      found.push(...[...project.values()].flatMap(filesAround));
    }
  } catch {
    // The check reports it, and what was found so far is where it can be mended.
  }
  return found;
}

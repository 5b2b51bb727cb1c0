import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../../system/read-text.js';
import type { LeanOptionValues } from '../project.js';
import { readLeanConfig } from './lakefile-lean.js';
import { readTomlConfig } from './lakefile-toml.js';

export interface Glob {
  readonly name: string;
  readonly itself: boolean;
  readonly submodules: boolean;
}

/** A library or an executable. An executable has one root, and nothing under it. */
export interface LakeTarget {
  readonly kind: 'library' | 'executable';
  readonly srcDir: string;
  readonly roots: readonly string[];
  readonly globs: readonly Glob[];
  readonly options: LeanOptionValues;
}

export interface LakeConfig {
  readonly srcDir: string;
  readonly options: LeanOptionValues;
  readonly targets: readonly LakeTarget[];
  /** The folders of packages that it requires by their path. */
  readonly localPackages: readonly string[];
  /** What a `lakefile.lean` computes, where we only read it. */
  readonly unread: readonly string[];
}

export function findLakefile(folder: string): string | undefined {
  // Lake prefers the first, where there are both.
  return ['lakefile.lean', 'lakefile.toml'].map((name) => join(folder, name)).find(existsSync);
}

export function readConfig(path: string): LakeConfig {
  const text = readText(path);
  return path.endsWith('.toml') ? readTomlConfig(text, path) : readLeanConfig(text);
}

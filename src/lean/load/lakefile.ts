import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../../system/files/read-text.js';
import type { LakeConfig } from './lake-target.js';
import { readLeanConfig } from './lakefile-lean.js';
import { readTomlConfig } from './lakefile-toml.js';

export function findLakefile(folder: string): string | undefined {
  // Lake prefers the first, where there are both.
  return ['lakefile.lean', 'lakefile.toml'].map((name) => join(folder, name)).find(existsSync);
}

export function readConfig(path: string): LakeConfig {
  const text = readText(path);
  return path.endsWith('.toml') ? readTomlConfig(text, path) : readLeanConfig(text);
}

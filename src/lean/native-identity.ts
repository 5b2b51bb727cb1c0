/** Tells two builds of Lean apart, even if they report the same version. */
import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../system/cache/cache.js';
import { statsOf } from '../system/files/paths.js';
import { hashOf, sha256 } from '../system/hash.js';
import type { Command } from '../system/processes/child.js';
import { runToEnd } from './toolchain.js';

/** The program, and the shared libraries that hold its kernel and its compiled elaborator. */
const BINARY = /^lean(?:\.exe)?$|^lib.*shared.*\.(?:so|dylib|dll)$/;

const HASH = 'hash';

/** The files are some 200 MB, so each installation is hashed once. */
async function hashOfInstallation(prefix: string): Promise<string> {
  const files = ['bin', 'lib/lean'].flatMap((folder) =>
    readdirSync(join(prefix, folder))
      .filter((name) => BINARY.test(name))
      .sort()
      .map((name) => join(prefix, folder, name)),
  );
  const stamps = files.map((file) => {
    const { size, ino, mtimeMs } = statsOf(file)!;
    return String([file, size, ino, mtimeMs]);
  });
  const entry = await cached(`binaries/${hashOf(stamps)}`, (folder) =>
    writeFileSync(join(folder, HASH), hashOf(files.map((file) => sha256(readFileSync(file))))),
  );
  return readFileSync(join(entry, HASH), 'utf8');
}

/** A Lean that cannot be identified gets an identity of its own, so no other run's results are used. */
export async function identityOf(lean: Omit<Command, 'args'>, seconds: number): Promise<string> {
  try {
    const { output } = await runToEnd({ ...lean, args: ['--print-prefix'] }, seconds);
    return await hashOfInstallation(output.split('\n').at(-1)!);
  } catch {
    return randomUUID();
  }
}

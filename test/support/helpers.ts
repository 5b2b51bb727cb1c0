import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { execa, execaSync } from 'execa';
import { packagePath } from '../../src/system/package.js';

export const LIAR = 'named "Liar" self_ref';
export const CLI = packagePath('dist/cli.js');

const folders: string[] = [];

export function removeFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** A new folder, with a space in its path, that holds these files. */
export function folderWith(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'godel mirror '));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function fileWith(content: string | Buffer, name = 'input.txt') {
  return join(folderWith({ [name]: content }), name);
}

export function copyOf(packaged: string) {
  const folder = folderWith();
  cpSync(packagePath(packaged), folder, { recursive: true });
  return folder;
}

/** Changes a file, and fails if the change changes nothing. */
export function edit(path: string, change: (text: string) => string) {
  const before = readFileSync(path, 'utf8');
  if (change(before) === before) throw new Error(`the edit to ${path} did not apply`);
  writeFileSync(path, change(before));
}

export function cli(args: string[], options = {}) {
  return execa(process.execPath, [CLI, ...args], { reject: false, ...options });
}

export function jsonIn({ stdout, stderr, exitCode }) {
  if (!stdout) throw new Error(`no output, exit status ${exitCode}: ${stderr}`);
  return { exitCode, ...JSON.parse(stdout) };
}

export async function cliJson(args: string[], options = {}) {
  return jsonIn(await cli([...args, '--json'], options));
}

export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

async function commandLines() {
  // A slim Linux has no `ps`, and macOS has no /proc.
  if (!existsSync('/proc/self')) {
    return (await execa('ps', ['-A', '-ww', '-o', 'args='])).stdout.split('\n');
  }
  const ids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  const lines = await Promise.all(
    ids.map((id) => readFile(`/proc/${id}/cmdline`, 'utf8').catch(() => '')),
  );
  return lines.map((line) => line.replaceAll('\0', ' '));
}

/** The running processes whose command line holds `text`. */
export async function processesWith(text: string) {
  return (await commandLines()).filter((line) => line.includes(text));
}

/** Tests that use Python are skipped where there is none, but never in CI. */
export const LACKS_PYTHON =
  !process.env.CI && execaSync('python3', ['--version'], { reject: false }).failed;

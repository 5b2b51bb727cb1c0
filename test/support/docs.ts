import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { packagePath } from '../../src/system/package.js';
import { cliHere } from './cli-here.js';
import { CLI, folderWith } from './helpers.js';

export const PAGES = [
  'README.md',
  ...readdirSync(packagePath('docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

export function readPage(page: string) {
  return readFileSync(packagePath(page), 'utf8');
}

/** Its steps build on one another, so the package tests follow it in a real install. */
export const TUTORIAL = 'docs/tutorial.md';

export function blocksOf(page: string) {
  return Array.from(
    readPage(page).matchAll(/^```(\w+)(.*)\n([^]*?)^```/gm),
    ([, language, marks, text]) => ({ language, marks, text }),
  );
}

/**
 * The `console` and `js` blocks of the docs; those marked `needs-lean` only if asked for. A block
 * marked `file=NAME` is a file that the later examples on its page can use, until another replaces it.
 */
export function examples(needsLean: boolean) {
  return PAGES.filter((page) => page !== TUTORIAL).flatMap((page) => {
    let files = {};
    return blocksOf(page).flatMap(({ language, marks, text }) => {
      if (marks.includes('file=')) files = { ...files, [marks.split('file=')[1]]: text };
      const isWanted =
        ['console', 'js'].includes(language) && marks.includes('needs-lean') === needsLean;
      return isWanted ? { page, language, text, files, needsLean, title: text.split('\n')[0] } : [];
    });
  });
}

/** A line that is only `…` stands for any number of lines. */
function patternOf(output: string) {
  const literal = (line: string) => `${line.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}\n`;
  const lines = output.split('\n').slice(0, -1);
  return new RegExp(
    `^${lines.map((line) => (line === '…' ? '(?:.*\n)*' : literal(line))).join('')}$`,
  );
}

const inShell = (command, options) => execa('sh', ['-c', command], { ...options, reject: false });

/** A command of ours with only plain words needs no shell, and so no new start of Lean's compiler. */
function hereIfPlain(command, options) {
  const isPlain = /^godel-mirror [\w .,/=-]+$/.test(command);
  return isPlain ? cliHere(command.split(' ').slice(1), options) : inShell(command, options);
}

/**
 * Runs each command of a `console` block, which must print what follows it. It must also succeed,
 * unless an `echo $?` after it shows another exit status.
 */
export async function runConsole(text: string, options: object, run = inShell) {
  for (const entry of text.split(/^\$ (?!echo \$\?$)/m).slice(1)) {
    const [, command, output, status = 0] = /^(.*)\n([^]*?)(?:\$ echo \$\?\n(\d+)\n)?$/.exec(entry);
    const { stdout, stderr, exitCode } = await run(command, {
      ...options,
      stripFinalNewline: false,
    });
    const withoutProgress = stderr.replace(/^.*…\n/gm, '');
    expect(stdout + withoutProgress).toMatch(patternOf(output));
    expect(exitCode, command).toBe(Number(status));
  }
}

export async function runExample({ language, text, files, needsLean }) {
  const cwd = folderWith({
    ...files,
    'example.mjs': text,
    'bin/godel-mirror': `#!/bin/sh\nexec node "${CLI}" "$@"\n`,
  });
  chmodSync(join(cwd, 'bin/godel-mirror'), 0o755);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(packagePath(), join(cwd, 'node_modules/godel-mirror'));
  symlinkSync(packagePath('examples'), join(cwd, 'examples'));
  const options = {
    cwd,
    env: { PATH: join(cwd, 'bin') + delimiter + process.env.PATH },
    reject: false,
  };
  if (language === 'js') {
    expect(await execa('node', ['example.mjs'], options)).toMatchObject({
      exitCode: 0,
      stderr: '',
    });
    return;
  }
  await runConsole(text, options, needsLean ? hereIfPlain : inShell);
}

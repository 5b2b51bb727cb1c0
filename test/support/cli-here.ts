// Runs a command in this process, where Lean's compiler and TypeScript's are loaded already. Loading those is most of
// a short command. For signals, pipes, the environment, or two commands at once, use `cli`, which starts a process.
import { vi } from 'vitest';
import { runCommand } from '../../src/cli/program.js';
import { clearProgress } from '../../src/cli/progress.js';
import { jsonIn } from './helpers.js';

/** Gives a function that ends the capture, and gives what was written. */
function capture(stream) {
  let text = '';
  const spy = vi.spyOn(stream, 'write').mockImplementation((piece, done) => {
    text += piece;
    done?.();
    return true;
  });
  return () => {
    spy.mockRestore();
    return text;
  };
}

/** As `cli`, which also leaves out the last line break of each stream. */
export async function cliHere(args: string[], { cwd = '.', stripFinalNewline = true } = {}) {
  const before = process.cwd();
  process.chdir(cwd);
  const captures = [process.stdout, process.stderr].map(capture);
  await runCommand(args);
  clearProgress();
  const [stdout, stderr] = captures.map((end) =>
    end().replace(/\n$/, stripFinalNewline ? '' : '\n'),
  );
  const exitCode = process.exitCode ?? 0;
  process.exitCode = undefined;
  process.chdir(before);
  return { stdout, stderr, exitCode };
}

export async function jsonHere(args: string[], options = {}) {
  return jsonIn(await cliHere([...args, '--json'], options));
}

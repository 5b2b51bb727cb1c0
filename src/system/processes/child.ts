import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { onExit } from 'signal-exit';
import { parseArgsStringToArgv } from 'string-argv';
import { causeOf, errorCode, InputError } from '../errors.js';

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
}

/** A user's command, split into words, with quotes. No shell runs it. */
export function engineCommand(text: string): Command {
  const [file, ...args] = parseArgsStringToArgv(text);
  if (!file) throw new InputError('usage', 'the engine command is empty');
  return { file, args };
}

/** The system says "no such file" also of a script whose interpreter it cannot find. */
export function whyNotStarted(file: string, cause: unknown): string {
  const isScript = errorCode(cause) === 'ENOENT' && file.includes('/') && existsSync(file);
  const [, interpreter, cr] = (isScript && /^#!(.*)(\r?)/.exec(readFileSync(file, 'utf8'))) || [];
  if (!interpreter) return causeOf(cause);
  return cr
    ? 'its #! line ends in CRLF; save it with LF line ends'
    : `its #! line names ${interpreter.trim()}, which is not there`;
}

/** Spawn options that give a child a process group, so that its own children can be stopped too. */
export const OWN_GROUP = { detached: process.platform !== 'win32' } as const;

/**
 * No handler sees SIGKILL, but our end of a pipe closes. A shell waits for that, and then ends the
 * group.
 */
function startWatchdog(group: number): ChildProcess {
  const script = 'read -r line; kill -s KILL -- "-$0"';
  const watchdog = spawn('/bin/sh', ['-c', script, String(group)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  watchdog.on('error', () => undefined).unref();
  return watchdog;
}

/** Windows has no process groups, and leaves a process's descendants running when it ends. */
function endTree(pid: number): void {
  const { status } = spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], {
    windowsHide: true,
  });
  if (status !== 0) process.kill(pid, 'SIGKILL');
}

/**
 * Ties a child spawned with {@link OWN_GROUP} to this process: it and its descendants end when the
 * returned function is called, or when this process ends for any reason.
 */
export function tether({ pid }: { readonly pid?: number }): () => void {
  if (!pid) return () => undefined;
  const watchdog = OWN_GROUP.detached ? startWatchdog(pid) : undefined;
  let isKilled = false;
  const kill = (): void => {
    // Later, its number could be another group's.
    if (isKilled) return;
    isKilled = true;
    watchdog?.kill('SIGKILL');
    try {
      if (OWN_GROUP.detached) process.kill(-pid, 'SIGKILL');
      else endTree(pid);
    } catch {
      // It has ended already.
    }
  };
  const cancel = onExit(kill);
  return () => {
    cancel();
    kill();
  };
}

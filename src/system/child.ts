import type { ChildProcess } from 'node:child_process';
import { onExit } from 'signal-exit';

/** Spawn options that give a child a process group, so that its own children can be stopped too. */
export const OWN_GROUP = { detached: process.platform !== 'win32' } as const;

/**
 * Ties a child spawned with {@link OWN_GROUP} to this process: it and its descendants end when the
 * returned function is called, or when this process exits for any reason that it can see.
 */
export function tether(child: Pick<ChildProcess, 'pid'>): () => void {
  const kill = (): void => {
    try {
      if (child.pid) process.kill(OWN_GROUP.detached ? -child.pid : child.pid, 'SIGKILL');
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

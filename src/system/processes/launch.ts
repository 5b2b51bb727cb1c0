import { execa } from 'execa';
import { OWN_GROUP } from './child.js';
import type { Launch } from './piped-process.js';

/** Any command, found as a shell would find it. */
export const launchCommand: Launch = ({ file, args, cwd, env }) => {
  const child = execa(file, args, { ...OWN_GROUP, cwd, env, buffer: false, reject: false });
  return { child, closed: child };
};

import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { folderWith } from './helpers.js';

/** An environment whose PATH starts with these shell scripts. They test our process calls only. */
export function standIns(scripts: Record<string, string>) {
  const entries = Object.entries(scripts).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`]);
  const folder = folderWith(Object.fromEntries(entries));
  for (const name of Object.keys(scripts)) chmodSync(join(folder, name), 0o755);
  return { folder, env: { PATH: folder + delimiter + process.env.PATH } };
}

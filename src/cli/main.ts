#!/usr/bin/env node
import { causeOf, InputError } from '../system/errors.js';
import { reportError } from './errors.js';
import { runCommand } from './program.js';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  const message = `cannot write to standard output: ${causeOf(error)}`;
  if (error.code !== 'EPIPE') reportError(new InputError('file', message));
  process.exit();
});
process.stderr.on('error', () => undefined);

await runCommand(process.argv.slice(2));

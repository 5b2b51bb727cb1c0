import { Command, CommanderError } from 'commander';
import { inert, safeLines } from '../report/terminal.js';
import { packageVersion } from '../system/package.js';
import { reportRefusal } from './ci.js';
import { addAudit } from './commands/audit.js';
import { addCheck } from './commands/check.js';
import { addConform } from './commands/conform.js';
import { addEquiv } from './commands/equiv.js';
import { addFixtures } from './commands/fixtures.js';
import { addInspect } from './commands/inspect.js';
import { addModel } from './commands/model.js';
import { addRun } from './commands/run.js';
import { addTrace } from './commands/trace.js';
import { addVerify } from './commands/verify.js';
import { reportError } from './errors.js';
import { refuseRepeats, withExamples } from './options.js';
import { EXIT } from './output.js';

const EXIT_STATUSES = `
Exit status: 0 it holds, 1 a finding, 2 bad input, 3 Lean or an engine could not be run.`;

function newProgram(): Command {
  const program = new Command('godel-mirror')
    .description(
      'The Gödel Mirror calculus in Lean 4 and TypeScript, and the harness that compares them.',
    )
    .version(packageVersion())
    .configureOutput({ outputError: (text, write) => write(inert(safeLines(text))) })
    .addHelpText('after', EXIT_STATUSES)
    .exitOverride();
  withExamples(program, 'verify', `trace 'named "Liar" self_ref' --steps 3`, 'audit --help');

  // Commands import their heavy parts only when they run, which keeps `trace` quick to start.
  for (const add of [
    addVerify,
    addTrace,
    addRun,
    addInspect,
    addEquiv,
    addConform,
    addFixtures,
    addCheck,
    addAudit,
    addModel,
  ]) {
    add(program);
  }
  refuseRepeats(program);

  return program;
}

/** Runs one command line. It prints the result, and sets the exit status. */
export async function runCommand(args: string[]): Promise<void> {
  try {
    await newProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.holds : EXIT.badInput;
      if (error.exitCode !== 0) {
        await reportRefusal(args, error.message).catch(reportError);
      }
    } else reportError(error);
  }
}

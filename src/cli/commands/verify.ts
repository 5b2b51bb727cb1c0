import type { Command } from 'commander';
import { parse } from '../../calculus/engine.js';
import { traceLines } from '../../report/trace.js';
import { type LeanFlags, leanOptions, withExamples, withLeanOptions } from '../options.js';
import { finish } from '../output.js';

async function action(flags: LeanFlags & { readonly json?: true }): Promise<void> {
  const { verify } = await import('../../paper/verify.js');
  const { claimsSummary, gridLines } = await import('../../report/claims.js');
  const { conformanceSummary, faultLines } = await import('../../report/conformance.js');
  const { engineLines } = await import('../../report/engine.js');
  const { fixturesLines } = await import('../../report/fixtures.js');
  const result = await verify(leanOptions(flags));
  const { fixtures, conformance, claims, engine } = result;
  const holds =
    conformance.passed && [fixtures, claims, engine].every(({ problems }) => problems.length === 0);
  await finish(holds, flags.json && result, () => [
    ...fixturesLines(fixtures),
    ...faultLines(conformance),
    conformanceSummary(conformance),
    ...engineLines(engine),
    ...claimsSummary(claims),
    '',
    ...traceLines('intended', parse('named "Liar" self_ref'), 3n),
    '',
    ...gridLines(claims),
  ]);
}

export function addVerify(program: Command): void {
  const command = program
    .command('verify')
    .description(
      'the whole job: Lean proves and exports, the engine is compared and proved, the claims are audited',
    )
    .option('--json', 'print one JSON object')
    .action(action);
  withExamples(withLeanOptions(command), 'verify');
}

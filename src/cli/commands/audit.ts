import type { Command } from 'commander';
import { InputError } from '../../calculus/engine.js';
import { didYouMean } from '../../system/errors.js';
import { htmlOption, reported, type ReportFlags, withReportOptions } from '../ci.js';
import {
  type LeanFlags,
  leanOptions,
  repeated,
  selected,
  type SemanticsChoice,
  semanticsOption,
  withExamples,
  withLeanOptions,
} from '../options.js';
import { EXIT, finish } from '../output.js';

interface Flags extends LeanFlags, ReportFlags {
  readonly semantics: SemanticsChoice;
  readonly claim?: string;
  readonly offline?: true;
  readonly updateRecord?: true;
  readonly allowAxiom?: string[];
  readonly lock?: string;
  readonly updateLock?: true;
  readonly pinUnproved?: true;
  readonly all?: true;
  readonly strict?: true;
  readonly strength?: true;
  readonly allowWarning?: string[];
}

const NAME = 'godel-mirror audit';

function auditFiles(paths: readonly string[], flags: Flags): Promise<void> {
  const { allowAxiom: allowAxioms, allowWarning: allowWarnings, lock, updateLock, strict } = flags;
  return reported(NAME, flags, async () => {
    const { auditProofs } = await import('../../strength/audit.js');
    const { proofAuditLines, proofAuditSuite } = await import('../../report/proofs.js');
    const audit = await auditProofs(paths, {
      ...leanOptions(flags),
      allowAxioms,
      allowWarnings,
      lock,
      updateLock,
      pinUnproved: flags.pinUnproved,
      strict,
      strength: flags.strength,
    });
    if (audit.status === 'incomplete') process.exitCode = EXIT.couldNotRun;
    const isUnproved = !flags.pinUnproved && audit.problems.some(({ kind }) => kind === 'sorry');
    const lockNote = audit.isLockWritten
      ? 'The lock file is written'
      : `The lock file is left as it was${isUnproved ? '; --pin-unproved pins statements that rest on sorry' : ''}`;
    await finish(audit.status === 'sound', flags.json && audit, () => [
      ...proofAuditLines(audit, flags.all),
      ...(updateLock ? [lockNote] : []),
    ]);
    return {
      suite: proofAuditSuite(NAME, audit, strict),
      page: async () => (await import('../../report/html/proofs.js')).proofAuditPage(audit),
    };
  });
}

async function auditPaper(flags: Flags): Promise<void> {
  const ids = (await import('../../claims/catalogue.js')).CATALOGUE.map(({ id }) => id);
  if (flags.claim !== undefined && !ids.includes(flags.claim)) {
    throw new InputError(
      'usage',
      `there is no claim ${flags.claim}`,
      undefined,
      didYouMean(flags.claim, ids) ?? `the claims are ${ids.join(', ')}`,
    );
  }
  const { auditClaims } = await import('../../paper/claims.js');
  const { claimAuditLines, onlyClaim } = await import('../../report/claims.js');
  await reported(NAME, flags, async () => {
    const audit = await auditClaims({
      offline: flags.offline,
      updateRecord: flags.updateRecord,
      ...leanOptions(flags),
      semantics: selected(flags.semantics),
    });
    const json = flags.json && (flags.claim ? onlyClaim(audit, flags.claim) : audit);
    await finish(audit.problems.length === 0, json, () =>
      claimAuditLines(audit, { claim: flags.claim, gridOnly: flags.html !== undefined }),
    );
    return {
      suite: { name: NAME, checks: [] },
      page: async () => (await import('../../report/html/paper.js')).auditPage(audit),
    };
  });
}

function action(paths: readonly string[], flags: Flags): Promise<void> {
  const { claim, offline, updateRecord, allowAxiom, lock, updateLock } = flags;
  if (paths.length > 0 && (claim ?? offline ?? updateRecord)) {
    throw new InputError(
      'usage',
      "--claim, --offline and --update-record are for the paper's claims, and take no path",
    );
  }
  if (
    paths.length === 0 &&
    (allowAxiom ??
      lock ??
      updateLock ??
      flags.pinUnproved ??
      flags.all ??
      flags.strict ??
      flags.strength ??
      flags.allowWarning ??
      flags.junit ??
      flags.github)
  ) {
    throw new InputError(
      'usage',
      '--allow-axiom, --lock, --update-lock, --pin-unproved, --all, --strict, --strength, --allow-warning, --junit and --github need a Lean file or folder to audit',
    );
  }
  return paths.length > 0 ? auditFiles(paths, flags) : auditPaper(flags);
}

const WARNING = `
Auditing a Lean file runs its code. The audit guards against mistakes, not against a
hostile author: do not run it on a file that you would not build.`;

export function addAudit(program: Command): void {
  const command = program
    .command('audit')
    .description("audit the paper's claims or, given paths, your own Lean proofs")
    .argument('[paths...]', 'Lean files or project folders')
    .optionsGroup("The paper's claims:")
    .addOption(semanticsOption())
    .option('--claim <id>', 'explain one claim')
    .option('--offline', 'show the committed record, and start no Lean')
    .option('--update-record', 'rewrite the committed record')
    .optionsGroup('Your own proofs:')
    .option('--allow-axiom <name>', 'allow this axiom too; may be repeated', repeated)
    .option('--lock <file>', 'fail if a theorem pinned there has changed or gone')
    .option('--update-lock', 'write that lock file')
    .option('--pin-unproved', 'write it even if some proofs are still `sorry`')
    .option('--strict', 'fail on warnings too')
    .option('--strength', 'try variants of each definition against the theorems')
    .option('--allow-warning <theorem>', 'do not warn of this theorem; may be repeated', repeated)
    .option('--all', 'list every theorem and finding, however many')
    .optionsGroup('Options:')
    .addOption(htmlOption())
    .addHelpText('after', WARNING)
    .action(action);
  withLeanOptions(withReportOptions(command));
  withExamples(
    command,
    'audit',
    'audit --claim progress',
    'audit --html audit.html',
    'audit MyProject --lock theorems.lock.json',
  );
}

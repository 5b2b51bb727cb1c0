import { SEMANTICS, type Semantics } from '../calculus/reduction/semantics.js';
import { CATALOGUE, type CatalogueEntry } from '../claims/catalogue.js';
import { parseClaim } from '../claims/language/parse.js';
import { search } from '../claims/search.js';
import { DEVELOPMENT } from '../conformance/exporter/development.js';
import { findToolchain, type LeanOptions } from '../lean/find-toolchain.js';
import type { Toolchain } from '../lean/toolchain.js';
import { InputError, RunError } from '../system/errors.js';
import { SOME_SEMANTICS } from '../conformance/conform.js';
import { LEAN_RULES } from '../lean/options.js';
import { checkOptions, FLAG, listOf, OBJECT, type Rules, TEXT } from '../system/options.js';
import { isCheckout } from '../system/package.js';
import { type Evidence, evidenceOf } from './evidence.js';
import { readRecord, RECORD, recordHash, writeRecord } from './record.js';
import { auditDevelopment, type DevelopmentAudit } from './self-audit.js';
import { deriveVerdicts, type LeanVerdict, type Verdict } from './verdicts.js';

export interface ClaimAuditOptions extends LeanOptions {
  /** The semantics to report on; all three by default. */
  readonly semantics?: readonly Semantics[];
  /** Show the committed record and start no Lean. */
  readonly offline?: boolean;
  /** Rewrite the record, if nothing else is wrong. */
  readonly updateRecord?: boolean;
  readonly leanRoot?: string;
  readonly catalogue?: readonly CatalogueEntry[];
}

const RULES: Rules<ClaimAuditOptions> = {
  ...LEAN_RULES,
  semantics: SOME_SEMANTICS,
  offline: FLAG,
  updateRecord: FLAG,
  leanRoot: TEXT,
  catalogue: listOf(OBJECT, 1),
};

/** One claim under one semantics. */
export interface AuditedClaim extends Pick<CatalogueEntry, 'id' | 'source' | 'summary' | 'text'> {
  readonly semantics: Semantics;
  /** `unproved` if the kernel accepted nothing, which is a problem. */
  readonly verdict: Verdict | 'unproved';
  readonly theorem: string | null;
  readonly statement: string | null;
  readonly axioms: readonly string[];
  readonly evidence: Evidence;
  /** For a refuted claim, the id of the nearest true statement. */
  readonly nearest: string | null;
}

export interface ClaimAudit {
  readonly toolchain: string;
  /** False if the verdicts are the committed record's and Lean did not run. */
  readonly rechecked: boolean;
  /** The paper's claims. */
  readonly claims: readonly AuditedClaim[];
  /** Their corrections, and our own results. */
  readonly corrections: readonly AuditedClaim[];
  readonly problems: readonly string[];
}

/** Lean has the last word here, so a short search is enough to catch the two drifting apart. */
const SEARCH = { budget: 1000, samples: 30, seconds: Infinity, effort: 1000 };

const ENGINE_VERDICTS = { proved: 'unrefuted', refuted: 'refuted', vacuous: 'vacuous' } as const;

type CellId = Pick<LeanVerdict, 'id' | 'semantics'>;

function findCell<T extends CellId>(
  cells: readonly T[],
  id: string | null,
  semantics: Semantics,
): T | undefined {
  return cells.find((cell) => cell.id === id && cell.semantics === semantics);
}

function auditEntry(
  { semantics: scope, nearest, ...entry }: CatalogueEntry,
  verdicts: readonly LeanVerdict[],
): AuditedClaim[] {
  const claim = parseClaim(entry.text);
  return scope.map((semantics) => {
    const {
      verdict = 'unproved',
      theorem = null,
      statement = null,
      axioms = [],
    } = findCell(verdicts, entry.id, semantics) ?? {};
    const evidence = evidenceOf(claim, semantics, search(claim, semantics, SEARCH));
    const correction = verdict === 'refuted' ? (nearest?.[semantics] ?? null) : null;
    return {
      ...entry,
      semantics,
      verdict,
      theorem,
      statement,
      axioms,
      evidence,
      nearest: correction,
    };
  });
}

function faultOf(
  cell: AuditedClaim,
  cells: readonly AuditedClaim[],
  recorded: readonly LeanVerdict[],
): string | undefined {
  const { id, semantics, verdict, evidence } = cell;
  if (verdict === 'unproved') {
    return "Lean's kernel accepts no sound theorem as a proof of this claim or of its negation";
  }
  if (evidence.verdict !== ENGINE_VERDICTS[verdict]) {
    return `Lean says ${verdict}, and the engine says ${evidence.verdict}`;
  }
  if (verdict === 'refuted' && findCell(cells, cell.nearest, semantics)?.verdict !== 'proved') {
    return 'it is refuted, and no nearest statement is proved';
  }
  const before = findCell(recorded, id, semantics);
  if (before?.verdict !== verdict) {
    return `Lean says ${verdict}, and the record says ${before?.verdict ?? 'nothing'}`;
  }
  return before.statement === cell.statement ? undefined : 'its statement is not the one on record';
}

export async function auditClaimsWith(
  toolchain: Toolchain | undefined,
  options: ClaimAuditOptions,
  development?: DevelopmentAudit,
): Promise<ClaimAudit> {
  const {
    leanRoot: root = DEVELOPMENT,
    catalogue = CATALOGUE,
    semantics = SEMANTICS,
    updateRecord,
  } = options;
  const sourceHash = recordHash(root, catalogue);
  const fresh = toolchain && {
    toolchain: toolchain.description,
    sourceHash,
    verdicts: await deriveVerdicts(toolchain, root, catalogue),
  };
  const record = updateRecord && fresh ? fresh : readRecord(RECORD);
  if (!fresh && record.sourceHash !== sourceHash) {
    throw new RunError(
      'no-lean',
      'the sources have changed since the verdicts were recorded, so only Lean can give them',
    );
  }
  const { verdicts, toolchain: description } = fresh ?? record;
  const cells = catalogue.flatMap((entry) => auditEntry(entry, verdicts));
  const problems = cells.flatMap((cell) => {
    const fault = faultOf(cell, cells, record.verdicts);
    return fault ? [`${cell.id} under ${cell.semantics}: ${fault}`] : [];
  });
  if (toolchain) {
    problems.push(...(development ?? (await auditDevelopment(toolchain, root))).problems);
  }
  if (updateRecord && problems.length === 0) writeRecord(RECORD, record);
  const shown = cells.filter((cell) => semantics.includes(cell.semantics));
  return {
    toolchain: description,
    rechecked: fresh !== undefined,
    claims: shown.filter(({ source }) => source !== undefined),
    corrections: shown.filter(({ source }) => source === undefined),
    problems,
  };
}

/**
 * Holds each claim of the paper against Lean's kernel and the engine. With no Lean to be found it
 * gives the committed record, provided that the sources have not changed since.
 */
export async function auditClaims(options: ClaimAuditOptions = {}): Promise<ClaimAudit> {
  checkOptions('auditClaims', options, RULES);
  if (options.updateRecord && (options.offline || !isCheckout())) {
    throw new InputError('usage', 'the record can be updated only in a checkout, and with Lean');
  }
  const insistsOnLean = options.updateRecord || (options.toolchain ?? 'auto') !== 'auto';
  const orNone = (error: unknown): undefined => {
    if (insistsOnLean || !(error instanceof RunError)) throw error;
    return undefined;
  };
  return auditClaimsWith(
    options.offline ? undefined : await findToolchain(options).catch(orNone),
    options,
  );
}

import type { AuditedClaim, ClaimAudit } from '../paper/claims.js';
import { evidenceLines } from './evidence.js';
import { type Cell, paint, problemLines, type Style, table, tick } from './terminal.js';
import { counted, VERDICT_MARKS } from './words.js';

const STYLES: Readonly<Record<AuditedClaim['verdict'], Style>> = {
  proved: 'green',
  refuted: 'red',
  vacuous: 'yellow',
  unproved: 'bold',
};

function verdictCell({ verdict }: AuditedClaim): readonly [Style, string] {
  return [STYLES[verdict], `${VERDICT_MARKS[verdict]} ${verdict}`];
}

/** The cells of each claim together, in the catalogue's order. */
export function byClaim(cells: readonly AuditedClaim[]): AuditedClaim[][] {
  return [...new Set(cells.map(({ id }) => id))].map((id) =>
    cells.filter((cell) => cell.id === id),
  );
}

export function nearestOf(
  { claims, corrections }: ClaimAudit,
  { nearest, semantics }: AuditedClaim,
): AuditedClaim | undefined {
  return [...claims, ...corrections].find(
    (cell) => cell.id === nearest && cell.semantics === semantics,
  );
}

export function provenance({ rechecked, toolchain }: ClaimAudit): string {
  return rechecked
    ? `Lean: ${toolchain}`
    : `Not re-checked: Lean did not run. This is the record made by ${toolchain}`;
}

export function gridLines({ claims }: ClaimAudit): string[] {
  const rows = byClaim(claims);
  const heading: Cell[] = ['claim', 'source', ...rows[0]!.map(({ semantics }) => semantics)];
  return table([
    heading,
    ...rows.map((cells): Cell[] => [
      cells[0]!.id,
      ['dim', cells[0]!.source!],
      ...cells.map(verdictCell),
    ]),
  ]);
}

export function claimsSummary({ claims, corrections, problems, rechecked }: ClaimAudit): string[] {
  if (problems.length > 0) return problemLines(problems);
  const counts = `${counted(claims.length, 'verdict')} and ${counted(corrections.length, 'further theorem')}`;
  return [
    tick(
      true,
      `${counts} ${rechecked ? 'accepted by the kernel' : 'on record'}; the engine agrees with each`,
    ),
  ];
}

function cellLines(audit: ClaimAudit, cell: AuditedClaim, inFull: boolean): string[] {
  const nearest = nearestOf(audit, cell);
  const details = [
    ...(cell.theorem
      ? [`theorem: ${cell.theorem} (axioms: ${cell.axioms.join(', ') || 'none'})`]
      : []),
    ...(cell.statement && inFull ? [`proves: ${cell.statement}`] : []),
    ...evidenceLines(cell.evidence),
    ...(nearest ? [`true instead (${nearest.id}): ${nearest.summary}`] : []),
    ...(nearest && inFull ? [`  ${nearest.text}`, `  theorem: ${nearest.theorem}`] : []),
  ];
  return [
    `  ${cell.semantics}: ${paint(...verdictCell(cell))}`,
    ...details.map((line) => `    ${line}`),
  ];
}

function claimLines(audit: ClaimAudit, cells: readonly AuditedClaim[], inFull: boolean): string[] {
  const { id, source, summary, text } = cells[0]!;
  return [
    `${paint('bold', id)}${source ? ` (${source})` : ''}: ${summary}`,
    `  ${text}`,
    ...cells.flatMap((cell) => cellLines(audit, cell, inFull)),
    '',
  ];
}

export function onlyClaim(audit: ClaimAudit, id: string): ClaimAudit {
  const keep = (cell: AuditedClaim): boolean => cell.id === id;
  return {
    ...audit,
    claims: audit.claims.filter(keep),
    corrections: audit.corrections.filter(keep),
  };
}

/** The grid and then the evidence for every cell, or else one claim in full. */
export function claimAuditLines(
  audit: ClaimAudit,
  { claim, gridOnly }: { claim?: string; gridOnly: boolean },
): string[] {
  const opening = [provenance(audit), ''];
  if (claim) {
    const { claims, corrections } = onlyClaim(audit, claim);
    const cells = [...claims, ...corrections];
    const body =
      cells.length > 0
        ? claimLines(audit, cells, true)
        : [`${claim} is not stated for this semantics`];
    return [...opening, ...body, ...problemLines(audit.problems)];
  }
  const grid = [...opening, ...gridLines(audit), '', ...claimsSummary(audit)];
  if (gridOnly) return grid;
  const details = byClaim([...audit.claims, ...audit.corrections]).flatMap((cells) =>
    claimLines(audit, cells, false),
  );
  return [...grid, '', ...details, ...claimsSummary(audit)];
}

import type {
  AuditedTheorem,
  Problem,
  ProofAudit,
  SourcePlace,
  Strength,
  Warning,
} from '../../audit/findings.js';
import { groupedBy } from '../../system/collections.js';
import { type Markup, markup } from '../markup.js';
import { describeAxioms, proofAuditSummary } from '../proofs.js';
import { describeStrength, differenceOf } from '../strength.js';
import {
  banner,
  code,
  entries,
  type Entry,
  field,
  list,
  page,
  section,
  type Tone,
} from './parts.js';

const TONES = { sound: 'good', problems: 'bad', incomplete: 'open' } as const;

type Findings = (theorem: AuditedTheorem) => readonly (Problem | Warning)[];

const placeOf = ({ file, line }: SourcePlace): string => `${file}:${line}`;

function findingField({ kind, message }: Problem | Warning): Markup {
  return field('Finding', code(`${kind}: ${message}`));
}

/** Two projects may each have a theorem of one name, so the file counts too. */
function byTheorem(findings: readonly (Problem | Warning)[]): Findings {
  const own = groupedBy(findings, ({ file, declaration }) => `${file}\n${declaration}`);
  // A fault in a definition names the theorem that is about it.
  const about = groupedBy(findings, (finding) => (finding as Problem).chain?.[0]);
  return ({ file, name }) => [
    ...(own.get(`${file}\n${name}`) ?? []),
    ...(about.get(name) ?? []).filter(({ declaration }) => declaration !== name),
  ];
}

function outcomeOf(
  { proof }: AuditedTheorem,
  isFaulty: boolean,
  hasWarnings: boolean,
): [Tone, string] {
  if (proof === 'unjudged') return ['open', 'not judged'];
  if (proof === 'failed' || isFaulty) return ['bad', proof === 'failed' ? 'failed' : 'problem'];
  return hasWarnings ? ['open', 'warning'] : ['good', 'checked'];
}

function strengthEntry(found: Strength): Entry {
  return {
    tone: found.verdict === 'constrained' ? 'good' : 'open',
    outcome: found.verdict,
    name: found.name,
    note: placeOf(found),
    fields: [
      field('Why', describeStrength(found)),
      found.verdict === 'loose' && [
        field('Rival', code(found.rival)),
        field('Differs', code(differenceOf(found))),
      ],
      found.theorems.length > 0 && field('Theorems', found.theorems.join(', ')),
    ],
  };
}

export function proofAuditPage(audit: ProofAudit): string {
  const { status, toolchain, notes, theorems, problems, warnings, unjudged, leftOut } = audit;
  const [problemsOf, warningsOf] = [byTheorem(problems), byTheorem(warnings)];
  const theoremEntry = (theorem: AuditedTheorem): Entry => {
    const [faults, warned] = [problemsOf(theorem), warningsOf(theorem)];
    const [tone, outcome] = outcomeOf(theorem, faults.length > 0, warned.length > 0);
    return {
      tone,
      outcome,
      name: theorem.name,
      note: [placeOf(theorem), ...new Set([...faults, ...warned].map(({ kind }) => kind))].join(
        ' · ',
      ),
      fields: [
        field('Statement', code(theorem.statement)),
        field('Rests on', describeAxioms(theorem)),
        [...faults, ...warned].map(findingField),
      ],
    };
  };
  const shown = new Set(
    theorems.flatMap((one) =>
      [...problemsOf(one), ...warningsOf(one)].filter(
        ({ declaration }) => declaration === one.name,
      ),
    ),
  );
  const others = (tone: Tone, findings: readonly (Problem | Warning)[]): Entry[] =>
    findings
      .filter((finding) => !shown.has(finding))
      .map((finding) => ({
        tone,
        outcome: tone === 'bad' ? 'problem' : 'warning',
        name: finding.declaration,
        note: placeOf(finding),
        fields: findingField(finding),
      }));
  return page({
    title: 'An audit of Lean proofs',
    intro: [
      banner(TONES[status], proofAuditSummary(audit)),
      notes.map((note) => markup`<p>Note: ${note}.</p>`),
    ],
    main: [
      section(
        'Findings outside theorems',
        entries([...others('bad', problems), ...others('open', warnings)]),
      ),
      section('Not judged', [list(unjudged.map((one) => `${placeOf(one)}: ${one.reason}`))]),
      section('How much the theorems say', entries((audit.strength ?? []).map(strengthEntry))),
      section('Theorems', entries(theorems.map(theoremEntry))),
      section('Left out', [list(leftOut.map(({ file, reason }) => `${file}: ${reason}`))]),
    ],
    provenance: `Lean: ${toolchain}`,
  });
}

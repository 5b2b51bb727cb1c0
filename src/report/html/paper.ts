import type { AuditedClaim, ClaimAudit } from '../../paper/claims.js';
import { SEMANTICS } from '../../calculus/reduction/semantics.js';
import { byClaim, nearestOf, provenance } from '../claims.js';
import { describeSearch, describeTrace } from '../evidence.js';
import { type Markup, markup } from '../markup.js';
import { VERDICT_MARKS } from '../words.js';
import { field, page, problemBox } from './parts.js';

const READINGS = {
  literal: 'The rules of §3.3 exactly as printed.',
  intended: 'What the case study and the proof of Theorem 5.3 assume: Reentry has no condition.',
  upstream: "The behaviour of the author's own Lean code.",
} as const;

function leanFields({ theorem, statement, axioms }: AuditedClaim): Markup {
  return markup`${field('In Lean', statement && markup`<pre>${statement}</pre>`)}
    ${field('Theorem', theorem && markup`<code>${theorem}</code> · axioms: ${axioms.join(', ') || 'none'}`)}`;
}

function counterexampleField({ evidence: { counterexample, trace } }: AuditedClaim): Markup {
  const bindings = Object.entries(counterexample ?? {}).map(([name, text]) => `${name} = ${text}`);
  const lines = [
    ...bindings,
    ...(bindings.length > 0 ? [''] : []),
    ...(trace ? describeTrace(trace) : []),
  ];
  const link =
    trace &&
    markup`<a class="explore" href="#term=${encodeURIComponent(trace.terms[0]!)}">Open in the explorer</a>`;
  return field('Counterexample', counterexample && markup`<pre>${lines.join('\n')}</pre>${link}`);
}

function panelId({ id, semantics }: AuditedClaim): string {
  return `${id}-${semantics}`;
}

function panel(audit: ClaimAudit, cell: AuditedClaim, columns: number): Markup {
  const nearest = nearestOf(audit, cell);
  const correction =
    nearest &&
    markup`<h4>What is true instead</h4><p>${nearest.summary}</p>
    <dl>${field('Claim', markup`<pre>${nearest.text}</pre>`)}${leanFields(nearest)}</dl>`;
  return markup`<tr class="panel" id="${panelId(cell)}" hidden><td colspan="${columns}"><div>
    <h3>${cell.id} is ${cell.verdict} under ${cell.semantics}</h3>
    ${cell.verdict === 'vacuous' && markup`<p>It is true only because its premise provably never holds.</p>`}
    <dl>${field('Claim', markup`<pre>${cell.text}</pre>`)}${leanFields(cell)}${counterexampleField(cell)}
    ${field('Engine', describeSearch(cell.evidence))}</dl>${correction}</div></td></tr>`;
}

function verdictButton(cell: AuditedClaim | undefined): Markup {
  if (!cell) {
    return markup`<td class="absent"><span role="img" aria-label="not stated">–</span></td>`;
  }
  const { id, semantics, verdict } = cell;
  return markup`<td><button class="verdict ${verdict}" aria-expanded="false" aria-controls="${panelId(cell)}"
    aria-label="${id} under ${semantics}: ${verdict}"><b>${VERDICT_MARKS[verdict]}</b> ${verdict}</button></td>`;
}

function grid(audit: ClaimAudit, all: readonly AuditedClaim[]): Markup {
  const columns = SEMANTICS.filter((name) =>
    audit.claims.some(({ semantics }) => semantics === name),
  );
  const rows = byClaim(all).map((cells) => {
    const { id, source, summary } = cells[0]!;
    return markup`<tr><th scope="row">${summary} <small>${id}${source && ` · ${source}`}</small></th>
      ${columns.map((name) => verdictButton(cells.find(({ semantics }) => semantics === name)))}</tr>
      ${cells.map((cell) => panel(audit, cell, columns.length + 1))}`;
  });
  return markup`<table><thead><tr><th scope="col">Claim</th>${columns.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
    <tbody>${rows}</tbody></table>`;
}

const EXPLORER = markup`<section id="explorer"><h2>Explorer</h2>
  <p>The same engine that is tested against Lean, running in this page. The address keeps your term.</p>
  <noscript><p>The explorer needs JavaScript.</p></noscript>
  <div class="controls">
    <label class="wide">Term <input id="term" spellcheck="false" autocomplete="off" autocapitalize="off" aria-describedby="error"></label>
    <label>Steps <input id="steps" type="number" min="0" max="50"></label>
  </div>
  <p id="examples">Try </p><pre id="error" role="alert" hidden></pre><div id="result"></div></section>`;

export function auditPage(audit: ClaimAudit): string {
  return page({
    title: 'Gödel Mirror: an audit of the claims',
    intro: markup`<p>Jhet Chan's <a href="https://arxiv.org/abs/2509.16239">Gödel Mirror</a> turns a paradox into structure.
  Its rules can be read in three ways. Here Lean's kernel settles each claim under each reading, and a second
  implementation has to agree.</p>
  <dl class="readings">${SEMANTICS.map((name) => markup`<div>${field(name, READINGS[name])}</div>`)}</dl>`,
    main: markup`${problemBox('This audit failed', audit.problems)}
  <section><h2>The paper's claims</h2><p>Open a verdict for its proof, or for the counterexample and what is true instead.
  ${!audit.rechecked && markup`<strong>These are recorded verdicts, not re-checked by Lean for this page.</strong>`}</p>${grid(audit, audit.claims)}</section>
  ${EXPLORER}
  <section><h2>Corrections and further results</h2>${grid(audit, audit.corrections)}</section>`,
    provenance: provenance(audit),
    isInteractive: true,
  });
}

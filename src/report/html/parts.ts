import { createHash } from 'node:crypto';
import { packagePath } from '../../system/package.js';
import { readText } from '../../system/files/read-text.js';
import { type Content, Markup, markup } from '../markup.js';
import type { Suite } from '../ci/suite.js';

/** How a thing came out. `open` is neither a pass nor a fault. */
export type Tone = 'good' | 'bad' | 'open';

const TONES = { good: ['proved', '✓'], bad: ['refuted', '✗'], open: ['vacuous', '?'] } as const;

export function field(name: string, content: Content): Markup {
  return content ? markup`<dt>${name}</dt><dd>${content}</dd>` : markup``;
}

/** A browser drops a line break that opens a `pre`, so one is given for it to drop. */
export function code(text: Content): Markup | false {
  return Boolean(text) && markup`<pre>\n${text}</pre>`;
}

export function list(items: readonly Content[]): Markup | false {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export function section(title: string, content: readonly Content[]): Markup | false {
  return content.some(Boolean) && markup`<section><h2>${title}</h2>${content}</section>`;
}

export function problemBox(title: string, problems: readonly string[]): Markup | false {
  return (
    problems.length > 0 && markup`<div class="problems"><h2>✗ ${title}</h2>${list(problems)}</div>`
  );
}

/** The outcome of a whole run. */
export function banner(tone: Tone, text: string): Markup {
  const [style, mark] = TONES[tone];
  return markup`<p class="banner ${style}"><b>${mark}</b> ${text}</p>`;
}

export interface Entry {
  readonly tone: Tone;
  /** A word or two, beside the mark. */
  readonly outcome: string;
  readonly name: string;
  readonly note?: string;
  readonly fields: Content;
}

/** A row that opens, with no script. One that failed is open from the start. */
function entry({ tone, outcome, name, note, fields }: Entry): Markup {
  const [style, mark] = TONES[tone];
  return markup`<details class="entry"${tone === 'bad' && markup` open`}><summary>
    <span class="verdict ${style}"><b>${mark}</b> ${outcome}</span>
    <span><code>${name}</code> <small>${note}</small></span></summary><dl>${fields}</dl></details>`;
}

const ORDER: readonly Tone[] = ['bad', 'open', 'good'];

/** Rows with the worst first. */
export function entries(all: readonly Entry[]): Markup[] {
  return all.toSorted((a, b) => ORDER.indexOf(a.tone) - ORDER.indexOf(b.tone)).map(entry);
}

interface Page {
  readonly title: string;
  readonly intro: Content;
  readonly main: Content;
  readonly provenance?: string;
  /** It has the explorer, and the verdicts that open by script. */
  readonly isInteractive?: boolean;
}

/** One self-contained page. Its policy lets only its own script run, and lets nothing be fetched. */
export function page({ title, intro, main, provenance, isInteractive }: Page): string {
  const style = readText(packagePath('dist/page/style.css'));
  const script = isInteractive && readText(packagePath('dist/page/main.js'));
  const allowed =
    script && markup`; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'${allowed}">
<title>${title}</title>
<style>${new Markup(style)}</style><noscript><style>.panel[hidden] { display: table-row }</style></noscript></head>
<body><header><h1>${title}</h1>${intro}</header>
<main>${main}</main>
<footer>${provenance && `${provenance}. `}Made by godel-mirror.</footer>
${script && markup`<script>${new Markup(script)}</script>`}</body></html>
`.text;
}

/** For a run that gave no result, so that the last run's page does not stand for it. */
export function brokenPage({ name, checks }: Suite): string {
  const main = checks.map(({ finding }) => code(finding?.detail));
  return page({ title: name, intro: banner('open', 'It did not finish.'), main });
}

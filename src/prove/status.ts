/** From what Lean said of a claim to its status. */
import { relative } from 'node:path';
import { shapeLimitsOf } from '../shapes/limits.js';
import { type Proof, unproved, whichOnes } from './proof.js';
import { leanCall } from '../values/lean-text.js';
import { LIMITS, verdictsIn } from './kernel/cases.js';
import type { Claim } from './statement/claim.js';
import type { Kernel, Theorem } from './kernel/kernel.js';
import { codeOf, type Obstacle } from './translation.js';

export const NOT_FOUND = 'no proof was found';

const SHOWN = 160;
const SHOWN_PLACES = 3;

/** For a limit that operations of several kinds may have reached. */
const GENERAL = {
  fraction: 'a quotient that is no integer',
  identity: 'a comparison of two objects',
  coercion: 'a value that JavaScript converts to another type',
  property: 'a property of what is no plain object or array',
  error: 'an error that is built by code outside the subset',
};

export function untranslated(what: string, places: readonly Obstacle[] = []): Proof {
  const [first] = places;
  const lines = [...new Set(places.map(({ file, line }) => `${relative('.', file)}:${line}`))];
  const shown = [
    ...lines.slice(0, SHOWN_PLACES),
    ...(lines.length > SHOWN_PLACES ? ['elsewhere'] : []),
  ];
  const reason = `it uses ${what}${first ? `, at ${shown.join(' or ')}` : ''}`;
  return {
    status: 'untranslated',
    reason,
    ...(first && { place: { file: relative('.', first.file), line: first.line } }),
  };
}

function firstLine(text: string): string {
  const [line] = text.trim().split('\n');
  return line!.length > SHOWN ? `${line!.slice(0, SHOWN).toWellFormed()}…` : line!;
}

/** Why no proof can count, if the translation did not do on the cases what Node did. */
export function objectionTo(claim: Claim, kernel: Kernel): Proof | undefined {
  const {
    runs,
    claims: { definitions },
  } = kernel.submission;
  const run = runs.get(claim)!;
  const [output, error] = [kernel.outputOf(claim), kernel.errorIn(claim)];
  if (error) return unproved(`Lean could not state it: ${firstLine(error)}`);
  const verdicts = verdictsIn(output);
  if (verdicts?.length !== run.cases.length) {
    return unproved(`its translation could not be checked on its cases: ${firstLine(output)}`);
  }
  const limit = LIMITS[/[ficpe]/.exec(verdicts)?.[0] ?? ''];
  if (limit) {
    const hazards = codeOf(definitions, claim)
      .flatMap((one) => one.hazards)
      .filter((one) => one.limit === limit);
    const kinds = new Set(hazards.map(({ what }) => what));
    return untranslated(kinds.size === 1 ? hazards[0]!.what : GENERAL[limit], hazards);
  }
  const wrong = run.cases[verdicts.search(/[^=o]/)];
  if (wrong) {
    return unproved(
      `for ${firstLine(leanCall(claim.signature, wrong.input))}, its translation does not give Node's answer as the shapes write it, so no proof counts`,
    );
  }
  return verdicts.includes('=')
    ? undefined
    : unproved('no case stays within the safe integers, so a proof would say nothing');
}

export function provedBy({ statement, bound, attempt, declaration }: Theorem, claim: Claim): Proof {
  const place = attempt
    ? undefined
    : { file: declaration.module.path, line: declaration.range!.start.line };
  const inputs = `for every input${whichOnes({ ...shapeLimitsOf(claim.shape), hasWhere: !!claim.where })}`;
  const by = place ? `, by ${declaration.userName}` : '';
  if (statement === claim.always) {
    return { status: 'proved', reason: inputs + by, ...(place && { place }) };
  }
  const limit =
    bound === undefined
      ? ''
      : `, which none does with inputs up to ${/^10+$/.test(String(bound)) ? `10^${Math.log10(bound)}` : bound}`;
  const reason = `${inputs}, unless a number leaves the safe integers${limit}${by}`;
  return {
    status: 'proved-in-range',
    reason,
    ...(bound !== undefined && { bound }),
    ...(place && { place }),
  };
}

export function whyUnproved(failures: readonly string[]): Proof {
  const said = firstLine(
    failures.at(-1) ?? 'not proved: the theorem rests on more than the standard axioms',
  ).replace(/^not proved: /, '');
  return unproved(
    `${NOT_FOUND}: ${/heartbeats/.test(said) ? 'the search ran out of heartbeats' : said}`,
  );
}

/** From what Lean said of a claim to its status. */
import { relative } from 'node:path';
import { shapeLimitsOf } from '../shapes/limits.js';
import { guessesNone } from '../shapes/spellings.js';
import { writeData } from '../shapes/write.js';
import { leanCall } from '../values/lean-text.js';
import { shown } from '../values/text.js';
import { strengthOf } from './kernel/attempts.js';
import { constantsIn, LIMIT_OF, verdictsIn } from './kernel/cases.js';
import type { Kernel, Theorem } from './kernel/kernel.js';
import { type Proof, unproved, whichOnes } from './proof.js';
import type { Claim } from './statement/claim.js';
import { firstLine, stuckAt } from './stuck.js';
import { hazardsIn, isRecursive } from './tree/facts.js';
import type { Obstacle } from './tree/tree.js';
import { reachedFrom } from './tree/walk.js';

export const NOT_FOUND = 'no proof was found';

const SHOWN_PLACES = 3;

/** Any of `others` may be the place too. */
export function untranslated(first: Obstacle, ...others: readonly Obstacle[]): Proof {
  const all = [first, ...others].map(({ file, line }) => `${relative('.', file)}:${line}`);
  const lines = [...new Set(all)];
  const places = [
    ...lines.slice(0, SHOWN_PLACES),
    ...(lines.length > SHOWN_PLACES ? ['elsewhere'] : []),
  ];
  return {
    status: 'untranslated',
    reason: `it uses ${first.what}, at ${places.join(' or ')}${first.advice ? `; ${first.advice}` : ''}`,
    place: { file: relative('.', first.file), line: first.line },
  };
}

function changedConstant(claim: Claim, kernel: Kernel): Proof | undefined {
  const all = constantsIn(claim.code);
  const output = kernel.outputOf(claim, 'constants');
  const verdicts = verdictsIn(output) ?? '';
  if (verdicts.length !== all.length) {
    return unproved(`its constants could not be checked: ${firstLine(output)}`);
  }
  const { constant } = all[verdicts.search(/[^=]/)] ?? {};
  if (!constant) return undefined;
  const limit = LIMIT_OF[verdicts[verdicts.search(/[^=]/)]!];
  const [first, ...others] = limit ? hazardsIn(reachedFrom([constant]), limit) : [];
  const what = `\`${constant.name}\`, which has another value in the loaded port than its declaration gives`;
  return untranslated(first ?? { file: constant.file, line: constant.line, what }, ...others);
}

/** Why no proof can count, if the translation did not do what Node did. */
export function objectionTo(claim: Claim, kernel: Kernel): Proof | undefined {
  const run = kernel.submission.runs.get(claim)!;
  const [output, error] = [kernel.outputOf(claim), kernel.errorIn(claim)];
  if (error) return unproved(`Lean could not state it: ${firstLine(error)}`);
  const changed = changedConstant(claim, kernel);
  if (changed) return changed;
  const verdicts = verdictsIn(output);
  if (verdicts?.length !== run.cases.length) {
    return unproved(`its translation could not be checked on its cases: ${firstLine(output)}`);
  }
  const limit = LIMIT_OF[/[ficprue]/.exec(verdicts)?.[0] ?? ''];
  const [first, ...others] = limit && !claim.spelling ? hazardsIn(claim.code, limit) : [];
  if (first) return untranslated(first, ...others);
  const wrong = run.cases[verdicts.search(/[^=o-]/)];
  if (wrong && claim.spelling) {
    const given = firstLine(shown(writeData(claim.written.input, wrong.input)));
    return unproved(
      `its type also admits the arguments ${given}, and there its translation does not give the model's answer`,
    );
  }
  if (wrong) {
    return unproved(
      `for ${firstLine(leanCall(claim.signature, wrong.input))}, its translation does not give Node's answer as the shapes write it, so no proof counts`,
    );
  }
  return verdicts.includes('=')
    ? undefined
    : unproved('no case stays within the safe integers, so a proof would say nothing');
}

function assumptionsOf({ code, shape }: Claim): string[] {
  const recursive = code.filter(isRecursive).map(({ name }) => `\`${name}\``);
  return [
    ...new Set(code.flatMap(({ assumptions }) => assumptions)),
    ...(guessesNone(shape.input) ? ['`none` is passed as `null`, which its types do not say'] : []),
    ...(recursive.length > 0 ? [`the stack is deep enough for ${recursive.join(' and ')}`] : []),
  ];
}

/** `found` has the strongest theorem for each way to write the arguments. The weakest of them counts. */
export function provedBy(found: readonly (readonly [Claim, Theorem])[]): Proof {
  const [claim, theorem] = found.reduce((a, b) =>
    strengthOf(b[1], b[0]) < strengthOf(a[1], a[0]) ? b : a,
  );
  const assumptions = assumptionsOf(claim);
  return { ...statusOf(theorem, claim), ...(assumptions.length > 0 && { assumptions }) };
}

function statusOf({ statement, bound, attempt, declaration }: Theorem, claim: Claim): Proof {
  const place = attempt
    ? undefined
    : { file: declaration.module.path, line: declaration.range!.start.line };
  const inputs = `for every input${whichOnes({ ...shapeLimitsOf(claim.shape), hasWhere: !!claim.where, given: claim.precondition?.predicate.name })}`;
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

export function whyUnproved(claim: Claim, failures: readonly string[]): Proof {
  const last = failures.at(-1) ?? 'the theorem rests on more than the standard axioms';
  const said = last.replace(/^not proved: /, '');
  const stuck = stuckAt(claim, said);
  const which = claim.spelling ? ` for ${claim.always}, another way to write its arguments` : '';
  const reason =
    stuck?.reason ?? (/heartbeats/.test(said) ? 'its budget ran out' : firstLine(said));
  return { ...unproved(`${NOT_FOUND}${which}: ${reason}`), ...(stuck && { place: stuck.place }) };
}

/** Holds one function of the port against its cases. */
import type { Answerer } from '../cases/source.js';
import type { TypeMismatch } from '../pairing/pairing.js';
import { Domain } from '../port/domain.js';
import type { PairedFunction } from '../port/implementation.js';
import { readingsOf } from '../shapes/shape.js';
import { groupedBy } from '../system/collections.js';
import { type Case, type CaseStream, withSkipped } from '../values/case.js';
import { ModelCount } from './branches/model-count.js';
import { PortCount } from './branches/port-count.js';
import { CaseQueue } from './case-queue.js';
import type { FunctionEvidence } from './evidence.js';
import { caseId, describeFailure, type ModelFailure } from './failures/describe.js';
import { failuresToShow } from './failures/select.js';
import { countsOf, machineEvidenceOf, missingId, scopeOf } from './function-evidence.js';
import { type Failed, isWrong, tookProcess } from './judge.js';
import { type Runner, SECONDS_AFTER_A_STOP } from './runner.js';
import { FIRST_BATCH, MAX_STOPS, Tally } from './tally.js';
import { askUnanswered } from './unanswered.js';

/** A function with its cases. With `answer`, Lean is at hand for further inputs. */
export interface FunctionCases {
  readonly paired: PairedFunction;
  readonly set: CaseStream;
  readonly answer?: Answerer;
}

/** A function's evidence, with what later steps need beyond it. */
export interface Compared extends Omit<FunctionCases, 'set'> {
  readonly evidence: FunctionEvidence;
  /** Every case that failed, expected or not. Those that the evidence shows come first. */
  readonly failing: readonly Failed[];
}

const UNTRIED = `the port had hung or ended its process ${MAX_STOPS} times`;

interface Failures extends Pick<Compared, 'failing'> {
  readonly failures: readonly ModelFailure[];
  readonly failedBy: Record<string, number>;
}

async function failuresIn(
  runner: Runner,
  domain: Domain,
  { failed, known }: Tally,
  answer?: Answerer,
): Promise<Failures> {
  const shown = await failuresToShow(runner, domain, failed, answer);
  const failures: ModelFailure[] = [];
  for (const one of shown) {
    failures.push(await describeFailure(runner.implementation, domain.paired, one));
  }
  const kinds = [...groupedBy(failed, ({ kind }) => kind)];
  return {
    failures,
    failedBy: Object.fromEntries(kinds.map(([kind, { length }]) => [kind, length])),
    failing: [...shown.map((one) => one.failed), ...failed, ...known],
  };
}

function mismatchIn({ withheld }: Tally, { adapter }: PairedFunction): TypeMismatch | undefined {
  if (withheld.length === 0) return undefined;
  const names = [...new Set(withheld)].join(' or ');
  const message = `in ${withheld.length} of its cases the port read ${names} of an argument, and Lean has nothing to pass as that`;
  return { message, adapter: adapter! };
}

export async function compareFunction(
  runner: Runner,
  { paired, set, answer }: FunctionCases,
): Promise<Compared> {
  const domain = new Domain(runner.implementation, paired);
  const all = domain.hasWhere ? [...set.cases] : undefined;
  const admitted = all && (await domain.narrowed(all));
  const queue = new CaseQueue(domain, admitted ?? set.cases, runner.takesNext);
  const inModel = new ModelCount(set.witnesses);
  const inPort = runner.probed && new PortCount(runner.probed, paired, runner.options.unreached);
  const tally = new Tally(runner, paired);
  await tally.drain(queue, async (cases) => {
    for (const item of cases) inModel.add(item);
    await inPort?.add(cases);
  });
  const branches = {
    ...(await inPort?.result()),
    ...(inModel.result && { model: inModel.result }),
  };
  const { failures, failedBy, failing } = await failuresIn(runner, domain, tally, answer);

  const hasCases = queue.usable > 0;
  const skipped = [...Object.entries(queue.skippedBecause), [UNTRIED, tally.untried] as const];
  const turnedAway = (set.coverage.turnedAway ?? 0) + (all ? all.length - admitted!.length : 0);
  const [{ lopsided }, mismatch] = [queue.answers, mismatchIn(tally, paired)];
  const counts = countsOf(
    paired,
    { ...withSkipped(set.coverage, skipped), turnedAway },
    {
      checked: tally.checked,
      known: tally.known.length,
      failedBy,
      unproduced: hasCases ? queue.unproduced.names : [],
      branches,
      ...(lopsided && { lopsided }),
      readings: readingsOf(paired.shape),
      ...(mismatch && { mismatch }),
    },
  );
  const evidence: FunctionEvidence = {
    counts,
    scope: scopeOf(runner, paired),
    hasCases,
    failures,
    knownFailing: tally.knownFailing,
    knownPassing: [...[missingId(paired)].filter((id) => runner.lists(id)), ...tally.knownPassing],
    unanswered: tally.checked > 0 ? await askUnanswered(runner, domain, set.unanswered) : undefined,
    machine: machineEvidenceOf(paired),
  };
  return { paired, answer, evidence, failing };
}

/** Tries further cases on a function that has agreed so far. They count only if one of them fails. */
export async function compareFurther(
  runner: Runner,
  compared: Compared,
  cases: readonly Case[],
): Promise<Compared> {
  const { paired, answer, evidence } = compared;
  const [domain, tally] = [new Domain(runner.implementation, paired), new Tally(runner, paired)];
  await tally.add(await domain.usable(cases));
  const { failures, failedBy, failing } = await failuresIn(runner, domain, tally, answer);
  if (failing.length === 0) return compared;
  const counts = {
    ...evidence.counts,
    checked: evidence.counts.checked + tally.checked,
    failed: tally.failed.length,
    failedBy,
    known: tally.known.length,
  };
  const { knownFailing } = tally;
  return { ...compared, failing, evidence: { ...evidence, counts, failures, knownFailing } };
}

/** Whether {@link compareFunction} is sure to fail on these cases. No hang is waited for. */
export async function isRefuted(
  runner: Runner,
  domain: Domain,
  all: readonly Case[],
): Promise<boolean> {
  const { paired } = domain;
  const cases = runner.options.shard ? [] : await domain.usable(all);
  for (const batch of [cases.slice(0, FIRST_BATCH), cases.slice(FIRST_BATCH)]) {
    const failed = (await runner.run(paired, batch, SECONDS_AFTER_A_STOP)).filter(isWrong);
    if (failed.some(tookProcess)) return false;
    if (failed.some(({ input }) => !runner.lists(caseId(paired, input)))) return true;
  }
  return false;
}

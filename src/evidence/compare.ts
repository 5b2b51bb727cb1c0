/** Holds one function of the port against its cases. */
import type { Answerer, ChoiceFinder } from '../cases/source.js';
import type { TypeMismatch } from '../pairing/pairing.js';
import { Domain } from '../port/domain.js';
import type { PairedFunction } from '../port/implementation.js';
import { readingsOf } from '../shapes/shape.js';
import { groupedBy } from '../system/collections.js';
import { type Case, type CaseStream, withSkipped } from '../values/case.js';
import { Excuses } from './branches/excuses.js';
import { ModelCount } from './branches/model-count.js';
import { PortCount } from './branches/port-count.js';
import { CaseQueue } from './case-queue.js';
import type { FunctionCounts, FunctionEvidence } from './evidence.js';
import { isOrdinary, kindsInClasses, type Search, searchOutside } from './classes.js';
import { caseId, describeFailure, type ModelFailure } from './failures/describe.js';
import { miscallIn } from './miscalls.js';
import { failuresToShow } from './failures/select.js';
import {
  countsOf,
  machineEvidenceOf,
  missingId,
  scopeOf,
  uncalledEvidence,
} from './function-evidence.js';
import { type Failed, isWrong, tookProcess } from './judge.js';
import { type Runner, SECONDS_AFTER_A_STOP } from './runner.js';
import { FIRST_BATCH, MAX_STOPS, Tally } from './tally.js';
import { askUnanswered } from './unanswered.js';

/** A function with its cases. With `answer`, Lean is at hand for further inputs. */
export interface FunctionCases {
  readonly paired: PairedFunction;
  readonly set: CaseStream;
  readonly answer?: Answerer;
  readonly search?: Search;
  readonly choices?: ChoiceFinder;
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
  readonly counts: Pick<
    FunctionCounts,
    'checked' | 'failed' | 'failedBy' | 'known' | 'differsOnlyOn' | 'partlyOn'
  >;
}

async function failuresIn(
  runner: Runner,
  { paired, answer, search }: Omit<FunctionCases, 'set'>,
  tally: Tally,
): Promise<Failures> {
  const domain = new Domain(runner.implementation, paired);
  let shown = await failuresToShow(runner, domain, tally.failed, answer);
  // Shrinking may have left a class, and a failure that rests on earlier calls is in none.
  const mayBeInClasses =
    shown.length > 0 &&
    shown.every((one) => !isOrdinary(one.failed) && one.after.length === 0 && !one.isUnrepeatable);
  const { further = [], differsOnlyOn } =
    mayBeInClasses && answer && search && tally.known.length === 0
      ? await searchOutside(runner, { paired, answer, search }, tally.failed)
      : {};
  const failed = [...tally.failed, ...further];
  if (further.length > 0) shown = await failuresToShow(runner, domain, failed, answer);

  const failures: ModelFailure[] = [];
  for (const one of shown) failures.push(await describeFailure(runner.implementation, paired, one));
  const failing = [...shown.map((one) => one.failed), ...failed];
  const isOnlyThere = differsOnlyOn && !failing.some(isOrdinary);
  const kinds = [...groupedBy(failed, ({ kind }) => kind)];
  const isShownOrdinary = ({ kind }: Failed): boolean =>
    shown.some((one) => one.failed.kind === kind && isOrdinary(one.failed));
  const partlyOn = !isOnlyThere && kindsInClasses(failed.filter((one) => !isShownOrdinary(one)));
  return {
    failures,
    failing: [...failing, ...tally.known],
    counts: {
      checked: tally.checked + further.length,
      failed: failed.length,
      failedBy: Object.fromEntries(kinds.map(([kind, { length }]) => [kind, length])),
      known: tally.known.length,
      ...(isOnlyThere && { differsOnlyOn }),
      ...(partlyOn && { partlyOn }),
    },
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
  { set, ...live }: FunctionCases,
): Promise<Compared> {
  const { paired } = live;
  const domain = new Domain(runner.implementation, paired);
  const all = domain.hasCondition ? [...set.cases] : undefined;
  const admitted = all && (await domain.narrowed(all));
  const queue = new CaseQueue(domain, admitted ?? set.cases, runner.takesNext);
  const inModel = new ModelCount(set, live.choices);
  const inPort = runner.probed && new PortCount(runner.probed, paired, runner.options.unreached);
  const tally = new Tally(runner, paired);
  await tally.drain(queue, async (cases) => {
    for (const item of cases) inModel.add(item);
    await inPort?.add(cases);
  });
  const branches = {
    ...(await inPort?.result()),
    ...(await inModel.result(new Excuses(runner.options.unreached), tally.failed.length > 0)),
  };
  const miscall = await miscallIn(runner, paired, tally);
  if (miscall) {
    return {
      ...live,
      evidence: uncalledEvidence(runner, { ...paired, mismatch: miscall }),
      failing: [],
    };
  }
  const { failures, failing, counts: tallied } = await failuresIn(runner, live, tally);
  const hasCases = queue.usable > tally.turnedAway;
  const skipped = [...Object.entries(queue.skippedBecause), [UNTRIED, tally.untried] as const];
  const turnedAway =
    (set.coverage.turnedAway ?? 0) + tally.turnedAway + (all ? all.length - admitted!.length : 0);
  const [{ lopsided }, mismatch] = [queue.answers, mismatchIn(tally, paired)];
  const counts = countsOf(
    paired,
    { ...withSkipped(set.coverage, skipped), turnedAway },
    {
      ...tallied,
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
    isAllRefusals: hasCases && !queue.hasAccepted,
    failures,
    knownFailing: tally.knownFailing,
    knownPassing: [...[missingId(paired)].filter((id) => runner.lists(id)), ...tally.knownPassing],
    unanswered: tally.checked > 0 ? await askUnanswered(runner, domain, set.unanswered) : undefined,
    machine: machineEvidenceOf(paired),
  };
  return { ...live, evidence, failing };
}

/** Tries further cases on a function that has agreed so far. They count only if one of them fails. */
export async function compareFurther(
  runner: Runner,
  compared: Compared,
  cases: readonly Case[],
): Promise<Compared> {
  const { paired, evidence } = compared;
  const [domain, tally] = [new Domain(runner.implementation, paired), new Tally(runner, paired)];
  await tally.add(await domain.usable(cases));
  const { failures, failing, counts: tallied } = await failuresIn(runner, compared, tally);
  if (failing.length === 0) return compared;
  const counts = {
    ...evidence.counts,
    ...tallied,
    checked: evidence.counts.checked + tallied.checked,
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

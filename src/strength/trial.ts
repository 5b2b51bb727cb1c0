/** Evaluates a theorem's statement with a rival's answers in place of the definition's. */
import type { Call, Evaluation, Statement } from '../cases/theorems/statement.js';
import { distinctBy } from '../system/collections.js';
import { stringify } from '../values/fold.js';
import type { Value } from '../values/value.js';
import type { Rival } from './rivals.js';

/**
 * `held` if the statement met the rival where it differs, and `unreached` if it never did.
 * `invalid` is for a rival that is no total function of the definition's type.
 */
export type Outcome = 'broken' | 'held' | 'unreached' | 'unanswered' | 'invalid';

interface Run {
  /** With the definition's own answers. */
  readonly own: Evaluation;
  readonly last: Evaluation;
  /** The rival's answers that differ, by the input. */
  readonly sent: ReadonlyMap<string, Value>;
}

/** Most rivals break on one of the first few inputs. */
const FIRST_GROUP = 12;

/** Each of a rival's answers may lead the statement to a new call. */
const MAX_ROUNDS = 20;

const keyOf = ({ input }: Call): string => stringify(input);

function outcomeOf({ own, last, sent }: Run, isOneSide: boolean): Outcome {
  if (sent.size === 0) return 'unreached';
  if (last.verdict === 'unmet') return 'held';
  if (!isOneSide) return last.verdict === 'true' ? 'held' : 'broken';
  if (own.verdict === 'unmet') return 'unanswered';
  return last.verdict === own.verdict ? 'held' : 'broken';
}

async function outcomesOf(
  rival: Rival,
  statement: Statement,
  group: readonly Evaluation[],
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  let runs = group.map((own): Run => ({ own, last: own, sent: new Map() }));
  for (let round = 0; runs.length > 0; round++) {
    if (round === MAX_ROUNDS) return [...outcomes, 'unanswered'];
    const calls = distinctBy(
      runs.flatMap(({ last }) => last.calls),
      keyOf,
    );
    if (calls.some(({ isIllTyped }) => isIllTyped)) return ['invalid'];
    const answers = await rival.answers(calls);
    if (!answers) return ['invalid'];
    const differing = new Map(
      calls.flatMap((call, place) =>
        stringify(answers[place]) === stringify(call.expected)
          ? []
          : [[keyOf(call), [...call.key, answers[place]!]] as const],
      ),
    );
    const open = runs.flatMap((run): Run[] => {
      const news = run.last.calls
        .map(keyOf)
        .filter((key) => differing.has(key) && !run.sent.has(key));
      if (news.length === 0) outcomes.push(outcomeOf(run, statement.traits.isOneSide));
      const sent = new Map([
        ...run.sent,
        ...news.map((key) => [key, differing.get(key)!] as const),
      ]);
      return news.length === 0 ? [] : [{ ...run, sent }];
    });
    if (outcomes.includes('broken')) break;
    statement.forgetCosts();
    const results = await statement.evaluate(
      open.map(({ own }) => own.input),
      (place) => [...open[place]!.sent.values()],
    );
    if (results.includes(undefined)) outcomes.push('unanswered');
    runs = open.flatMap((run, place) => (results[place] ? [{ ...run, last: results[place] }] : []));
  }
  return outcomes;
}

/** `evaluations` are the statement's own, the smallest first. */
export async function trial(
  rival: Rival,
  statement: Statement,
  evaluations: readonly Evaluation[],
): Promise<Outcome> {
  const seen = new Set<Outcome>();
  for (
    let [start, end] = [0, FIRST_GROUP];
    start < evaluations.length;
    [start, end] = [end, 4 * end]
  ) {
    for (const outcome of await outcomesOf(rival, statement, evaluations.slice(start, end))) {
      seen.add(outcome);
    }
    if (seen.has('broken') || seen.has('invalid')) break;
  }
  return (
    (['invalid', 'broken', 'unanswered', 'held'] as const).find((one) => seen.has(one)) ??
    'unreached'
  );
}

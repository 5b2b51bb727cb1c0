/** Chooses which of a function's failures to show, and makes those as small as they can be. */
import type { Answerer } from '../../cases/source.js';
import type { Domain } from '../../port/domain.js';
import type { PairedFunction } from '../../port/implementation.js';
import { groupedBy } from '../../system/collections.js';
import { type Failed, tookProcess } from '../judge.js';
import { type Runner, SECONDS_AFTER_A_STOP } from '../runner.js';
import { caseId } from './describe.js';
import { type Repeated, repeated } from './earlier-calls.js';
import { shrunk, smallestFirst } from './smallest.js';

const KEPT = 20;
/** The smallest failures of so many kinds are shrunk, and tried again in a new port. */
const EXAMINED_KINDS = 6;

function firstOfEachKind(failures: readonly Failed[]): Failed[] {
  return Array.from(groupedBy(failures, ({ kind }) => kind).values(), ([first]) => first!);
}

/** The ordinary ones come first, and then those of a class. In each part the smallest come first. */
function inOrder({ signature }: PairedFunction, failures: readonly Failed[]): Failed[] {
  const rank = ({ classes }: Failed): number => Math.sign(classes.length);
  return smallestFirst(signature.input, failures).sort((a, b) => rank(a) - rank(b));
}

function shrink(runner: Runner, domain: Domain, failed: Failed, answer: Answerer): Promise<Failed> {
  const { paired } = domain;
  const seconds = tookProcess(failed) ? SECONDS_AFTER_A_STOP : Infinity;
  return shrunk(paired.signature.input, failed, async (inputs) => {
    const unlisted = runner.listsAnyOf(paired)
      ? inputs.filter((input) => !runner.lists(caseId(paired, input)))
      : inputs;
    const cases = await domain.usable(await answer(unlisted));
    const found = (await runner.run(paired, cases, seconds)).filter((one) => !!one);
    return found.filter(({ classes }) => classes.every((name) => failed.classes.includes(name)));
  });
}

/** The smallest failures, with the smallest of each kind among them. With `answer`, those are shrunk. */
export async function failuresToShow(
  runner: Runner,
  domain: Domain,
  failed: readonly Failed[],
  answer?: Answerer,
): Promise<Repeated[]> {
  const { paired } = domain;
  const sorted = inOrder(paired, failed);
  const firsts = firstOfEachKind(sorted).slice(0, KEPT);
  const others = sorted.filter((one) => !firsts.includes(one)).slice(0, KEPT - firsts.length);
  const smaller: Failed[] = [];
  for (const first of answer ? firsts.slice(0, EXAMINED_KINDS) : []) {
    smaller.push(await shrink(runner, domain, first, answer!));
  }
  const all = inOrder(paired, [...firsts, ...others, ...smaller]);
  const leaders = firstOfEachKind(all);
  const examined = new Map<Failed, Repeated>();
  for (const leader of leaders.slice(0, EXAMINED_KINDS)) {
    examined.set(leader, await repeated(runner, paired, leader));
  }
  // Where state is involved, a failure that was not tried again could mislead by itself.
  const keepsState = [...examined.values()].some(
    (one) => one.after.length > 0 || one.isUnrepeatable,
  );
  const room = keepsState ? 0 : KEPT + 1 - leaders.length;
  const further = all.filter((one) => !leaders.includes(one)).slice(0, room);
  return all
    .filter((one) => leaders.includes(one) || further.includes(one))
    .map((one) => examined.get(one) ?? { failed: one, after: [] });
}

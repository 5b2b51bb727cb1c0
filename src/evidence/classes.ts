/** Whether a function's failures all lie in some classes of input. That is said only after a search outside them. */
import type { Answerer } from '../cases/source.js';
import { Domain } from '../port/domain.js';
import type { PairedFunction } from '../port/implementation.js';
import { excluding } from '../shapes/shape.js';
import { groupedBy } from '../system/collections.js';
import type { CaseSet } from '../values/case.js';
import { fewestCovering, type InputClass, outside } from '../values/input-class.js';
import { CaseQueue } from './case-queue.js';
import type { Failed } from './judge.js';
import type { Runner } from './runner.js';
import { Tally } from './tally.js';

/** Generates and searches anew, for a function whose shapes leave more out. */
export type Search = (paired: PairedFunction) => Promise<CaseSet>;

/** So many failing inputs are tried again with only what puts them in a class changed. */
const MAX_MOVED = 200;

/** Each search outside may find failures of a further class. */
const MAX_SEARCHES = 3;

export const isOrdinary = ({ classes }: Failed): boolean => classes.length === 0;

const classesFor = (failed: readonly Failed[]): InputClass[] =>
  fewestCovering([...new Map(failed.map(({ classes }) => [String(classes), classes])).values()]);

/** The classes that hold every failure of some kind, and how many failures those are. */
export function kindsInClasses(
  failed: readonly Failed[],
): { classes: InputClass[]; count: number } | undefined {
  const kinds = [...groupedBy(failed, ({ kind }) => kind).values()];
  const held = kinds.filter((kind) => !kind.some(isOrdinary)).flat();
  return held.length > 0 ? { classes: classesFor(held), count: held.length } : undefined;
}

interface Outside {
  /** What failed outside the classes of the earlier failures. */
  readonly further: readonly Failed[];
  readonly differsOnlyOn?: readonly InputClass[];
}

export async function searchOutside(
  runner: Runner,
  { paired, answer, search }: { paired: PairedFunction; answer: Answerer; search: Search },
  failed: readonly Failed[],
): Promise<Outside> {
  let further: Failed[] = [];
  for (let left = MAX_SEARCHES; left > 0; left--) {
    const all = [...failed, ...further];
    if (all.some(isOrdinary)) break;
    const classes = classesFor(all);
    const narrowed = { ...paired, shape: excluding(paired.shape, classes) };
    const moved = all
      .slice(0, MAX_MOVED)
      .map(({ input }) => outside(classes, paired.signature.input, input));
    const [domain, tally] = [
      new Domain(runner.implementation, narrowed),
      new Tally(runner, narrowed),
    ];
    const cases = await domain.narrowed([
      ...(await answer(moved)),
      ...(await search(narrowed)).cases,
    ]);
    await tally.drain(new CaseQueue(domain, cases, () => true), () => Promise.resolve());
    if (tally.failed.length === 0) {
      const isShown = tally.checked > 0 && tally.known.length === 0;
      return { further, ...(isShown && { differsOnlyOn: classes }) };
    }
    further = [...further, ...tally.failed];
  }
  return { further };
}

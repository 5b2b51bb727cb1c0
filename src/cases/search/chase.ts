/** Makes the two sides of a comparison meet, where neither is in the input as it stands. */
import type { Compared } from '../../typescript/probes/recorder.js';
import type { Value } from '../../values/value.js';
import type { NumberPlace } from './places.js';

/** One number of an input, and the comparison that it may bear on. */
export interface Chase {
  readonly place: NumberPlace;
  readonly site: number;
  readonly gap: number;
}

type Point = readonly [x: number, gap: number];

const MAX_WIDENINGS = 4;
const MAX_SECANTS = 6;
const MAX_HALVINGS = 56;

/** At each site, the left side less the right, where they came nearest. */
export function gapsIn(compared: readonly Compared[]): Map<number, number> {
  const gaps = new Map<number, number>();
  for (const [site, kind, left, right] of compared) {
    const gap = kind === 'number' ? Number(left) - Number(right) : NaN;
    if (Math.abs(gap) < Math.abs(gaps.get(site) ?? Infinity)) gaps.set(site, gap);
  }
  return gaps;
}

/**
 * Yields numbers to try, is told the gap at each, and returns the nearest, if it found a slope. It follows the slope
 * until the gap changes its sign, and then halves the distance.
 */
function* approach(
  start: Point,
  kind: NumberPlace['kind'],
): Generator<number, number | undefined, number | undefined> {
  const isWhole = kind !== 'float';
  const rounded = (x: number): number => (isWhole ? Math.round(x) : x);
  let [a, b] = [start, start];
  for (let widening = 0; b[1] === a[1]; widening++) {
    const x = a[0] + (isWhole ? 1 : 2 ** -10) * 32 ** widening;
    const gap = widening < MAX_WIDENINGS ? yield x : undefined;
    // A long input is dear, so a length is chased only if it is itself what is compared.
    if (gap === undefined || (kind === 'length' && Math.abs(gap - a[1]) !== 1)) return undefined;
    b = [x, gap];
  }
  for (let [secants, halvings] = [0, 0]; b[1] !== 0 && halvings < MAX_HALVINGS;) {
    const isBetween = Math.sign(a[1]) !== Math.sign(b[1]);
    const onSlope = rounded(b[0] - (b[1] * (b[0] - a[0])) / (b[1] - a[1]));
    const follows =
      secants++ < MAX_SECANTS && Number.isFinite(onSlope) && onSlope !== a[0] && onSlope !== b[0];
    const x = follows ? onSlope : rounded((a[0] + b[0]) / 2);
    if (!follows && (!isBetween || x === a[0] || x === b[0])) break;
    halvings += Number(!follows);
    const gap = yield x;
    if (gap === undefined) break;
    if (!isBetween || Math.sign(gap) !== Math.sign(b[1])) a = b;
    b = [x, gap];
  }
  return b[0];
}

/** Two maths libraries may fall on two sides of a bound, which is no fault where a tolerance is given. */
function around(x: number, kind: NumberPlace['kind'], isExact: boolean): number[] {
  if (kind !== 'float') return [x, x + 1, x - 1];
  const step = Math.abs(x) * 1e-5;
  return [...(isExact ? [x] : []), x + step, x - step];
}

interface Running extends Omit<Chase, 'gap'> {
  readonly steps: ReturnType<typeof approach>;
  /** At the last number that was tried, if the comparison was reached there. */
  readonly gap?: number;
}

/** Runs all the chases a step at a time, and gives the inputs at which they ended. */
export async function chased(
  chases: readonly Chase[],
  comparedAt: (inputs: readonly Value[]) => Promise<(readonly Compared[])[]>,
  isExact: boolean,
): Promise<Value[]> {
  const ends: (Value | undefined)[] = [];
  let open = chases.map(({ place, site, gap }): Running => ({
    place,
    site,
    gap,
    steps: approach([Number(place.value), gap], place.kind),
  }));
  while (open.length > 0) {
    const moves = open.flatMap((chase) => {
      let next = chase.steps.next(chase.gap);
      // A number that the place has no room for tells nothing.
      for (; !next.done; next = chase.steps.next()) {
        const input = chase.place.with(next.value);
        if (input !== undefined) return [{ chase, input }];
      }
      const numbers = next.value === undefined ? [] : around(next.value, chase.place.kind, isExact);
      ends.push(...numbers.map(chase.place.with));
      return [];
    });
    const compared = await comparedAt(moves.map(({ input }) => input));
    open = moves.map(({ chase }, index) => ({
      ...chase,
      gap: gapsIn(compared[index]!).get(chase.site),
    }));
  }
  return ends.filter((input) => input !== undefined);
}

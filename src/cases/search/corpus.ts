import { type FeatureKind, kindOfFeature, placeOf } from '../../port/observation.js';
import { stringify } from '../../values/fold.js';
import type { Value } from '../../values/value.js';
import type { Chance } from './chance.js';

/** One case of a feature seldom shows a mistake there, so Lean is asked about several. */
const WITNESSES: Readonly<Record<FeatureKind, number>> = {
  branch: 8,
  turns: 2,
  outcome: 4,
  verdict: 100,
  part: 2,
  oddity: 2,
  'model branch': 0,
};

/** Lean may reject most inputs that have a feature. */
const ASKS_PER_WITNESS = 8;
/** In characters. A longer input is slow to edit, and is chosen less often. */
const HANDY_LENGTH = 200;

interface Entry {
  readonly input: Value;
  readonly length: number;
  /** The model refused it. */
  readonly isRejected: boolean;
}

interface Tally {
  /** Runs that had it, on either side. */
  hits: number;
  /** Cases that have it. */
  witnesses: number;
  asks: number;
  /** Asks that Lean has not answered yet. */
  waiting: number;
  entry?: Entry;
}

/** The cases that did something new. It grows with the code, and not with the inputs that are tried. */
export class Corpus {
  /** Entries whose comparisons have not been looked at. */
  readonly unexamined: Value[] = [];
  hasRejections = false;
  private readonly tallies = new Map<number, Tally>();

  private tallyOf(feature: number): Tally {
    let tally = this.tallies.get(feature);
    if (!tally) this.tallies.set(feature, (tally = { hits: 0, witnesses: 0, asks: 0, waiting: 0 }));
    return tally;
  }

  /** Notes a run of the port, and says whether Lean should be asked about its input. */
  wants(features: readonly number[]): boolean {
    let isWanted = false;
    for (const feature of features) {
      const [tally, goal] = [this.tallyOf(feature), WITNESSES[kindOfFeature(feature)]];
      tally.hits++;
      if (tally.witnesses + tally.waiting >= goal || tally.asks >= goal * ASKS_PER_WITNESS) {
        continue;
      }
      tally.asks++;
      tally.waiting++;
      isWanted = true;
    }
    return isWanted;
  }

  /** Lean has answered all that was wanted. */
  settle(): void {
    for (const tally of this.tallies.values()) tally.waiting = 0;
  }

  /** Notes a case, and says whether it was the first to do something. */
  add(input: Value, features: readonly number[], isRejected: boolean): boolean {
    const { length } = stringify(input);
    const own: number[] = [];
    const entry = { input, length, isRejected };
    this.hasRejections ||= isRejected;
    let isFirst = false;
    for (const feature of new Set(features)) {
      const tally = this.tallyOf(feature);
      tally.hits++;
      tally.witnesses++;
      if (kindOfFeature(feature) === 'oddity') continue;
      isFirst ||= !tally.entry;
      // Each time that its cases have doubled, a later one stands for a feature, unless it is unwieldy.
      const isDue = Number.isInteger(Math.log2(tally.witnesses));
      const isHandy = length <= Math.max(HANDY_LENGTH, tally.entry?.length ?? Infinity);
      if (!isDue || !isHandy) continue;
      tally.entry = entry;
      own.push(feature);
    }
    const isEarly = own.some(
      (feature) =>
        this.tallyOf(feature).witnesses <= 2 && kindOfFeature(feature).endsWith('branch'),
    );
    if (isFirst || isEarly) this.unexamined.push(input);
    return isFirst;
  }

  /** The branches of one side that some case has taken. */
  reached(kind: 'branch' | 'model branch'): Set<number> {
    const found = [...this.tallies].filter(
      ([feature, { witnesses }]) => witnesses > 0 && kindOfFeature(feature) === kind,
    );
    return new Set(found.map(([feature]) => placeOf(feature)));
  }

  /** Those that the model accepted, and then the others. In each part the rarest come first. */
  get rarestFirst(): Value[] {
    const held = [...this.tallies.values()].filter(({ entry }) => entry);
    const rank = ({ entry }: Tally): number => Number(entry!.isRejected);
    return [
      ...new Set(
        held.sort((a, b) => rank(a) - rank(b) || a.hits - b.hits).map(({ entry }) => entry!.input),
      ),
    ];
  }

  /** Inputs to edit. The rarer what an input does, the more often it is chosen. */
  parents(count: number, chance: Chance): Value[] {
    if (count === 0) return [];
    const weights = new Map<Entry, number>();
    for (const { entry, hits } of this.tallies.values()) {
      if (!entry) continue;
      const weight = 1 / Math.sqrt(hits) / Math.max(entry.length / HANDY_LENGTH, 1);
      weights.set(entry, Math.max(weights.get(entry) ?? 0, weight));
    }
    const stride = [...weights.values()].reduce((sum, weight) => sum + weight, 0) / count;
    const chosen: Value[] = [];
    let ahead = chance.upTo(stride);
    for (const [{ input }, weight] of weights) {
      for (ahead -= weight; ahead < 0; ahead += stride) chosen.push(input);
    }
    return chosen;
  }
}

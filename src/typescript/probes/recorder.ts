/** Notes what probed code does. It looks only at primitives and keys, so it runs none of the user's code. */
import { types } from 'node:util';
import type { Probe } from './probes.js';

/** Numbers are in decimal. A pattern is on the right, as it would be written. */
export type Compared = readonly [
  site: number,
  kind: 'number' | 'text' | 'pattern',
  left: string,
  right: string,
];

/** What happened since the recorder was started. */
export interface Recording {
  /** How often each branch was taken. */
  readonly branches: Map<number, number>;
  /** For each site, a bit for each of {@link OUTCOMES} that it had. */
  readonly outcomes: Map<number, number>;
  /** Only if they were asked for: at each site the nearest two numbers, and each two texts. */
  readonly compared?: Map<number | string, Compared>;
  steps: number;
}

/** How the left side stood to the right. Where it is just below or above, it was within 1. */
export const OUTCOMES = [
  'equal',
  'below',
  'above',
  'just below',
  'just above',
  'unordered',
  'two zeros',
] as const;

const MAX_COMPARED = 2000;
const MAX_TEXT = 1000;

export function outcomeOf<T extends number | bigint | string>(left: T, right: T): number {
  // 0 and -0 compare as equal, and are two answers.
  if (left === 0 && right === 0 && !Object.is(left, right)) return OUTCOMES.indexOf('two zeros');
  if (!(left < right || left > right)) {
    return OUTCOMES.indexOf(left <= right ? 'equal' : 'unordered');
  }
  const isNear = typeof left !== 'string' && Math.abs(Number(left) - Number(right)) <= 1;
  return (left < right ? 1 : 2) + (isNear ? 2 : 0);
}

function distanceOf([, , left, right]: Compared): number {
  return Math.abs(Number(left) - Number(right));
}

const isNumeric = (value: unknown): value is number =>
  typeof value === 'number' || typeof value === 'bigint';

function keysOf(table: unknown): Iterable<unknown> {
  if (typeof table !== 'object' || table === null || types.isProxy(table)) return [];
  if (types.isMap(table)) return Map.prototype.keys.call(table);
  if (types.isSet(table)) return Set.prototype.keys.call(table);
  return Array.isArray(table) ? (table as unknown[]) : Object.keys(table);
}

export class Recorder {
  private recording: Recording | undefined;
  private fuel = Infinity;
  private readonly lefts: unknown[] = [];

  /** Past `fuel` branches, each further one throws, so that a `catch` cannot go on for long. */
  start(fuel: number, isDetailed = false): Recording {
    this.fuel = fuel;
    const compared = isDetailed ? new Map<number | string, Compared>() : undefined;
    return (this.recording = { branches: new Map(), outcomes: new Map(), compared, steps: 0 });
  }

  stop(): void {
    this.recording = undefined;
  }

  unrecorded<T>(run: () => T): T {
    const { recording } = this;
    this.recording = undefined;
    try {
      return run();
    } finally {
      this.recording = recording;
    }
  }

  private hit(branch: number): void {
    if (!this.recording) return;
    const { branches } = this.recording;
    branches.set(branch, (branches.get(branch) ?? 0) + 1);
    if (++this.recording.steps > this.fuel) throw new Error('the port ran out of fuel');
  }

  private note(pair: Compared, key: number | string): void {
    const all = this.recording!.compared!;
    const [, , left, right] = pair;
    if (all.size >= MAX_COMPARED || left.length + right.length > MAX_TEXT) return;
    const known = all.get(key);
    if (!known || distanceOf(pair) < distanceOf(known)) all.set(key, pair);
  }

  private compare(site: number, left: unknown, right: unknown): void {
    const isText = typeof left === 'string' && typeof right === 'string';
    if (!this.recording || !(isText || (isNumeric(left) && isNumeric(right)))) return;
    const { outcomes, compared } = this.recording;
    outcomes.set(site, (outcomes.get(site) ?? 0) | (1 << outcomeOf(left, right)));
    if (!compared) return;
    if (isText) this.note([site, 'text', left, right], `${site} ${left} ${right}`);
    else this.note([site, 'number', String(left), String(right)], site);
  }

  private search(site: number, table: unknown, sought: unknown): void {
    if (!this.recording?.compared) return;
    const [text, pattern] = types.isRegExp(table) ? [sought, table] : [table, sought];
    if (typeof text === 'string' && types.isRegExp(pattern)) {
      return this.note(
        [site, 'pattern', text, `/${pattern.source}/${pattern.flags}`],
        `${site} ${text}`,
      );
    }
    if (typeof sought !== 'string' && !isNumeric(sought)) return;
    const kind = typeof sought === 'string' ? 'text' : 'number';
    let left = MAX_COMPARED;
    for (const key of typeof table === 'string' ? [table] : keysOf(table)) {
      if (left-- === 0) break;
      // The keys of an object are strings, whatever it is asked for.
      const fits =
        kind === 'text'
          ? typeof key === 'string'
          : /^-?\d+$/.test(isNumeric(key) || typeof key === 'string' ? String(key) : '');
      if (!fits) continue;
      const sides = [String(sought), String(key)] as const;
      const pair = typeof table === 'string' ? ([sides[1], sides[0]] as const) : sides;
      this.note([site, kind, ...pair], `${site} ${pair.join(' ')}`);
    }
  }

  /** For a file whose branches and sites are numbered from these. */
  probeFrom(firstBranch: number, firstSite: number): Probe {
    const { lefts } = this;
    const after =
      (note: (site: number, left: unknown, right: unknown) => void): Probe['right'] =>
      (site, value) => {
        note(firstSite + site, lefts[firstSite + site], value);
        return value;
      };
    const right = after((site, left, value) => this.compare(site, left, value));
    return {
      hit: (branch) => this.hit(firstBranch + branch),
      left: (site, value) => (lefts[firstSite + site] = value),
      right,
      label: (site, branch, value) => {
        if (lefts[firstSite + site] === value) this.hit(firstBranch + branch);
        return right(site, value);
      },
      sought: after((site, table, key) => this.search(site, table, key)),
      within: after((site, key, table) => this.search(site, table, key)),
    };
  }
}

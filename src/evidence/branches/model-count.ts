/** Which of the model's branches the compared cases took, live or as an exported folder has it. */
import type { Case } from '../../values/model-function.js';
import type { BranchCount } from './branches.js';

/** For each branch, the places of some cases that take it, with spaces between. */
export type Witnesses = readonly string[];

/** A port may skip some cases, and seldom all of so many. */
const STORED_PER_BRANCH = 8;

/** The marks of two runs as one. */
export function joinedMarks(a?: string, b?: string): string | undefined {
  return a === b || b === undefined
    ? a
    : Array.from(b, (mark, branch) => (a?.[branch] === '1' ? '1' : mark)).join('');
}

/** `undefined` if no case has marks. Those that are kept are spread over the cases. */
export function witnessesOf(cases: readonly Case[]): Witnesses | undefined {
  const total = cases.find(({ marks }) => marks !== undefined)?.marks!.length;
  if (total === undefined) return undefined;
  return Array.from({ length: total }, (_, branch) => {
    const places: number[] = [];
    cases.forEach(({ marks }, place) => marks?.[branch] === '1' && places.push(place));
    const stride = Math.ceil(places.length / STORED_PER_BRANCH);
    return places.filter((_, index) => index % stride === 0).join(' ');
  });
}

export class ModelCount {
  private marks: string | undefined;
  /** By a case's place in its file, the branches that it is a witness of. */
  private readonly stored = new Map<number, number[]>();
  private readonly witnessed = new Set<number>();

  constructor(private readonly witnesses?: Witnesses) {
    for (const [branch, places] of witnesses?.entries() ?? []) {
      for (const place of places.split(' ').filter(Boolean).map(Number)) {
        this.stored.set(place, [...(this.stored.get(place) ?? []), branch]);
      }
    }
  }

  add({ marks, place = -1 }: Case): void {
    if (marks !== undefined) this.marks = joinedMarks(this.marks, marks);
    for (const branch of this.stored.get(place) ?? []) this.witnessed.add(branch);
  }

  get result(): BranchCount | undefined {
    if (this.witnesses) return { reached: this.witnessed.size, total: this.witnesses.length };
    if (this.marks === undefined) return undefined;
    return { reached: this.marks.replaceAll('0', '').length, total: this.marks.length };
  }
}

/** Which of the model's branches the compared cases took, live or as an exported folder has it. */
import { type Case, joinedMarks, type Witnesses } from '../../values/case.js';
import type { BranchCount } from './branches.js';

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

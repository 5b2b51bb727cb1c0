/** Which of the model's branches and choices the compared cases took, live or as an exported folder has it. */
import type { ChoiceFinder } from '../../cases/source.js';
import type { Choices } from '../../oracle/choices.js';
import { type Case, type CaseStream, joinedMarks } from '../../values/case.js';
import type { BranchCount, Branches } from './branches.js';
import type { Excuses } from './excuses.js';

export class ModelCount {
  private marks: string | undefined;
  /** Those of the cases that are a stored witness of something, by their places in the file. */
  private readonly witnesses = new Map<number, boolean>();
  /** One case for each way through the compiled code, and the others, which only a live model keeps. */
  private readonly unlike = new Map<string | undefined, Case>();
  private readonly others: Case[] = [];
  private readonly ofBranches: number[][] | undefined;

  constructor(
    private readonly stored: Pick<CaseStream, 'witnesses' | 'choices' | 'untold'>,
    private readonly findChoices?: ChoiceFinder,
  ) {
    this.ofBranches = stored.witnesses?.map((places) =>
      places.split(' ').filter(Boolean).map(Number),
    );
    for (const place of [
      ...(this.ofBranches ?? []),
      ...(stored.choices ?? []).map(({ takenBy }) => takenBy),
    ].flat()) {
      this.witnesses.set(place, false);
    }
  }

  add(item: Case): void {
    const { marks, place = -1 } = item;
    if (this.witnesses.has(place)) this.witnesses.set(place, true);
    if (this.unlike.has(marks)) {
      if (this.findChoices) this.others.push(item);
      return;
    }
    this.unlike.set(marks, item);
    if (marks !== undefined) this.marks = joinedMarks(this.marks, marks);
  }

  private readonly wasCompared = (place: number): boolean => !!this.witnesses.get(place);

  private get branches(): BranchCount | undefined {
    const { ofBranches, marks } = this;
    if (ofBranches) {
      return {
        reached: ofBranches.filter((places) => places.some(this.wasCompared)).length,
        total: ofBranches.length,
      };
    }
    return marks === undefined
      ? undefined
      : { reached: marks.replaceAll('0', '').length, total: marks.length };
  }

  private async choices(): Promise<Choices | undefined> {
    if (this.findChoices) return this.findChoices([...this.unlike.values(), ...this.others], 1);
    const choices = this.stored.choices?.map((one) => ({
      ...one,
      takenBy: one.takenBy.filter(this.wasCompared),
    }));
    return choices && { choices, untold: this.stored.untold };
  }

  /** Finding the choices takes Lean a while, so a function that has failed goes without. */
  async result(
    excuses: Excuses,
    hasFailed: boolean,
  ): Promise<Pick<Branches, 'model' | 'choices' | 'untold'>> {
    const model = this.branches;
    const found = (!model || model.reached < model.total) && !hasFailed && (await this.choices());
    if (!found) return model ? { model } : {};
    const { choices: all, untold } = found;
    const untaken = all
      .filter(({ takenBy }) => takenBy.length === 0)
      .map(({ file, line }) => ({ file, line }));
    return {
      ...(model && { model, choices: excuses.sorted(all.length, untaken) }),
      ...(untold !== undefined && { untold }),
    };
  }
}

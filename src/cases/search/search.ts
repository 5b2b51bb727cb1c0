/** Finds cases that do something new on either side, by editing those that did. */
import type { Compared } from '../../typescript/probes/recorder.js';
import { addNew, inGroups } from '../../system/collections.js';
import type { Literals } from '../inputs/leaves.js';
import { AnswerCounts } from '../lopsided.js';
import { simplest } from '../inputs/simplest.js';
import type { InputContext } from '../inputs/generators/sources.js';
import { type CaseSet, MAX_UNANSWERED, withSkipped } from '../../values/case.js';
import type { Settings } from '../../settings/options.js';
import { isRejection, type Value } from '../../values/value.js';
import { Chance } from './chance.js';
import { type Chase, chased, gapsIn } from './chase.js';
import { framedEdits, framesFrom } from './frames.js';
import { Mutator } from './mutator.js';
import { withBuilt, withLengths, withLiterals, wrapping } from './openings.js';
import { type NumberPlace, numbersIn } from './places.js';
import { Runs, type Sides } from './runs.js';
import { Substitutions } from './substitutions.js';
import { Vocabulary } from './vocabulary.js';

export interface Task extends Sides {
  readonly settings: Settings;
  readonly context: InputContext;
  /** Floats are compared bit for bit, so a case may stand just where a comparison of them turns. */
  readonly isExact: boolean;
}

const TRIES_PER_CASE = 20;
/** Lean is asked at most once for so many tries. */
const TRIES_PER_ASK = 5;
/** The search ends once this share of its tries has found nothing, or sooner if all is reached. */
const PATIENCE = { open: 0.4, covered: 0.05 };

/** Code with fewer branches than this gets less of that patience. */
const FULL_SIZE = 20;

const MUTANTS_PER_ROUND = 250;
/** Of those, so many go to Lean whatever the port does, since the port may lack what is new. */
const UNFILTERED = { open: 40, covered: 20 };
/** Those stay as cases, so more tries bring no more of them. */
const UNFILTERED_PER_CASE = 3;
const EXAMINED_PER_ROUND = 32;
/** A chase of floats often ends beside its goal, and not on it. */
const CHASES_PER_SITE = { whole: 3, fractional: 12 };
const PLACES_PER_CHASE = 6;
const STARTING_BATCH = 1000;

/** So many texts are edited in every place, and Lean is asked about so many of the edits for each case of the budget. */
const FRAMES_PER_PASS = 12;
const FRAMED_PER_CASE = { parser: 2, other: 0.2 };

/** How often a comparison is met again after a later one has undone it. */
const REPAIRS_PER_SITE = 8;
const REPAIRS_PER_ROUND = 24;

/** What the search does with the comparisons of one side. */
interface Comparer {
  readonly comparedAt: (inputs: readonly Value[]) => Promise<(readonly Compared[])[]>;
  readonly substitutions: Substitutions;
  /** How often each site has been chased. */
  readonly chases: Map<number, number>;
  readonly repairs: Map<number, number>;
}

/** An input with one side of a comparison put in, and how the comparisons stood before that. */
interface Edit {
  readonly before: Value;
  readonly after: Value;
  readonly gaps: ReadonlyMap<number, number>;
}

class Search {
  readonly runs: Runs;
  private readonly chance: Chance;
  private readonly vocabulary: Vocabulary;
  private readonly mutator: Mutator;
  private readonly inPort: Comparer;
  private readonly inModel: Comparer;
  /** Those that the code of either side names. */
  private readonly numbers = new Set<string>();
  private readonly outlines = new Set<string>();
  private unfilteredLeft: number;

  constructor(
    private readonly task: Task,
    private readonly start: CaseSet,
    private readonly tries: number,
  ) {
    const { literals, dialect, seed, shape } = task.context;
    const asked = [...start.cases.map(({ input }) => input), ...(start.skipped ?? [])];
    this.runs = new Runs(task, shape, asked, tries / TRIES_PER_ASK);
    this.unfilteredLeft = task.settings.cases * UNFILTERED_PER_CASE;
    this.chance = new Chance(seed);
    this.vocabulary = new Vocabulary(literals, dialect, seed);
    const tools = [task.signature.input, dialect, this.vocabulary, this.chance] as const;
    this.mutator = new Mutator(...tools);
    const comparer = (comparedAt: Comparer['comparedAt']): Comparer => ({
      comparedAt,
      substitutions: new Substitutions(...tools),
      chases: new Map(),
      repairs: new Map(),
    });
    this.inPort = comparer(this.runs.comparedInPort);
    this.inModel = comparer(this.runs.comparedInModel);
  }

  /** Each literal of the port as a value, and each of either side as a length. */
  private async tryWords(): Promise<void> {
    const { signature, context, settings } = this.task;
    const words = await this.runs.portWords();
    const fresh = words && this.vocabulary.learnPort(words);
    const numbers = [...context.literals.numbers, ...(words?.numbers ?? [])].filter((n) =>
      addNew(this.numbers, n),
    );
    const placed = (literals: Literals): Value[] =>
      withLiterals(signature.input, literals, context.dialect, settings.cases / 2);
    const edges = this.vocabulary.newEdges('anywhere', words?.patterns ?? []);
    await this.runs.try([
      ...withLengths(signature.input, numbers, context.dialect),
      ...(fresh ? placed(fresh) : []),
      ...placed({ numbers: [], floats: [], strings: edges }),
      ...placed(
        wrapping(
          signature.input,
          numbers.filter((n) => /^\d+$/.test(n)),
        ),
      ),
    ]);
  }

  /** Only a function that tells texts apart gets Lean's answers for edits that the port takes no notice of. */
  private async tryFrames(): Promise<void> {
    const { runs, chance } = this;
    const all = runs.corpus.rarestFirst
      .map((input) =>
        framedEdits(this.task.signature.input, input, [...this.numbers], this.outlines),
      )
      .filter(({ inserted }) => inserted.length > 0)
      .slice(0, FRAMES_PER_PASS);
    const isParser = runs.corpus.hasRejections || (await runs.portWords())?.patterns.length;
    const most =
      Math.min(this.task.settings.cases, this.tries / TRIES_PER_CASE) *
      FRAMED_PER_CASE[isParser ? 'parser' : 'other'];
    const [reshaped, replaced, inserted] = [
      all.flatMap((one) => one.reshaped),
      all.flatMap((one) => one.replaced),
      all.flatMap((one) => one.inserted),
    ];
    // Half goes to the rarest inputs in their order, and the rest is spread over the others.
    const taken = (inputs: Value[], count: number): Value[] => [
      ...inputs.splice(0, count / 2),
      ...chance.some(inputs, count / 2),
    ];
    const always = taken(replaced, most / 2);
    if (!isParser) return runs.tryAside(always, []);
    always.push(...taken(inserted, most - always.length), ...taken(reshaped, most / 2));
    await runs.tryAside(always, chance.some([...reshaped, ...replaced, ...inserted], 2 * most));
  }

  /** Only if the model has refused every input so far, since a port that lacks its grammar cannot lead there. */
  private async tryFramingWords(): Promise<void> {
    const { signature, context, settings } = this.task;
    const cases = [...this.start.cases, ...this.runs.collector.cases];
    if (!cases.every(({ expected }) => isRejection(signature.result, expected))) return;
    const literals = { numbers: [], floats: [], strings: framesFrom(context.literals.strings) };
    await this.runs.tryAside(
      withLiterals(signature.input, literals, context.dialect, settings.cases),
      [],
    );
  }

  private async tryBuilt(): Promise<void> {
    const built = await this.task.context.build(true);
    this.mutator.keepBuilt(built);
    await this.runs.try(withBuilt(this.task.signature.input, built));
  }

  private chasesFrom(input: Value, compared: readonly Compared[], { chases }: Comparer): Chase[] {
    const all = numbersIn(this.task.signature.input, input, this.task.context.dialect);
    const numbers = all.filter(
      ({ kind, value }) => kind !== 'length' && Math.abs(Number(value)) < 2 ** 40,
    );
    return [...gapsIn(compared)].flatMap(([site, gap]) => {
      const sides = compared.filter((pair) => pair[0] === site).flatMap(([, , ...both]) => both);
      const lengths = all.filter(
        ({ kind, value }) => kind === 'length' && sides.includes(String(value)),
      );
      const [places, count] = [[...numbers, ...lengths], chases.get(site) ?? 0];
      const most = CHASES_PER_SITE[Number.isInteger(gap) ? 'whole' : 'fractional'];
      if (gap === 0 || count >= most || places.length === 0) return [];
      chases.set(site, count + 1);
      return this.chance.some(places, PLACES_PER_CHASE).map((place) => ({ place, site, gap }));
    });
  }

  /** Meeting a later condition may undo an earlier one. The numbers that were left alone are then moved to meet that again. */
  private async repairsOf(edits: readonly Edit[], side: Comparer): Promise<Chase[]> {
    const numbersOf = (input: Value): NumberPlace[] =>
      numbersIn(this.task.signature.input, input, this.task.context.dialect).filter(
        ({ kind }) => kind !== 'length',
      );
    const hopeful = edits.filter(
      ({ before, gaps }) => gaps.size > 1 && numbersOf(before).length > 1,
    );
    const tried = this.chance.some(hopeful, REPAIRS_PER_ROUND);
    const compared = tried.length > 0 ? await side.comparedAt(tried.map(({ after }) => after)) : [];
    return tried.flatMap(({ before, after, gaps }, index) => {
      const now = gapsIn(compared[index]!);
      const undone = [...now].find(
        ([site, gap]) => Math.sign(gap) !== Math.sign(gaps.get(site) ?? gap),
      );
      if (!undone || [...gaps.keys()].every((site) => now.has(site))) return [];
      const [site, gap] = undone;
      const count = side.repairs.get(site) ?? 0;
      if (count >= REPAIRS_PER_SITE) return [];
      side.repairs.set(site, count + 1);
      const earlier = numbersOf(before);
      const unmoved = numbersOf(after).filter(
        ({ value }, place) => value === earlier[place]?.value,
      );
      return this.chance.some(unmoved, PLACES_PER_CHASE).map((place) => ({ place, site, gap }));
    });
  }

  private async examine(
    inputs: readonly Value[],
    side: Comparer,
    mayChase: boolean,
  ): Promise<void> {
    const compared = await side.comparedAt(inputs);
    const found = inputs.map((input, index) => side.substitutions.of(input, compared[index]!));
    const chases = mayChase
      ? inputs.flatMap((input, index) => this.chasesFrom(input, compared[index]!, side))
      : [];
    const edits = found.flatMap(({ always }, index) => {
      const gaps = gapsIn(compared[index]!);
      return always.map((after): Edit => ({ before: inputs[index]!, after, gaps }));
    });
    const isOpen = side === this.inModel ? mayChase : !(await this.runs.isPortCovered());
    if (isOpen) chases.push(...(await this.repairsOf(edits, side)));
    const ends = await chased(chases, side.comparedAt, this.task.isExact);
    const others = this.chance.some(
      found.flatMap((one) => one.others),
      4 * MUTANTS_PER_ROUND,
    );
    await this.runs.try([...found.flatMap(({ always }) => always), ...ends], others);
  }

  private async round(isOpen: boolean): Promise<void> {
    const { runs, mutator } = this;
    const inputs = runs.corpus.unexamined.splice(0, EXAMINED_PER_ROUND);
    for (const input of inputs) mutator.keepPartsOf(input);
    if (inputs.length > 0) {
      if (runs.hasPort) await this.examine(inputs, this.inPort, true);
      await this.examine(inputs, this.inModel, !runs.isModelCovered || !runs.hasPort);
    }
    const mutantsOf = (count: number): Value[] =>
      runs.corpus.parents(count, this.chance).map((parent) => mutator.mutant(parent));
    const count = Math.min(UNFILTERED[isOpen ? 'open' : 'covered'], this.unfilteredLeft);
    this.unfilteredLeft -= count;
    const [unfiltered, others] = [
      mutantsOf(count),
      mutantsOf(runs.hasPort ? MUTANTS_PER_ROUND : 0),
    ];
    await runs.try(unfiltered, others);
    // A round counts in full even with no port to run it on, or nothing to edit.
    runs.work += MUTANTS_PER_ROUND - Math.min(others.length, MUTANTS_PER_ROUND);
  }

  async run(): Promise<void> {
    const { runs } = this;
    const answers = new AnswerCounts(this.task.signature.result);
    for (const item of this.start.cases) answers.note(item);
    for (const cases of inGroups(this.start.cases, STARTING_BATCH)) await runs.start(cases);
    for (const { input } of this.chance.some(this.start.cases, EXAMINED_PER_ROUND)) {
      this.mutator.keepPartsOf(input);
    }
    await this.tryWords();
    await this.tryFramingWords();
    await this.rounds(!!answers.lopsided, true);
    const { lastFind } = runs;
    await this.tryFrames();
    if (runs.lastFind > lastFind) await this.rounds(!!answers.lopsided, false);
  }

  private async rounds(isLopsided: boolean, isFirst: boolean): Promise<void> {
    const { runs, tries } = this;
    for (let round = 0; runs.work < tries && runs.canAsk; round++) {
      const isOpen = isLopsided || !runs.isModelCovered || !(await runs.isPortCovered());
      const size = runs.corpus.reached('branch').size + runs.corpus.reached('model branch').size;
      const patience = PATIENCE[isOpen ? 'open' : 'covered'] * Math.min((size + 1) / FULL_SIZE, 1);
      const isIdle = runs.work - runs.lastFind >= tries * patience;
      if (isIdle && runs.corpus.unexamined.length === 0) break;
      // Only if the first round has left something open, since Lean has more to compile for it.
      if (isFirst && round === 1 && isOpen) await this.tryBuilt();
      const { lastFind } = runs;
      await this.round(isOpen);
      if (runs.lastFind > lastFind) await this.tryWords();
    }
  }
}

/** `start`, with the cases that a search from it finds. */
export async function searchCases(task: Task, start: CaseSet): Promise<CaseSet> {
  const { signature, settings } = task;
  const { tries = settings.cases * TRIES_PER_CASE } = settings;
  // A port that keeps its own state may have more of it than the model does.
  const isDone = start.coverage.isComplete && !signature.stored.machine?.isStateful;
  if (isDone || tries === 0 || simplest(signature.input) === undefined) return start;
  const search = new Search(task, start, tries);
  await search.run();
  const { collector, tried, stopped } = search.runs;
  return {
    cases: [...start.cases, ...collector.cases],
    unanswered: [...(start.unanswered ?? []), ...collector.unanswered].slice(0, MAX_UNANSWERED),
    coverage: {
      ...withSkipped(start.coverage, Object.entries(collector.skippedBecause)),
      search: { tried, kept: collector.cases.length, ...(stopped !== undefined && { stopped }) },
    },
  };
}

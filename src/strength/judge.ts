/** Looks for another function that meets every theorem about a definition. */
import type { StrengthFinding } from '../audit/findings.js';
import type { Declaration } from '../audit/graph.js';
import { inputContextFor } from '../cases/from-model/input-context.js';
import { generateCases } from '../cases/inputs/generate.js';
import { sizeOf } from '../cases/inputs/size.js';
import { modelSide } from '../cases/model-side.js';
import { Statement } from '../cases/theorems/statement.js';
import type { LiveModel } from '../oracle/live-model.js';
import type { Case } from '../values/case.js';
import { stringify } from '../values/fold.js';
import { leanCall, leanText } from '../values/lean-text.js';
import type { ModelFunction } from '../values/model-function.js';
import { mutantsOf, plainRivals, type Rival } from './rivals.js';
import { type Difference, secondLook } from './second-look.js';
import { type Outcome, trial } from './trial.js';

const SECONDS_PER_DEFINITION = 30;
const OWN_CASES = 120;
const FIRST_CASES = 20;

/** What became of one rival. `same` is also for one that is no function of the definition's type. */
type Fate =
  | { readonly kind: 'same' | 'broken' }
  | { readonly kind: 'open'; readonly reason: string; readonly isFinal?: true }
  | { readonly kind: 'survived'; readonly difference: Difference };

/** A rival may give a shorter list than the statement's own proofs allow for, so other theorems get to break it first. */
function mayCrash({ typeUses }: Declaration): boolean {
  return typeUses.some((name) =>
    /^(?:GetElem\.getElem|(?:List|Array|Option)\.(?:get|head|getLast|back|min|max))$/.test(name),
  );
}

async function differenceIn(rival: Rival, cases: readonly Case[]): Promise<Difference | undefined> {
  for (const some of [cases.slice(0, FIRST_CASES), cases.slice(FIRST_CASES)]) {
    const answers = await rival.answers(some);
    const place = answers?.findIndex(
      (answer, at) => stringify(answer) !== stringify(some[at]!.expected),
    );
    if (place === undefined) return undefined;
    if (place >= 0) return { ...some[place]!, answer: answers![place]! };
  }
  return undefined;
}

class Judge {
  private readonly opened = new Map<Declaration, Statement | string>();
  private readonly deadline = Date.now() + SECONDS_PER_DEFINITION * 1000;
  /** Only helpers of the theorems call it, so an input that they never pass is of no interest. */
  private readonly isHelper: boolean;

  /** `theorems` are reordered, so that the one that last broke a rival is tried first. */
  constructor(
    private readonly model: LiveModel,
    private readonly subject: ModelFunction,
    private readonly theorems: Declaration[],
  ) {
    const names = ({ typeUses }: Declaration): number =>
      Number(typeUses.includes(model.leanNameOf(subject)));
    theorems.sort((a, b) => Number(mayCrash(a)) - Number(mayCrash(b)) || names(b) - names(a));
    this.isHelper = !theorems.some(names);
  }

  /** Or why it cannot be evaluated. */
  private async open(theorem: Declaration): Promise<Statement | string> {
    const { modules, trust } = this.model.oracle.model;
    if (!modules.includes(theorem.module)) return 'its file cannot be loaded beside the others';
    const statement = await Statement.open(this.model, theorem, [this.subject], undefined, true);
    if (typeof statement === 'string') return statement;
    const { evaluations, traits } = statement;
    const met = evaluations.filter(({ verdict }) => verdict !== 'unmet');
    if (traits.isOneSide && !trust.isSound(theorem)) return 'it is not proved';
    if (!traits.isOneSide && met.some(({ verdict }) => verdict === 'false')) {
      return 'it is false of the code that runs';
    }
    if (traits.missesCalls) return `it calls ${this.subject.name} at a type that is not tried`;
    if (met.length === 0) return 'no input met its premises';
    return evaluations.some(({ calls }) => calls.length > 0)
      ? statement
      : `no input made it call ${this.subject.name}`;
  }

  private async statementOf(theorem: Declaration): Promise<Statement | string> {
    if (!this.opened.has(theorem)) this.opened.set(theorem, await this.open(theorem));
    return this.opened.get(theorem)!;
  }

  /** Each theorem's outcome, up to the first that settles the rival. */
  private async outcomes(
    look: (statement: Statement, theorem: Declaration) => Promise<Outcome>,
  ): Promise<Map<Declaration, Outcome>> {
    const found = new Map<Declaration, Outcome>();
    for (const theorem of this.theorems) {
      if (Date.now() > this.deadline) break;
      const statement = await this.statementOf(theorem);
      if (typeof statement === 'string') continue;
      const outcome = await look(statement, theorem);
      found.set(theorem, outcome);
      if (outcome !== 'broken' && outcome !== 'invalid') continue;
      if (mayCrash(theorem)) break;
      this.theorems.unshift(...this.theorems.splice(this.theorems.indexOf(theorem), 1));
      break;
    }
    return found;
  }

  /** `undefined` if the rival is still standing. */
  private fateFrom(outcomes: ReadonlyMap<Declaration, Outcome>): Fate | undefined {
    const all = [...outcomes.values()];
    if (all.includes('broken')) return { kind: 'broken' };
    if (all.includes('invalid')) return { kind: 'same' };
    if (Date.now() > this.deadline) {
      return { kind: 'open', isFinal: true, reason: `it used up its ${SECONDS_PER_DEFINITION} s` };
    }
    const [shut, why] =
      [...this.opened].find(([, statement]) => typeof statement === 'string') ?? [];
    if (shut) {
      return {
        kind: 'open',
        isFinal: true,
        reason: `${shut.userName} cannot be evaluated: ${why as string}`,
      };
    }
    const [silent] = [...outcomes].find(([, outcome]) => outcome === 'unanswered') ?? [];
    return (
      silent && {
        kind: 'open',
        reason: `${silent.userName} could not be evaluated where a variant differs`,
      }
    );
  }

  private async fateOf(rival: Rival, cases: readonly Case[]): Promise<Fate> {
    const { model, subject } = this;
    const difference = await differenceIn(rival, cases);
    if (!difference) return { kind: 'same' };
    const first = await this.outcomes((statement) =>
      trial(rival, statement, statement.evaluations),
    );
    const early = this.fateFrom(first);
    if (early) return early;
    const mustBeMet = this.isHelper || rival.mayBeIllTyped;
    if (mustBeMet && ![...first.values()].includes('held')) return { kind: 'same' };
    const second = await this.outcomes((statement, { name }) =>
      secondLook(model, [name, statement], rival, subject.signature, difference),
    );
    return this.fateFrom(second) ?? { kind: 'survived', difference };
  }

  async run(): Promise<StrengthFinding> {
    const { model, subject } = this;
    const { signature } = subject;
    const context = await inputContextFor(model, model.leanNameOf(subject), signature);
    const side = modelSide(model.evaluatorFor(subject));
    const { cases: own } = await generateCases(signature.input, side, context, [], OWN_CASES);
    const cases = own.toSorted(
      (a, b) => sizeOf(signature.input, a.input) - sizeOf(signature.input, b.input),
    );

    let [variants, reason] = [0, ''];
    const plain = (): Rival[] => plainRivals(subject, cases, context.literals.numbers);
    for (const rivals of [plain, (): Promise<Rival[]> => mutantsOf(model, subject)]) {
      for (const rival of await rivals()) {
        const fate = await this.fateOf(rival, cases);
        if (fate.kind === 'broken') variants++;
        if (fate.kind === 'open' && fate.isFinal) {
          return { verdict: 'unjudged', reason: fate.reason };
        }
        if (fate.kind === 'open') reason ||= fate.reason;
        if (fate.kind !== 'survived') continue;
        const { input, expected, answer } = fate.difference;
        return {
          verdict: 'loose',
          rival: await rival.text(),
          call: leanCall(signature, input),
          answer: leanText(signature.result, expected),
          rivalAnswer: leanText(signature.result, answer),
        };
      }
    }
    if (variants > 0 && !reason) return { verdict: 'constrained', variants };
    return { verdict: 'unjudged', reason: reason || 'no variant was seen to differ from it' };
  }
}

/** `theorems` are all that can call it, and there is at least one. */
export function judge(
  model: LiveModel,
  subject: ModelFunction,
  theorems: readonly Declaration[],
): Promise<StrengthFinding> {
  return new Judge(model, subject, [...theorems]).run();
}

import fc from 'fast-check';
import { addNew } from '../../system/collections.js';
import { spaceOf } from '../inputs/generators/every.js';
import { literalLeaves } from '../inputs/leaves.js';
import { arbitraryOf, drawnFrom, mixed, upTo } from '../inputs/generators/random.js';
import { simplest } from '../inputs/simplest.js';
import type { InputContext } from '../inputs/generators/sources.js';
import { sweep } from '../inputs/generators/sweep.js';
import { type Case, type CaseSet, joinedMarks, NO_COVERAGE } from '../../values/case.js';
import { stringify } from '../../values/fold.js';
import type { Type } from '../../values/type.js';
import { canonical, type Value } from '../../values/value.js';
import type { Machine } from './machine.js';

/** Each one more widens the search at the cost of its depth. */
const MAX_ACTIONS = 16;
const TRANSITIONS_PER_CASE = 2;
const CASES_PER_WALK = 25;
const WALK_LENGTH = 50;
/** Most actions are refused in most states, so a walk looks at a few and prefers one that moves. */
const OFFERS = 4;

interface Run {
  readonly state: Value;
  readonly actions: readonly Value[];
  readonly results: readonly Value[];
  readonly marks?: string;
}

const caseOf = ({ actions, results, marks }: Run): Case => ({
  input: ['0', actions],
  expected: results,
  marks,
});

/** Every constructor, then the smallest actions, then those made of the model's own words. */
function alphabetOf(
  action: Type,
  { literals, dialect }: InputContext,
): { actions: Value[]; isWhole: boolean } {
  const space = spaceOf(action);
  const small = [0, 1, 2].flatMap((size) =>
    space.count(size) <= MAX_ACTIONS ? [...space.values(size)] : [],
  );
  const plain = [...sweep(action, () => [])];
  const all = [
    ...plain,
    ...small,
    ...sweep(action, (type) => literalLeaves(type, literals, dialect)),
  ];
  const distinct = [
    ...new Map(
      all.map((value) => [stringify(canonical(action, value)), canonical(action, value)]),
    ).values(),
  ];
  const actions = distinct.slice(0, Math.max(MAX_ACTIONS, plain.length));
  const isWhole =
    space.largest <= 2 && space.count(0) + space.count(1) + space.count(2) === actions.length;
  return { actions, isWhole };
}

async function extended(
  machine: Machine,
  runs: readonly Run[],
  offered: (index: number) => readonly Value[],
): Promise<Run[][]> {
  const next = await machine.transitions(
    runs.flatMap(({ state }, index) => offered(index).map((action) => [state, action] as const)),
  );
  let place = 0;
  return runs.map(({ actions, results, marks }, index) =>
    offered(index).flatMap((action) => {
      const found = next[place++];
      return found
        ? [
            {
              state: found.state,
              actions: [...actions, action],
              results: [...results, found.result],
              marks: joinedMarks(marks, found.marks),
            },
          ]
        : [];
    }),
  );
}

async function walks(
  machine: Machine,
  alphabet: readonly Value[],
  context: InputContext,
  count: number,
): Promise<Run[]> {
  const { dialect, literals, seed } = context;
  const small = upTo(16n, dialect);
  const palette = mixed(
    small,
    upTo(1000n, dialect),
    drawnFrom((type) => literalLeaves(type, literals, dialect), small),
  );
  const anyAction = fc.oneof(
    fc.constantFrom(...alphabet),
    arbitraryOf(machine.action, palette).map((value) => canonical(machine.action, value)),
  );
  let runs = Array<Run>(count).fill({ state: machine.initial, actions: [], results: [] });
  for (let step = 0; step < WALK_LENGTH; step++) {
    const offers = fc.sample(fc.array(anyAction, { minLength: OFFERS, maxLength: OFFERS }), {
      seed: seed + step,
      numRuns: count,
      unbiased: true,
    });
    const options = await extended(machine, runs, (index) => offers[index]!);
    runs = runs.map((run, index) => {
      const moving =
        (step + index) % OFFERS > 0 &&
        options[index]!.find(({ state }) => stringify(state) !== stringify(run.state));
      return moving || (options[index]![0] ?? run);
    });
  }
  return runs.filter(({ actions }) => actions.length > 0);
}

/** Every action from each reachable state, breadth first, and then long random walks. */
export async function explore(
  machine: Machine,
  context: InputContext,
  budget: number,
): Promise<CaseSet> {
  const coverage = { ...NO_COVERAGE, exhaustedSize: 0 };
  if (simplest(machine.action) === undefined) return { cases: [], coverage };
  const { actions, isWhole } = alphabetOf(machine.action, context);
  const seen = new Set([stringify(machine.initial)]);
  const cases: Case[] = [];
  let frontier: Run[] = [{ state: machine.initial, actions: [], results: [] }];
  while (frontier.length > 0) {
    const room = Math.floor((budget * TRANSITIONS_PER_CASE - cases.length) / actions.length);
    const taken = frontier.slice(0, Math.max(room, Number(cases.length === 0)));
    const { turnedAway } = machine;
    const reached = (await extended(machine, taken, () => actions)).flat();
    for (const run of reached) cases.push(caseOf(run));
    coverage.rejected +=
      taken.length * actions.length - reached.length - (machine.turnedAway - turnedAway);
    if (taken.length < frontier.length) break;
    coverage.exhaustedSize++;
    frontier = reached.filter(({ state }) => addNew(seen, stringify(state)));
  }
  const long = await walks(machine, actions, context, Math.ceil(budget / CASES_PER_WALK));
  return {
    cases: [...cases, ...long.map(caseOf)],
    coverage: {
      ...coverage,
      ...(machine.turnedAway > 0 && { turnedAway: machine.turnedAway }),
      isComplete: isWhole && frontier.length === 0,
    },
  };
}

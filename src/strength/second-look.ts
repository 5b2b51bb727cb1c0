/** Before a rival is called a survivor, each theorem gets many more inputs, made from those on which it differs. */
import { inputContextFor } from '../cases/from-model/input-context.js';
import { sizeOf } from '../cases/inputs/size.js';
import type { Statement } from '../cases/theorems/statement.js';
import type { LiveModel } from '../oracle/live-model.js';
import { distinctBy } from '../system/collections.js';
import type { Case } from '../values/case.js';
import { stringify } from '../values/fold.js';
import { fieldsOf, type Signature, typeKey, type Variant } from '../values/type.js';
import { partsOf, positionsOf, type Typed, type Value } from '../values/value.js';
import { smallest } from './changes.js';
import type { Rival } from './rivals.js';
import { type Outcome, trial } from './trial.js';

/** A call with the definition's answer, and the rival's other one. */
export interface Difference extends Case {
  readonly answer: Value;
}

const SECOND_LOOK_CASES = 800;
const MAX_TUPLES = 250;
const MAX_PARTS = 12;

/** Inputs whose variables are taken from `parts`. One of a type that none has gets small values, as all do with `hasSmall`. */
function tuplesFrom(input: Variant, parts: readonly Typed[], hasSmall: boolean): Value[] {
  return fieldsOf(input).reduce<Value[][]>(
    (tuples, { type }) => {
      const own = parts
        .filter((part) => typeKey(part.type) === typeKey(type))
        .map(({ value }) => value);
      const values = [...own, ...(hasSmall || own.length === 0 ? smallest(type, 3) : [])];
      const distinct = distinctBy(values, stringify);
      return distinct
        .flatMap((value) => tuples.map((tuple) => [...tuple, value]))
        .slice(0, MAX_TUPLES);
    },
    [['0']],
  );
}

/** Whether it has only ever passed its own variables, so that to give it a call's arguments is to try that call. */
function passesVariables({ evaluations }: Statement): boolean {
  return evaluations.every(({ input, calls }) => {
    const variables = new Set((input.slice(1) as Value[]).map(stringify));
    return calls.every((call) =>
      (call.input.slice(1) as Value[]).every((one) => variables.has(stringify(one))),
    );
  });
}

/** It is `unreached` only where that says something, and `unanswered` where the statement may yet reach the difference. */
export async function secondLook(
  model: LiveModel,
  [name, statement]: readonly [string, Statement],
  rival: Rival,
  { input, result }: Signature,
  difference: Difference,
): Promise<Outcome> {
  const passed = partsOf({ type: input, value: difference.input });
  const answers = [difference.expected, difference.answer].map((value) => ({
    type: result,
    value,
  }));
  const within = [...passed, ...answers].flatMap(({ type, value }) =>
    positionsOf(type, value, MAX_PARTS),
  );
  const exact = tuplesFrom(statement.signature.input, passed, false);
  const given = [...exact, ...tuplesFrom(statement.signature.input, within, true)];

  const context = await inputContextFor(model, name, statement.signature);
  const leaves = (kind: string): string[] =>
    within.flatMap(({ type, value }) => (type.kind === kind ? [value as string] : []));
  const literals = {
    ...context.literals,
    numbers: [
      ...leaves('integer').map((text) => text.replace('-', '')),
      ...context.literals.numbers,
    ],
    strings: [
      ...leaves('string'),
      ...leaves('char').map((code) => String.fromCodePoint(Number(code))),
      ...context.literals.strings,
    ],
  };
  const { evaluations, exhaustedSize } = await statement.further(
    { ...context, literals, seed: context.seed + 1 },
    SECOND_LOOK_CASES,
    given,
  );
  const outcome = await trial(rival, statement, evaluations);
  if (outcome !== 'unreached' || exhaustedSize > sizeOf(input, difference.input)) return outcome;
  const answered = new Set(evaluations.map((one) => stringify(one.input)));
  const wasGiven =
    exact.length < MAX_TUPLES && exact.every((tuple) => answered.has(stringify(tuple)));
  return wasGiven && passesVariables(statement) ? outcome : 'unanswered';
}

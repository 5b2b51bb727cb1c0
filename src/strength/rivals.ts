/** Other functions of a definition's type: plain ones made from its own answers, and its mutants. */
import type { LiveModel } from '../oracle/live-model.js';
import { distinctBy } from '../system/collections.js';
import type { Case } from '../values/case.js';
import { stringify } from '../values/fold.js';
import { leanCallOn, leanText } from '../values/lean-text.js';
import type { ModelFunction } from '../values/model-function.js';
import { fieldsOf, type Type, typeKey } from '../values/type.js';
import { canonical, positionsOf, type Value } from '../values/value.js';
import { changesOf, classesOf, dependsOn, hasConditions, onlyValue, smallest } from './changes.js';

export interface Rival {
  /** Each call comes with the definition's own answer. `undefined` if the rival has none for one of them. */
  readonly answers: (calls: readonly Case[]) => Promise<readonly Value[] | undefined>;
  readonly text: () => Promise<string>;
  /** An answer of its may break a condition of the result's type. Lean tests that only when a statement is given it. */
  readonly mayBeIllTyped: boolean;
}

/** A part of a plain rival: what it gives for a call, and that as Lean. */
type Term<T> = readonly [value: (call: Case) => T, text: string];

const MAX_PLAIN_RIVALS = 150;
const CONSTANTS = 5;
const POINTS = 3;
const MAX_BOUNDS = 3;

/** A mutant that reads past the end of an array may take Lean with it, which takes seconds to start again. */
const MAX_CRASHES = 2;

/** The simplest first. `cases` are the definition's own, the smallest first, and `numbers` those that the model names. */
export function plainRivals(
  { signature: { stored, input, result }, isGeneric }: ModelFunction,
  cases: readonly Case[],
  numbers: readonly string[],
): Rival[] {
  const names = stored.parameters.map(({ lean }, place) => lean ?? `x${place + 1}`);
  const binders = names.map((name, place) =>
    stored.parameters[place]!.implicit ? `{${name}}` : name,
  );
  const own = leanCallOn(stored, names);
  const dataNames = names.filter((_, place) => stored.parameters[place]!.type);
  const parameters = fieldsOf(input).map(({ type }, place) => ({
    type,
    name: dataNames[place]!,
    of: (call: Case): Value => call.input[place + 1]!,
  }));

  // A function of any type cannot make up values of it, nor look into them. It is tried at `Int`.
  const isOpaque = (type: Type): boolean =>
    !!isGeneric && type.kind === 'integer' && type.min === undefined;
  const isFree = (type: Type, value: Value): boolean =>
    !positionsOf(type, value).some((one) => isOpaque(one.type));

  // Only Lean can tell which values meet a condition, and its own answers do.
  const answers = distinctBy(
    cases.map(({ expected }) => expected),
    stringify,
  );
  const constants = (
    hasConditions(result) ? answers.slice(0, CONSTANTS) : smallest(result, CONSTANTS)
  )
    .filter((value) => isFree(result, value))
    .map((value): Term<Value> => [() => value, leanText(result, value)]);
  const passed = parameters
    .filter(({ type }) => typeKey(type) === typeKey(result))
    .map(({ of, name }): Term<Value> => [of, name]);
  const changed = (isOpaque(result) ? [] : changesOf(result, isGeneric ? 0 : undefined)).map(
    ({ apply, text }): Term<Value> => [({ expected }) => apply(expected), text(own)],
  );

  const bounds = [...new Set(['1', ...numbers])]
    .map(BigInt)
    .filter((n) => n > 0n)
    .slice(0, MAX_BOUNDS);
  const tests = [
    ...parameters,
    { type: result, name: own, of: ({ expected }: Case): Value => expected },
  ]
    .filter(({ type }) => !isOpaque(type))
    .flatMap(({ type, name, of }) =>
      classesOf(type, bounds).map(({ has, text }): Term<boolean> => [
        (call) => has(of(call)),
        text(name),
      ]),
    );
  const points = cases
    .filter((one) => parameters.length > 1 && isFree(input, one.input))
    .slice(0, POINTS)
    .map((one): Term<boolean> => [
      (call) => stringify(call.input) === stringify(one.input),
      parameters.map(({ type, name, of }) => onlyValue(type, of(one)).text(name)).join(' ∧ '),
    ]);
  const local = [...changed, ...constants.slice(0, 2)].flatMap(([value, text]) =>
    [...tests, ...points].map(([has, test]): Term<Value> => [
      (call) => (has(call) ? value(call) : call.expected),
      `if ${test} then ${text} else ${own}`,
    ]),
  );
  const mayBeIllTyped = dependsOn(result, names);
  return [...constants, ...passed, ...changed, ...local]
    .slice(0, MAX_PLAIN_RIVALS)
    .map(([value, text]) => ({
      answers: (calls) => Promise.resolve(calls.map(value)),
      mayBeIllTyped,
      text: () =>
        Promise.resolve(binders.length > 0 ? `fun ${binders.join(' ')} => ${text}` : text),
    }));
}

/** None if Lean cannot compile them. */
export async function mutantsOf(model: LiveModel, modelFunction: ModelFunction): Promise<Rival[]> {
  const { oracle, settings } = model;
  const name = model.leanNameOf(modelFunction);
  const preparation = { do: 'mutants', name, isForRivals: true } as const;
  const found = await oracle.prepare<{ count: number }>(preparation);
  let crashes = 0;
  return Array.from({ length: 'count' in found ? found.count : 0 }, (_, number): Rival => ({
    mayBeIllTyped: hasConditions(modelFunction.signature.result),
    async answers(calls) {
      const values: Value[] = [];
      while (values.length < calls.length) {
        if (crashes >= MAX_CRASHES) return undefined;
        const inputs = calls
          .slice(values.length)
          .map(({ input }) => [...(input as Value[]), String(number)]);
        for (const answer of await oracle.run(preparation, inputs, settings.fuel)) {
          if (answer.kind === 'stopped') crashes++;
          if (answer.kind !== 'value') return undefined;
          values.push(canonical(modelFunction.signature.result, answer.value));
        }
      }
      return values;
    },
    async text() {
      const shown = await oracle.prepare<{ text: string }>({ do: 'mutant', name, number });
      return 'text' in shown ? shown.text : shown.refused;
    },
  }));
}

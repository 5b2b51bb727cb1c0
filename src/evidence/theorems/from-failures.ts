/**
 * Inputs for a theorem that are made of the parts of its functions' failing cases. The theorem's own
 * inputs are few, and may miss a mistake that a function's search has found.
 */
import { simplest } from '../../cases/inputs/simplest.js';
import { groupedBy } from '../../system/collections.js';
import { stringify } from '../../values/fold.js';
import { fieldsOf, type Signature, typeKey, type Variant } from '../../values/type.js';
import { positionsOf, type Value } from '../../values/value.js';
import type { Compared } from '../compare.js';
import type { Failed } from '../judge.js';

const MAX_PARTS = 40;
/** Beyond one input for each failure: how many more there are for one of them, and for one function. */
const MAX_MIXES = { failure: 400, function: 1200 };
/** A prime, so that stepping by it meets every mix once, and varies every variable early. */
const STRIDE = 7919;

/** For each variable, the values that it may take. The first is the part that stands in its place. */
function choicesFor(variables: Variant, { input, result }: Signature, failed: Failed): Value[][] {
  const parts = [
    ...positionsOf(input, failed.input, MAX_PARTS).slice(1, MAX_PARTS),
    ...positionsOf(result, failed.expected, MAX_PARTS).slice(0, MAX_PARTS),
  ];
  const byType = groupedBy(parts, ({ type }) => typeKey(type));
  const keys = fieldsOf(variables).map(({ type }) => typeKey(type));
  return fieldsOf(variables).map(({ type }, place) => {
    const own = byType.get(keys[place]!)?.map(({ value }) => value) ?? [];
    const rank = keys.slice(0, place).filter((key) => key === keys[place]).length;
    const all = [own[rank], simplest(type), ...own].filter((value) => value !== undefined);
    return [...new Map(all.map((value) => [stringify(value), value])).values()];
  });
}

function mixesOf(choices: readonly (readonly Value[])[], most: number): Value[] {
  const total = choices.reduce((product, { length }) => product * length, 1);
  return Array.from({ length: Math.min(total, most) }, (_, turn) => {
    let rest = (turn * STRIDE) % total;
    const values = choices.map((own) => {
      const value = own[rest % own.length]!;
      rest = Math.floor(rest / own.length);
      return value;
    });
    return ['0', ...values];
  });
}

export function inputsFromFailures(variables: Variant, functions: readonly Compared[]): Value[] {
  const inputs = functions.flatMap(({ paired, failing }) => {
    let spare = MAX_MIXES.function;
    return failing.flatMap((failed) => {
      const most = 1 + Math.min(spare, MAX_MIXES.failure);
      const mixes = mixesOf(choicesFor(variables, paired.signature, failed), most);
      spare -= Math.max(mixes.length - 1, 0);
      return mixes;
    });
  });
  return [...new Map(inputs.map((input) => [stringify(input), input])).values()];
}

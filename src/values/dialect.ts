import type { IntegerType, Type } from './type.js';
import { positionsOf, type Value } from './value.js';

/** How wide integers appear in TypeScript, where its types do not say. */
export type Integers = 'bigint' | 'number';

/** `json` is for exported cases and outside engines. */
export type Dialect = Integers | 'json';

export const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function isNumber({ wide }: IntegerType, dialect: Dialect): boolean {
  return !wide || dialect === 'number';
}

/** Whether each of its integers that has to be a `number` is a safe one. */
export function fits(root: Type, whole: Value, dialect: Dialect): boolean {
  return positionsOf(root, whole).every(
    ({ type, value }) =>
      type.kind !== 'integer' || !isNumber(type, dialect) || Number.isSafeInteger(Number(value)),
  );
}

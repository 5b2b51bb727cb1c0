import { difference } from '../shapes/difference.js';
import { fromData, type ShapeError, shown } from '../shapes/read.js';
import { type Integers, toData } from '../shapes/write.js';
import { fieldsOf, type Signature } from '../values/type.js';
import type { Value } from '../values/value.js';
import { type Outcome, shapeFault } from './outcome.js';
import { type Callable, runTrace } from './trace.js';

/** An export of the implementation, and how to call it. */
export interface Callee {
  readonly implementation: unknown;
  readonly signature: Signature;
  readonly integers: Integers;
}

/** What can be paired, by name. The members of an exported object count, as `Shop.total`. */
export function exportsOf(module: object): Map<string, unknown> {
  const found = new Map<string, unknown>();
  const members = (owner: object, prefix: string): [string, unknown][] =>
    Object.entries(owner).map(([name, member]: [string, unknown]) => [
      prefix + name,
      typeof member === 'function' ? member.bind(owner) : member,
    ]);
  for (const [name, exported] of Object.entries(module) as [string, unknown][]) {
    if (name === '__esModule') continue;
    const isObject = typeof exported === 'object' && exported !== null && !Array.isArray(exported);
    const inner = isObject ? members(exported, name === 'default' ? '' : `${name}.`) : [];
    const isNamespace =
      isObject && (name === 'default' || inner.some(([, x]) => typeof x === 'function'));
    for (const [path, member] of isNamespace ? inner : [[name, exported] as const]) {
      if (!found.has(path)) found.set(path, member);
    }
  }
  return found;
}

function changeTo(
  { input: type }: Signature,
  input: Value,
  args: unknown[],
  integers: Integers,
): string | undefined {
  let index: number;
  try {
    const changed = difference(type, input, fromData(type, args, integers));
    if (!changed) return undefined;
    index = parseInt(changed.path.slice(1)) || 0;
  } catch (error) {
    index = parseInt((error as ShapeError).path?.slice(1)) || 0;
  }
  return `changed its argument ${fieldsOf(type)[index]!.key} to ${shown(args[index])}`;
}

/** @throws ShapeError */
export function outcomeOf(
  { signature, integers }: Callee,
  input: Value,
  args: unknown[],
  result: unknown,
): Outcome {
  const fault = changeTo(signature, input, args, integers);
  return fault ? { fault } : { value: fromData(signature.result, result, integers) };
}

/** Calls the implementation in this process. A definition without parameters may be a value. */
export async function call(callee: Callee, input: Value): Promise<Outcome> {
  const { implementation, signature, integers } = callee;
  const args = toData(signature.input, input, integers) as unknown[];
  const isFunction = typeof implementation === 'function';
  if (!isFunction && args.length > 0) {
    return { fault: `is ${shown(implementation)}, not a function` };
  }
  if (signature.state) {
    return runTrace(implementation as Callable, signature, args[0] as unknown[], integers);
  }
  try {
    const result = await (isFunction ? (implementation as Callable)(...args) : implementation);
    return outcomeOf(callee, input, args, result);
  } catch (error) {
    return shapeFault(error);
  }
}

/** One call after another, since the implementation may keep state. */
export async function callEach(callee: Callee, inputs: readonly Value[]): Promise<Outcome[]> {
  const outcomes = [];
  for (const input of inputs) outcomes.push(await call(callee, input));
  return outcomes;
}

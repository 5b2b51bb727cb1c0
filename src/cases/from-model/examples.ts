/** The calls of a function that its author's `#guard`s, `example`s and theorems make. */
import { simplest } from '../inputs/simplest.js';
import { fromJson } from '../../shapes/read.js';
import { toJson } from '../../shapes/write.js';
import { fieldsOf, type Signature } from '../../values/type.js';
import type { Value } from '../../values/value.js';
import type { Oracle } from '../../oracle/oracle.js';
import type { Preparation } from '../../oracle/protocol.js';

export interface AuthorExamples {
  readonly examples: readonly Value[];
  /** For each example that Lean could not run, why. */
  readonly lostExamples: readonly string[];
}

/** Lean ran each once already, when it built the model, so they are known to end. */
const FUEL_FACTOR = 100;

/** A polymorphic function may have been tried at a type other than ours. */
function isInput({ input }: Signature, value: Value): boolean {
  try {
    return fromJson(input, toJson(input, value)) !== undefined;
  } catch {
    return false;
  }
}

export async function examplesOf(
  oracle: Oracle,
  name: string,
  signature: Signature,
  fuel: number,
): Promise<AuthorExamples> {
  const lostExamples: string[] = [];
  const run = async <T>(preparation: Preparation): Promise<T[]> => {
    const found = await oracle.prepare<{ count: number }>(preparation);
    const values: T[] = [];
    if ('refused' in found) lostExamples.push(found.refused);
    for (let next = 0; 'count' in found && next < found.count;) {
      const places = Array.from({ length: found.count - next }, (_, i) => [String(next + i)]);
      for (const answer of await oracle.run(preparation, places, fuel * FUEL_FACTOR)) {
        next++;
        if (answer.kind === 'value') values.push(answer.value as T);
        else if (answer.kind !== 'rejected') lostExamples.push(answer.reason);
      }
    }
    return values;
  };
  // Where the author had a variable, any value will do.
  const written = (await run<(Value | null)[]>({ do: 'written calls', name })).map((parts) => [
    '0',
    ...fieldsOf(signature.input).map(({ type }, index) => parts[index] ?? simplest(type)!),
  ]);
  const hidden = await run<[name: string, input: Value][]>({ do: 'hidden calls', name });
  const all = [...written, ...hidden.flat().map(([, input]) => input)];
  return { examples: all.filter((input) => isInput(signature, input)), lostExamples };
}

import type { Literals } from '../inputs/leaves.js';
import { simplest } from '../inputs/simplest.js';
import { fromJson } from '../shapes/read.js';
import { toJson } from '../shapes/write.js';
import { fieldsOf, type Signature } from '../values/type.js';
import type { Value } from '../values/value.js';
import type { Oracle } from './oracle.js';

/** What the model itself suggests as inputs for a function. */
export interface Words {
  /** From the function, from what it calls, and from what is stated of it. */
  readonly literals: Literals;
  /** From all that the model states. */
  readonly nearby: Literals;
  /** The arguments of its `#guard`s, `example`s and theorems. */
  readonly examples: readonly Value[];
}

type Listed = readonly (readonly ['number' | 'float' | 'string', string])[];

function literalsOf(listed: Listed): Literals {
  const of = (wanted: string): string[] => [
    ...new Set(listed.flatMap(([kind, text]) => (kind === wanted ? [text] : []))),
  ];
  return { numbers: of('number'), floats: of('float'), strings: of('string') };
}

/** A polymorphic function may have been tried at a type other than ours. */
function isInput({ input }: Signature, value: Value): boolean {
  try {
    return fromJson(input, toJson(input, value)) !== undefined;
  } catch {
    return false;
  }
}

export async function wordsOf(
  oracle: Oracle,
  name: string,
  signature: Signature,
  fuel: number,
): Promise<Words> {
  const preparation = { do: 'words', name } as const;
  const found = await oracle.prepare<{ literals: Listed; nearby: Listed; count?: number }>(
    preparation,
  );
  const { literals = [], nearby = [], count = 0 } = 'refused' in found ? {} : found;
  const examples: Value[] = [];
  for (let next = 0; next < count;) {
    const places = Array.from({ length: count - next }, (_, index) => [String(next + index)]);
    const answers = await oracle.run(preparation, places, fuel);
    next += answers.length;
    for (const answer of answers) {
      if (answer.kind !== 'value') continue;
      // Where the author had a variable, any value will do.
      const parts = fieldsOf(signature.input).map(
        ({ type }, i) => answer.value[i] ?? simplest(type)!,
      );
      if (isInput(signature, ['0', ...parts])) examples.push(['0', ...parts]);
    }
  }
  return { literals: literalsOf(literals), nearby: literalsOf(nearby), examples };
}

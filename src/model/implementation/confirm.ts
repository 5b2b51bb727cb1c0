import type { CaseLine } from '../mirror.js';
import { cloned, isCloneOf, revive } from '../shapes/direct.js';
import { fromData } from '../shapes/read.js';
import type { Value } from '../values/value.js';
import { call, type Callee, outcomeOf } from './call.js';
import { type Answer, shapeFault } from './outcome.js';
import type { Callable } from './trace.js';

/** As `callEach`, for exported cases. An answer that is plainly right is never made into a value. */
export async function confirmEach(callee: Callee, lines: readonly CaseLine[]): Promise<Answer[]> {
  const { implementation, signature, integers } = callee;
  const inputOf = (line: CaseLine): Value => fromData(signature.input, line.arguments, 'json');
  const isPlainCall = typeof implementation === 'function' && !signature.state;
  const answers: Answer[] = [];
  for (const line of lines) {
    const args = isPlainCall && (revive(signature.input, line.arguments, integers) as unknown[]);
    const expected = args && revive(signature.result, line.expected, integers);
    if (!args || expected === undefined) {
      answers.push(await call(callee, inputOf(line)));
      continue;
    }
    const given = cloned(args);
    try {
      const result = await (implementation as Callable)(...args);
      const isRight = isCloneOf(expected, result) && isCloneOf(given, args);
      answers.push(isRight || outcomeOf(callee, inputOf(line), args, result));
    } catch (error) {
      answers.push(shapeFault(error));
    }
  }
  return answers;
}

import type { CaseLine } from '../../values/case.js';
import { cloned, isCloneOf, reviverOf, UNREVIVED } from '../../shapes/direct.js';
import { fromJson } from '../../shapes/read.js';
import type { Value } from '../../values/value.js';
import { applied, call, type Callee, outcomeOf, outcomeOfThrow } from './call.js';
import type { Answer } from '../outcome.js';
import { watchingErrors } from './refusals.js';
import { runTrace } from './trace.js';

function answer(callee: Callee, input: Value): Promise<Answer> {
  return callee.machine ? runTrace(callee, input[1] as Value[]) : call(callee, input);
}

/** One call after another, since the implementation may keep state. */
async function inTurn(run: (answers: Answer[]) => Promise<void>): Promise<Answer[]> {
  const answers: Answer[] = [];
  await watchingErrors(() => run(answers));
  return answers;
}

export function callEach(callee: Callee, inputs: readonly Value[]): Promise<Answer[]> {
  return inTurn(async (answers) => {
    for (const input of inputs) answers.push(await answer(callee, input));
  });
}

/** As `callEach`, for exported cases. An answer that is plainly right is never made into a value. */
export function confirmEach(callee: Callee, lines: readonly CaseLine[]): Promise<Answer[]> {
  const { implementation, shape, machine } = callee;
  const inputOf = (line: CaseLine): Value => fromJson(shape.input.type, line.arguments);
  if (typeof implementation !== 'function' || machine) return callEach(callee, lines.map(inputOf));
  const [reviveInput, reviveResult] = [reviverOf(shape.input), reviverOf(shape.result)];
  return inTurn(async (answers) => {
    for (const line of lines) {
      const [revived, expected] = [reviveInput(line.arguments, 0), reviveResult(line.expected, 0)];
      if (revived === UNREVIVED || expected === UNREVIVED) {
        answers.push(await call(callee, inputOf(line)));
        continue;
      }
      const [args, given] = [revived as unknown[], cloned(revived)];
      try {
        const result = await applied(callee, args);
        const isRight = isCloneOf(expected, result) && isCloneOf(given, args);
        answers.push(isRight || outcomeOf(callee, inputOf(line), args, result));
      } catch (error) {
        answers.push(outcomeOfThrow(callee, inputOf(line), args, error));
      }
    }
  });
}

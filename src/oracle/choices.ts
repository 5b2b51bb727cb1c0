/** Which of the choices that the model's author wrote are taken by some inputs. */
import { inGroups } from '../system/collections.js';
import type { Choice } from '../values/case.js';
import type { ModelFunction } from '../values/model-function.js';
import type { Value } from '../values/value.js';
import { LeanEvaluator } from './evaluator.js';
import type { LiveModel } from './live-model.js';

/** The copy that marks choices is compiled with nothing inlined. */
const FUEL_FACTOR = 20;
const BATCH = 200;

/**
 * It stops once each choice has `wanted` inputs that take it. `undefined` if Lean cannot tell, as for a definition
 * that does not elaborate a second time.
 */
export async function choicesTakenBy(
  model: LiveModel,
  modelFunction: ModelFunction,
  inputs: readonly Value[],
  wanted: number,
): Promise<Choice[] | undefined> {
  const { oracle, settings } = model;
  const preparation = { do: 'choices', name: model.leanNameOf(modelFunction) } as const;
  const found = await oracle.prepare<{ choices: [module: number, place: string][] }>(preparation);
  if ('refused' in found) return undefined;
  const choices = found.choices.map(([module, place]) => ({
    file: oracle.model.modules[module]!.path,
    line: parseInt(place),
    takenBy: [] as number[],
  }));
  const evaluator = new LeanEvaluator(
    oracle,
    preparation,
    modelFunction.signature,
    settings.fuel * FUEL_FACTOR,
  );
  let hasMarks = choices.length === 0;
  for (const places of inGroups([...inputs.keys()], BATCH)) {
    if (choices.every(({ takenBy }) => takenBy.length >= wanted)) break;
    const verdicts = await evaluator.ask(
      places.map((place) => inputs[place]!),
      { probing: 'branches' },
    );
    for (const [index, verdict] of verdicts.entries()) {
      const marks = (verdict.kind === 'value' && verdict.marks) || '';
      hasMarks ||= marks !== '';
      for (const [choice, { takenBy }] of choices.entries()) {
        if (marks[choice] === '1' && takenBy.length < wanted) takenBy.push(places[index]!);
      }
    }
  }
  return hasMarks ? choices : undefined;
}

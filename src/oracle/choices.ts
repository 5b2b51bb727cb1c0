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

export interface Choices {
  readonly choices: readonly Choice[];
  /** Why there may be others, such as a definition that does not elaborate a second time. */
  readonly untold?: string;
}

interface Described {
  readonly choices: readonly [module: number, place: string][];
  readonly unmarked: readonly string[];
}

/** It stops once each choice has `wanted` inputs that take it. */
export async function choicesTakenBy(
  model: LiveModel,
  modelFunction: ModelFunction,
  inputs: readonly Value[],
  wanted: number,
): Promise<Choices> {
  const { oracle, settings } = model;
  if (oracle.model.machineCode) return { choices: [], untold: 'it ran as machine code' };
  const preparation = { do: 'choices', name: model.leanNameOf(modelFunction) } as const;
  const found = await oracle.prepare<Described>(preparation);
  if ('refused' in found) return { choices: [], untold: found.refused };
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
  if (!hasMarks) return { choices: [], untold: 'no case ran with markers in it' };
  const untold = `${found.unmarked.join(', ')} did not elaborate a second time`;
  return { choices, ...(found.unmarked.length > 0 && { untold }) };
}

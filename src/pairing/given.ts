/** The config's `given`: a predicate of the model, put to a function's inputs. */
import type { LiveModel } from '../oracle/live-model.js';
import { InputError } from '../system/errors.js';
import type { ModelFunction, Precondition } from '../values/model-function.js';
import { type Field, fieldsOf, typeKey } from '../values/type.js';
import { findNamed } from './names.js';

/** For each of `wanted`, the place in `all` of one with its type. A namesake comes first, unless all of them line up. */
function placesOf(wanted: readonly Field[], all: readonly Field[]): (number | undefined)[] {
  const hasType = (field: Field, place: number): boolean =>
    typeKey(field.type) === typeKey(all[place]!.type);
  if (wanted.length === all.length && wanted.every(hasType)) return [...all.keys()];
  return wanted.map((field) => {
    const fitting = [...all.keys()].filter((place) => hasType(field, place));
    return fitting.length === 1
      ? fitting[0]
      : fitting.find((place) => all[place]!.key === field.key);
  });
}

/** @throws InputError if `name` is no predicate on the function's arguments. */
export async function preconditionFor(
  model: LiveModel,
  { name: subject, signature }: ModelFunction,
  name: string,
): Promise<Precondition> {
  const refuse = (why: string): InputError =>
    new InputError('type', `the config has ${name} as the \`given\` of ${subject}, but ${why}`);
  const predicate = await model.functionOf(
    findNamed(model.definitions, name, "the config's `given`s"),
  );
  if ('refused' in predicate) throw refuse(predicate.refused);
  const { input, result, stored } = predicate.signature;
  if (result.kind !== 'variant' || result.form !== 'boolean') {
    throw refuse('it gives neither a Bool nor a Prop');
  }
  if (stored.parameters.some(({ type }) => !type)) throw refuse('it takes a proof');
  const places = placesOf(fieldsOf(input), fieldsOf(signature.input));
  const open = fieldsOf(input)[places.indexOf(undefined)];
  if (open) {
    throw refuse(`no one argument of ${subject} has the type and the name of its ${open.key}`);
  }
  return {
    predicate,
    places: places as number[],
    admits: async (inputs) => {
      const asked = inputs.map((one) => ['0', ...places.map((place) => one[place! + 1]!)]);
      const verdicts = await model.evaluatorFor(predicate).ask(asked);
      return verdicts.map((verdict) => verdict.kind === 'value' && verdict.value[0] === '1');
    },
  };
}

/** Matches the names in a config with those of the model. */
import type { EntryOutline } from '../port/implementation.js';
import type { Port } from '../port/port.js';
import { isNamed } from '../shapes/infer/renaming.js';
import { didYouMean, InputError } from '../system/errors.js';
import type { ModelFunction } from '../values/model-function.js';
import { headName, typesWithin } from '../values/type.js';
import { findNamed } from './names.js';

/**
 * The config's `functions`, by the full name of each one's definition.
 * @throws InputError if one names no definition, or two name the same.
 */
export function configuredFunctions(
  port: Port,
  names: readonly string[],
): Map<string, EntryOutline> {
  const definitions = [...new Set(names)].map((name) => ({ name }));
  const entries = new Map<string, EntryOutline>();
  for (const entry of port.entries) {
    const { name } = findNamed(definitions, entry.key, "the config's functions");
    const other = entries.get(name);
    if (other) {
      const message = `the config has ${name} twice, as ${other.key} and as ${entry.key}`;
      throw new InputError('usage', message);
    }
    if (!port.exports && entry.export?.endsWith('.adapter')) {
      const message = `the config has an adapter for ${entry.key}, and an engine takes none`;
      throw new InputError('usage', message);
    }
    if (!port.exports && entry.toModel) {
      const message = `the config has a toModel for ${entry.key}, and an engine is given the model's arguments`;
      throw new InputError('usage', message);
    }
    entries.set(name, entry);
  }
  return entries;
}

/** A conversion under a misspelt name would be dropped without a word. */
export function refuseUnusedConversions(port: Port, functions: readonly ModelFunction[]): void {
  const roots = functions.flatMap(({ signature }) => [signature.input, signature.result]);
  const types = [...typesWithin(...roots)].filter((type) => type.kind === 'variant');
  const unused = Object.keys({ ...port.conversions, ...port.names }).find(
    (name) => !types.some((type) => isNamed(type, name)),
  );
  if (unused === undefined) return;
  const names = types.map((type) => headName(type).split('.').at(-1)!);
  const message = `the config ${unused in port.names ? 'renames' : 'converts'} ${unused}, and no function that is paired has such a type`;
  throw new InputError('usage', message, undefined, didYouMean(unused, names));
}

import type { LiveModel } from '../../oracle/live-model.js';
import { plainShape } from '../../shapes/plain.js';
import { sha256 } from '../../system/hash.js';
import type { Integers } from '../../values/dialect.js';
import type { Signature } from '../../values/type.js';
import type { InputContext } from '../inputs/generators/sources.js';
import { Builder } from './builder.js';
import { wordsOf } from './words.js';

/** What inputs for a definition or a theorem are made from. `name` is the one that Lean has. */
export async function inputContextFor(
  model: LiveModel,
  name: string,
  signature: Signature,
  integers: Integers = model.settings.integers,
): Promise<InputContext> {
  // Its own seed, so that checking one function replays what checking all of them did.
  const seed = parseInt(sha256(`${model.settings.seed} ${name}`).slice(0, 7), 16);
  return {
    ...(await wordsOf(model.oracle, name)),
    examples: [],
    recorded: [],
    dialect: integers,
    shape: plainShape(signature.input, integers),
    seed,
    drawn: [],
    build: (withText) => new Builder(model).build(signature.input, seed, withText),
  };
}

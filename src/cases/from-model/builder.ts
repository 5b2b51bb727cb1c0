import fc from 'fast-check';
import { arbitraryOf, type Built, upTo } from '../inputs/generators/random.js';
import { simplest } from '../inputs/simplest.js';
import type { ModelFunction } from '../../values/model-function.js';
import { stringify } from '../../values/fold.js';
import { headName, isRecursive, type Type, typeKey, typesWithin } from '../../values/type.js';
import { canonical, positionsOf, type Value } from '../../values/value.js';
import type { LiveModel } from '../../oracle/live-model.js';

const MAX_BUILDERS = 8;
const ROUNDS = 8;
const CALLS_PER_ROUND = 24;
const MAX_LENGTH = 2000;

function headOf(type: Type): string | undefined {
  if (type.kind === 'string') return 'String';
  if (type.kind === 'list') return { list: 'List', array: 'Array' }[type.form as string];
  const isCompound = type.kind === 'variant' && (isRecursive(type) || type.form === 'structure');
  return isCompound ? headName(type) : undefined;
}

/** Few random trees are sorted. Those that `insert` builds from an empty one all are. */
export class Builder {
  constructor(private readonly model: LiveModel) {}

  private async buildersOf(wanted: readonly Type[]): Promise<ModelFunction[]> {
    const [heads, keys] = [wanted.map(headOf), wanted.map(typeKey)];
    const builders: ModelFunction[] = [];
    for (const definition of this.model.definitions) {
      const mayBuild =
        !definition.onlyByName && definition.gives.some((name) => heads.includes(name));
      if (!mayBuild || builders.length === MAX_BUILDERS) continue;
      const modelFunction = await this.model.functionOf(definition);
      if ('refused' in modelFunction || simplest(modelFunction.signature.input) === undefined) {
        continue;
      }
      if (
        [...typesWithin(modelFunction.signature.result)].some((type) =>
          keys.includes(typeKey(type)),
        )
      ) {
        builders.push(modelFunction);
      }
    }
    return builders;
  }

  /** Feeds the model's functions their own results, for each type that `input` holds. */
  async build(input: Type, seed: number, withText = false): Promise<Built> {
    const wanted = [...typesWithin(input)].filter(
      (type) =>
        headOf(type) && (withText || type.kind !== 'string') && simplest(type) !== undefined,
    );
    const builders = (await this.buildersOf(wanted)).map(
      (modelFunction) => [modelFunction, this.model.evaluatorFor(modelFunction)] as const,
    );
    const pools = new Map(wanted.map((type) => [typeKey(type), new Map<string, Value>()]));
    const built: Built = (type) => [...(pools.get(typeKey(type))?.values() ?? [])];
    const orEmpty: Built = (type) =>
      isRecursive(type) ? [...built(type)!, simplest(type)!] : built(type);
    const palette = upTo(16n, this.model.settings.integers);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [modelFunction, evaluator] of builders) {
        const { input: own, result } = modelFunction.signature;
        const inputs = fc.sample(arbitraryOf(own, palette, orEmpty), {
          seed: seed + round,
          numRuns: CALLS_PER_ROUND,
          unbiased: true,
        });
        for (const { expected } of await evaluator.cases(
          inputs.map((one) => canonical(own, one)),
        )) {
          const whole = positionsOf(result, expected).filter(
            ({ type, parent }) => type !== parent?.type,
          );
          for (const { type, value } of stringify(expected).length > MAX_LENGTH ? [] : whole) {
            pools.get(typeKey(type))?.set(stringify(value), value);
          }
        }
      }
    }
    return built;
  }
}

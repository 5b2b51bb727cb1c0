import type { Dialect } from '../../../values/dialect.js';
import type { IntegerType, Type } from '../../../values/type.js';
import { type Position, positionsOf, replaced, type Value } from '../../../values/value.js';
import { EDGES, integersAround } from '../leaves.js';
import { sweep } from './sweep.js';

const MAX_SHAPES_TRIED = 50;
const MAX_INTEGERS = 50;

/** Inputs whose integers stand at one edge, and the first just past it: a lossy comparison ties them. */
export function* neighbours(root: Type, dialect: Dialect): Generator<Value, void> {
  const integersIn = (value: Value): Position[] =>
    positionsOf(root, value).filter(({ type }) => type.kind === 'integer');
  let tried = 0;
  for (const shape of sweep(root, () => [])) {
    const { length } = integersIn(shape);
    if (++tried > MAX_SHAPES_TRIED) return;
    if (length < 2 || length > MAX_INTEGERS) continue;
    for (const edge of EDGES.toReversed()) {
      let value = shape;
      for (let index = 0; index < length; index++) {
        const at = integersIn(value)[index]!;
        const [near] = integersAround(at.type as IntegerType, [index ? edge : edge + 1n], dialect);
        value = replaced(at, near ?? at.value);
      }
      yield value;
    }
    return;
  }
}

import type { Case } from '../../values/case.js';
import type { Evaluator } from '../../oracle/evaluator.js';
import type { Dialect } from '../../values/dialect.js';
import type { IntegerType, Type } from '../../values/type.js';
import { canonical, type Position, positionsOf, replaced, type Value } from '../../values/value.js';
import { rangeOf } from './leaves.js';

const STARTS = 4;
const PLACES_PER_START = 3;
const STRIDES = [1n << 4n, 1n << 12n, 1n << 24n, 1n << 40n].flatMap((stride) => [stride, -stride]);

/** One integer of an input, at a value on each side of a precondition. */
interface Bracket {
  readonly at: Position;
  readonly isMet: boolean;
  near: bigint;
  far: bigint;
}

/** Inputs on both sides of where a precondition starts to hold, found by halving the distance. */
export async function atBounds(
  input: Type,
  evaluator: Evaluator,
  met: readonly Case[],
  refused: readonly Value[],
  dialect: Dialect,
): Promise<Value[]> {
  if (refused.length === 0) return [];
  const withValue = (at: Position, n: bigint): Value => canonical(input, replaced(at, String(n)));
  const flips = async (
    brackets: readonly Bracket[],
    pick: (one: Bracket) => bigint,
  ): Promise<boolean[]> => {
    const verdicts = await evaluator.ask(brackets.map((one) => withValue(one.at, pick(one))));
    return verdicts.map(({ kind }, index) =>
      brackets[index]!.isMet ? kind === 'rejected' || kind === 'turnedAway' : kind === 'value',
    );
  };
  const starts = [
    ...met.slice(-STARTS).map((item) => [item.input, true] as const),
    ...refused.slice(-STARTS).map((value) => [value, false] as const),
  ];
  const tried = starts.flatMap(([value, isMet]) => {
    const places = positionsOf(input, value).filter(({ type }) => type.kind === 'integer');
    return places.slice(0, PLACES_PER_START).flatMap((at) => {
      const near = BigInt(at.value as string);
      const { min, max } = rangeOf(at.type as IntegerType, dialect);
      const ends = [0n, ...STRIDES.map((stride) => near + stride)].filter(
        (far) => far >= (min ?? far) && far <= (max ?? far),
      );
      return ends.map((far): Bracket => ({ at, isMet, near, far }));
    });
  });
  const flipped = await flips(tried, ({ far }) => far);
  const brackets = [
    ...new Map(tried.filter((_, index) => flipped[index]).map((one) => [one.at, one])).values(),
  ];
  const middle = ({ near, far }: Bracket): bigint => (near + far) / 2n;
  for (let open; (open = brackets.filter(({ near, far }) => (near - far) ** 2n > 1n)).length > 0;) {
    const crossed = await flips(open, middle);
    open.forEach((one, index) => (one[crossed[index] ? 'far' : 'near'] = middle(one)));
  }
  return brackets.flatMap(({ at, near, far }) => [withValue(at, near), withValue(at, far)]);
}

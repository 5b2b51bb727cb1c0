import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveLinear } from '../../src/claims/solver/arithmetic.js';

const RANGE = Array.from({ length: 13 }, (_, n) => BigInt(n));
const POINTS = RANGE.flatMap((x) => RANGE.flatMap((y) => RANGE.map((z) => [x, y, z])));

const factor = fc.bigInt(-3n, 3n);
const anyConstraints = fc
  .array(fc.tuple(fc.tuple(factor, factor, factor), fc.bigInt(-12n, 12n), fc.boolean()), {
    maxLength: 4,
  })
  .map((all) =>
    all.map(([factors, constant, isEquation], index) => ({
      terms: new Map([...factors.entries()].filter(([, own]) => own !== 0n)),
      constant,
      isEquation,
      reasons: [index],
    })),
  );

const meets = (constraints) => (point) =>
  constraints.every(({ terms, constant, isEquation }) => {
    const total = [...terms].reduce((sum, [i, own]) => sum + own * point[i], constant);
    return isEquation ? total === 0n : total >= 0n;
  });

test('a contradiction is real in its reasons alone, and a solution is a least one', () => {
  fc.assert(
    fc.property(anyConstraints, (constraints) => {
      const solution = solveLinear(constraints, 0);
      if (solution.contradiction) {
        expect(
          POINTS.find(meets(solution.contradiction.map((i) => constraints[i]))),
        ).toBeUndefined();
        return;
      }
      const [values, first] = [solution.values(), POINTS.find(meets(constraints))];
      if (!values) return void expect(first).toBeUndefined();
      const point = [0, 1, 2].map((i) => values.get(i) ?? 0n);
      expect(meets(constraints)(point)).toBe(true);
      expect(point[0]).toBeLessThanOrEqual(first?.[0] ?? point[0]);
    }),
  );
});

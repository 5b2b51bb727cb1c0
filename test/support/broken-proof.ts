import { expect } from 'vitest';

/** A model whose proof and whose test are broken, with a right port, for both Leans. */
export const BROKEN_PROOF = {
  files: {
    'Twice.lean': `def twice (n : Nat) : Nat := n + n
theorem twice_zero : twice 0 = 0 := by
  rfl
  rfl
#guard twice 1 == 3
`,
    'twice.ts': 'export const twice = (n: bigint) => n + n;',
  },
  result: {
    passed: false,
    failures: [],
    functions: [{ name: 'twice', checked: expect.toSatisfy((count) => count >= 20) }],
    problems: [
      expect.stringMatching(/is broken: .*Twice.lean:4:3: error in twice_zero/),
      expect.stringMatching(/is broken: .*Twice.lean:5:1/),
    ],
  },
};

import { execa } from 'execa';

const WARM_UPS = ['verify', 'model export examples/money --out examples/money/mirror --check'];

// Compiles the development and the oracle once, before the test files could race to.
export default async function setup() {
  const runs = WARM_UPS.map((line) =>
    execa('node', ['dist/cli.js', ...line.split(' ')], { reject: false }),
  );
  for (const { exitCode, stderr } of await Promise.all(runs)) {
    // A missing Lean fails here. Anything else is for the tests to find.
    if (exitCode === 3) throw new Error(stderr);
  }
}

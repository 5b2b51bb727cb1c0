import { execa } from 'execa';
import { compileModules, compileProgram } from '../../scripts/own-lean.js';
import { holdingCompiler } from '../../src/lean/build/compiler-pool.js';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { library, SEMANTICS } from '../../src/prove/kernel/modules.js';

// Compiles each of our programs and modules once, before the test files could race to.
export default async function setup() {
  const toolchain = await findToolchain();
  // Both the tactics and `verify` import it.
  const semantics = library().filter(({ name }) => name === SEMANTICS);
  await holdingCompiler(async () => {
    await Promise.all([
      compileProgram(toolchain, 'Auditor').then(() => compileModules(toolchain, semantics)),
      compileProgram(toolchain, 'Oracle'),
    ]);
    // A fault in the development is for the tests to find.
    const verifying = execa('node', ['dist/cli.js', 'verify'], { reject: false });
    await Promise.all([compileModules(toolchain), verifying]);
  });
}

import { execa } from 'execa';
import { compileModules, compileProgram } from '../../scripts/own-lean.js';
import { findToolchain } from '../../src/lean/find-toolchain.js';

// Compiles each of our programs and modules once, before the test files could race to.
export default async function setup() {
  const toolchain = await findToolchain();
  // A fault in the development is for the tests to find.
  const verify = () => execa('node', ['dist/cli.js', 'verify'], { reject: false });
  await Promise.all([
    compileProgram(toolchain, 'Auditor').then(() => compileModules(toolchain)),
    compileProgram(toolchain, 'Oracle').then(verify),
  ]);
}

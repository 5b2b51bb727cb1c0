import { execa } from 'execa';

// Compiles the development once, before the test files could race to. A missing Lean fails here.
export default async function setup() {
  const { exitCode, stderr } = await execa('node', ['dist/cli.js', 'verify'], { reject: false });
  if (exitCode === 3) throw new Error(stderr);
}

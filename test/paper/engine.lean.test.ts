import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DEVELOPMENT } from '../../src/conformance/exporter/development.js';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { EngineClaims } from '../../src/paper/engine/proof.js';
import { packagePath } from '../../src/system/package.js';
import { edit, fileWith } from '../support/helpers.js';

test('an engine that is wrong for one label, which no case has, is not proved', async () => {
  const file = fileWith(readFileSync(packagePath('src/calculus/reduction/plain.ts')), 'plain.ts');
  edit(file, (text) =>
    text.replace(
      'const premise =',
      "if (label === 'Epimenides') return undefined;\nconst premise =",
    ),
  );
  const claims = await EngineClaims.translate(DEVELOPMENT, file);
  expect(await claims.prove(await findToolchain({}))).toMatchObject({
    proved: ['classify', 'complete'],
    problems: ['step', 'iterate'].map(
      (name) => `${name} is not proved: Lean does not accept its proof in EngineProofs.lean`,
    ),
  });
});

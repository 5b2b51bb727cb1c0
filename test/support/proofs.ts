import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { checkConfig } from '../../src/model.js';
import { packagePath } from '../../src/system/package.js';
import { cliJson, folderWith } from './helpers.js';

/** A folder with a model of `test/prove/inputs`, its port, and these files. */
export function projectWith(model: string, files = {}) {
  const folder = folderWith(files);
  for (const name of [`${model}.lean`, `${model.toLowerCase()}.ts`]) {
    cpSync(packagePath(`test/prove/inputs/${name}`), join(folder, name));
  }
  return folder;
}

function withProofsByName(result) {
  return {
    ...result,
    proofs: Object.fromEntries(result.functions.map(({ name, proof }) => [name, proof])),
  };
}

/** The result of `model check`, with each function's proof by its name. */
export async function checked(cwd: string, ...args: string[]) {
  return withProofsByName(await cliJson(['model', 'check', ...args], { cwd }));
}

/** The same for the config of a folder, in this process, whose Lean may be running already. */
export async function configured(folder: string, options = {}) {
  return withProofsByName(
    await checkConfig({ config: join(folder, 'godel-mirror.config.ts'), ...options }),
  );
}

export function statusesOf(proofs) {
  return Object.fromEntries(Object.entries(proofs).map(([name, { status }]) => [name, status]));
}

const IN_RANGE = ['fee', 'area', 'birthday', 'countOver'];

/** Proves functions of `Everyday.lean` through a config, and gives what was found with what should be. */
export async function proveEveryday(toolchain: string, declarations?: string[]) {
  const config = `export default { cases: 100, tries: 0, pairs: [{
    model: 'Everyday.lean', impl: 'everyday.ts', declarations: ${JSON.stringify(declarations)},
    functions: { quarter: { where: (month: number) => month >= 1 && month <= 12, require: 'proved' } },
  }] };`;
  const result = await configured(projectWith('Everyday', { 'godel-mirror.config.ts': config }), {
    toolchain,
  });
  const wanted = Object.keys(result.proofs).map((name) => [
    name,
    IN_RANGE.includes(name) ? 'proved-in-range' : 'proved',
  ]);
  return { ...result, statuses: statusesOf(result.proofs), wanted: Object.fromEntries(wanted) };
}

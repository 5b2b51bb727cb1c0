import { readdirSync } from 'node:fs';
import { packagePath } from '../../src/system/package.js';

export const input = (path) => packagePath('test/audit/inputs', path);
export const filesIn = (folder) =>
  readdirSync(input(folder)).map((name) => input(`${folder}/${name}`));
export const summary = ({ problems }) =>
  problems.map(({ kind, declaration }) => `${kind} ${declaration}`).sort();

export const TRAPS = {
  'Error.lean': ['error miscounted', 'error unstated', 'error wrong'],
  'Sorry.lean': ['sorry hole', 'sorry middle', 'sorry top'],
  'SorryInMacro.lean': ['sorry quiet'],
  'SorryElsewhere.lean': ['sorry about', 'sorry example', 'sorry unfinished'],
  'Axiom.lean': ['axiom Nat.convenient', 'axiom collapse'],
  'NativeDecide.lean': ['native_decide big'],
  'SkipKernel.lean': ['skipped_kernel_check hidden', 'skipped_kernel_check skipped'],
  'ImplementedBy.lean': ['implemented_by double'],
  'Extern.lean': ['extern double'],
  'Csimp.lean': ['csimp double', 'sorry double_eq_thrice'],
  'LocalCsimp.lean': ['csimp double', 'sorry double_eq_twice'],
  'Partial.lean': ['partial search'],
  'Unsafe.lean': ["unsafe cast'"],
  'UnsafeRec.lean': ['unsafe_rec count'],
  'Exit.lean': ['error Exit'],
  'NotComputable.lean': ['error chosen'],
};

export { InputError, RunError } from './system/errors.js';
export { checkModel } from './check/check.js';
export { checkConfig, type ConfigCheckOptions } from './check/config/check.js';
export { type ConfigExportOptions, exportConfig, type PairExport } from './check/config/export.js';
export { exportModel, type FunctionExport, type ModelExport } from './check/export/export.js';
export type { Branches } from './evidence/branches/branches.js';
export type { ModelFailure } from './evidence/failures/describe.js';
export type { Proof } from './prove/proof.js';
export type { ModelCheckOptions, ModelExportOptions } from './settings/options.js';
export type { ModelCaseId } from './values/case.js';
export type { InputClass } from './values/input-class.js';
export type { LeftOut } from './values/model-function.js';
export type { Limit } from './verdict/limits.js';
export type {
  ConfigCheck,
  FunctionCheck,
  ModelCheck,
  PairCheck,
  TheoremCheck,
} from './verdict/result.js';

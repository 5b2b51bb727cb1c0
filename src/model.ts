export { InputError, RunError } from './system/errors.js';
export type { Branches } from './model/branches/branches.js';
export type { ModelFailure } from './model/compare/failure.js';
export type { FunctionCheck } from './model/compare/function-check.js';
export {
  type ConfigCheckOptions,
  type ConfigExportOptions,
  exportConfig,
  type PairExport,
} from './model/config/run.js';
export { exportModel, type FunctionExport, type ModelExport } from './model/export.js';
export type { LeftOut, ModelCaseId } from './model/mirror.js';
export type { ModelCheckOptions, ModelExportOptions } from './model/options.js';
export type { Proof } from './model/proof.js';
export type { ConfigCheck, ModelCheck, PairCheck } from './model/result.js';
export type { TheoremCheck } from './model/theorems/verdict.js';
export { checkConfig, checkModel } from './prove/check.js';

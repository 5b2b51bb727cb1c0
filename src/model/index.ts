export { InputError, RunError } from '../system/errors.js';
export type { Branches } from './branches/branches.js';
export { checkModel } from './check.js';
export type { ModelFailure } from './compare/failure.js';
export type { FunctionCheck } from './compare/function-check.js';
export {
  checkConfig,
  type ConfigCheckOptions,
  type ConfigExportOptions,
  exportConfig,
  type PairExport,
} from './config/run.js';
export { exportModel, type FunctionExport, type ModelExport } from './export.js';
export type { LeftOut, ModelCaseId } from './mirror.js';
export type { ModelCheckOptions, ModelExportOptions } from './options.js';
export type { ConfigCheck, ModelCheck, PairCheck } from './result.js';
export type { TheoremCheck } from './theorems/verdict.js';

export { InputError, RunError } from '../system/errors.js';
export { checkModel, type ModelCheck, type ModelCheckOptions } from './check.js';
export type { FunctionCheck } from './compare/comparison.js';
export type { ModelCaseId, ModelFailure } from './compare/failure.js';
export {
  exportModel,
  type FunctionExport,
  type ModelExport,
  type ModelExportOptions,
} from './export.js';
export type { TheoremCheck } from './theorems/verdict.js';
export type { LeftOut } from './mirror.js';

import { LEAN_RULES } from '../lean/options.js';
import {
  FLAG,
  listOf,
  OBJECT,
  oneOf,
  type Rules,
  SECONDS,
  TEXT,
  wholeNumber,
} from '../system/options.js';
import type { ModelCheckOptions } from './check.js';
import type { ModelExportOptions } from './export.js';
import type { CaseOptions } from './oracle/live-model.js';

const MAX_CASES = 1_000_000;
const MAX_FUEL = 1e10;

const CASE_RULES: Rules<CaseOptions> = {
  declarations: listOf(TEXT, 1),
  machines: listOf(TEXT),
  cases: wholeNumber(1, MAX_CASES),
  seed: wholeNumber(0, 2 ** 31 - 1),
  integers: oneOf('bigint', 'number'),
  fuel: wholeNumber(1000, MAX_FUEL),
  inputs: TEXT,
};

export const CHECK_RULES: Rules<ModelCheckOptions> = {
  ...LEAN_RULES,
  ...CASE_RULES,
  impl: TEXT,
  engine: TEXT,
  tolerance: [
    'a number from 0 to below 1',
    (value) => typeof value === 'number' && value >= 0 && value < 1,
  ],
  engineTimeoutSeconds: SECONDS,
  shard: OBJECT,
  knownFailures: listOf(OBJECT),
  acceptFailures: FLAG,
};

export const EXPORT_RULES: Rules<ModelExportOptions> = {
  ...LEAN_RULES,
  ...CASE_RULES,
  out: TEXT,
  check: FLAG,
};

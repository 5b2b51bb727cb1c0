import { FUNCTION, oneOf, type Rules, SECONDS } from '../system/options.js';
import type { LeanOptions } from './find-toolchain.js';

export const LEAN_RULES: Rules<LeanOptions> = {
  toolchain: oneOf('auto', 'native', 'wasm'),
  timeoutSeconds: SECONDS,
  onProgress: FUNCTION,
};

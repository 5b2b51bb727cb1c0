export {
  type Config,
  defineConfig,
  type FunctionConfig,
  type MachineConfig,
  type NamesConfig,
  type PairConfig,
  type TypeConfig,
} from './settings/config.js';
export type { InputClass } from './values/input-class.js';

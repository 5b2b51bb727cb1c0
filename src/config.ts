export {
  type Config,
  defineConfig,
  type FunctionConfig,
  type MachineConfig,
  type PairConfig,
  type TypeConfig,
} from './settings/config.js';

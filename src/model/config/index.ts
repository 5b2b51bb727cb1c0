export {
  type Config,
  defineConfig,
  type FunctionConfig,
  type MachineConfig,
  type PairConfig,
  type TypeConfig,
} from './config.js';

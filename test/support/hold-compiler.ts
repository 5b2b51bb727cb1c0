import { holdCompiler } from '../../src/lean/build/compiler-pool.js';

// Never released: a worker's tests share one compiler, which ends with the worker.
holdCompiler();

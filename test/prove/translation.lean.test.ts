import { testGeneratedPrograms } from '../support/generated-programs.js';

testGeneratedPrograms('wasm', 1, 20);

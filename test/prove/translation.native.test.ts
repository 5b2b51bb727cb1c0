import { testGeneratedPrograms } from '../support/generated-programs.js';

testGeneratedPrograms('native', 2, 80);

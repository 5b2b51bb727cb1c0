import { testHiddenMistakes } from '../support/hidden.js';

testHiddenMistakes('native');

import fc from 'fast-check';

fc.configureGlobal({ seed: 2509, numRuns: 200 });

// npm run claims [-- SEED [COUNT]]: how many random claims end with a verdict that the kernel accepts.
import { progress } from '../../src/cli/output.js';
import { certify } from '../../src/paper/certify/certify.js';
import { checkResult } from '../../src/report/check.js';
import { conjectures, contradictsBruteForce } from './conjectures.js';

const TARGET = 0.95;
const BRUTE_FORCE_SIZE = 3;

const [seed = 1, count = 500] = process.argv.slice(2).map(Number);
const all = conjectures(count, seed);
const { toolchain, certificates } = await certify(all, { onProgress: progress });
const results = all.map((one, index) => checkResult(one, toolchain, certificates[index]));

const certified = results.filter((result) => result.certified);
const contradicted = all.filter((one) => contradictsBruteForce(one, BRUTE_FORCE_SIZE));
for (const verdict of ['refuted', 'proved', 'vacuous']) {
  console.log(
    `${verdict}, by the kernel: ${certified.filter((one) => one.verdict === verdict).length}`,
  );
}
for (const { certified, settled, verdict, semantics, claim } of results) {
  if (!certified) {
    console.log(
      `left ${settled ? 'uncertified' : 'open'}, ${verdict} under ${semantics}: ${claim}`,
    );
  }
}
for (const { claim, semantics } of contradicted) {
  console.log(`contradicts brute force under ${semantics}: ${claim.text}`);
}
console.log(
  `${certified.length} of ${count} certified; ${contradicted.length} contradict brute force`,
);
if (certified.length < TARGET * count || contradicted.length > 0) process.exitCode = 1;

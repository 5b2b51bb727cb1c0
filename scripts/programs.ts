// npm run programs [-- native [COUNT [SEED]]]: holds the translations of random programs against Node.
import { machineLanes } from '../src/lean/build/schedule.js';
import { findToolchain } from '../src/lean/find-toolchain.js';
import { compareRandomPort } from '../test/support/programs/compare.js';

const [route, count = '5000', firstSeed = '100'] = process.argv.slice(2);
const toolchain = await findToolchain({
  toolchain: route === 'native' ? 'native' : 'wasm',
  timeoutSeconds: 3600,
});

/** Programs in one port. Those with a branch that no input reaches are then dropped. */
const CANDIDATES = 150;

const totals = { agreed: 0, refused: 0, calls: 0, stopped: 0 };
let seed = Number(firstSeed);

async function lane(): Promise<void> {
  while (totals.agreed < Number(count)) {
    const counts = await compareRandomPort(toolchain, seed++, CANDIDATES);
    for (const key of Object.keys(totals) as (keyof typeof totals)[]) totals[key] += counts[key];
    console.log(`${totals.agreed} programs agree`);
  }
}

await Promise.all(Array.from({ length: machineLanes() }, lane));
console.log(
  `${totals.agreed} programs agree with Node on ${totals.calls} calls. On ${totals.stopped} more the translation stopped, and ${totals.refused} programs were refused.`,
);

// Holds the translations of random programs against Node, on inputs that reach every branch of each.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { inspect } from '../../../src/lean/build/inspect.js';
import { importClosure, projectOf } from '../../../src/lean/project.js';
import type { Toolchain } from '../../../src/lean/toolchain.js';
import { commandFor, constantsCommand, verdictsIn } from '../../../src/prove/kernel/cases.js';
import { generated, heading, library, RUNNER } from '../../../src/prove/kernel/modules.js';
import { Program } from '../../../src/prove/print/program.js';
import { isObstacle, translate } from '../../../src/prove/translate/port.js';
import { reachedFrom } from '../../../src/prove/tree/walk.js';
import { withScratch } from '../../../src/system/cache/cache.js';
import { Loader } from '../../../src/typescript/loader.js';
import { Recorder } from '../../../src/typescript/probes/recorder.js';
import { readBuild } from '../../../src/typescript/read.js';
import { ARGUMENTS } from './bodies.js';
import { randomPort } from './ports.js';

const DRAWS = 300;
/** Beside those that reach a new branch. */
const PLAIN_INPUTS = 12;

/** Some of the programs are built for an old target, and some write through an alias. */
const MAY_BE_ADVISED =
  /^(?:set a later `target`|write to a copy|split the statement|put it in a variable)/;

function inNode(run, given) {
  try {
    return { given, answers: [run(...given)], wanted: '=' };
  } catch (error) {
    return { given, answers: [], wanted: error.name === 'TypeError' ? 'x' : '=' };
  }
}

/** Those programs of which some inputs reach every branch, with such inputs. */
async function fullyReached(build, programs, seed) {
  const recorder = new Recorder();
  let branches = [];
  const loader = new Loader((path, probes) => {
    if (path !== build.entry) return new Recorder().probeFrom(0, 0);
    branches = probes.branches;
    return recorder.probeFrom(0, 0);
  });
  const port = await loader.load(build);
  const draws = fc.sample(ARGUMENTS, { seed, numRuns: DRAWS });
  return programs.flatMap((program) => {
    const own = branches.flatMap(({ line }, id) => (line === program.line ? [id] : []));
    const [taken, run] = [new Set(), port[program.name]];
    const inputs = draws.filter((given, place) => {
      const [{ size }, recording] = [taken, recorder.start(Infinity)];
      inNode(run, given);
      recorder.stop();
      for (const id of recording.branches.keys()) taken.add(id);
      return place < PLAIN_INPUTS || taken.size > size;
    });
    assert.notEqual(own.length, 0);
    return own.every((id) => taken.has(id)) ? [{ ...program, inputs }] : [];
  });
}

async function translated(seed, candidates, folder) {
  const numbers = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 })[0];
  const { files, programs } = randomPort((count) => numbers.next().value % count, candidates);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const impl = join(folder, 'port.ts');
  const build = await readBuild(impl, { of: 'exports' });
  const chosen = await fullyReached(build, programs, seed);
  const port = await new Loader().load(build);
  for (const name of Object.keys(port)) if (name.startsWith('spoil')) port[name]();
  const trees = await translate(
    { impl },
    chosen.map(({ name }) => ({ role: 'export', name })),
  );
  return chosen.map((program, place) => ({
    ...program,
    tree: trees[place],
    calls: program.inputs.map((given) => inNode(port[program.name], given)),
  }));
}

/** What Lean prints for each program: its verdicts on the constants, and on the calls. */
async function verdictsFor(toolchain, programs) {
  const printed = new Program();
  const given = [0, 1, 2, 3, 4].map((place) => `given[${place}]!`).join(' ');
  const commands = programs.flatMap(({ tree, calls }, place) => {
    const isSigned = place % 3 === 2;
    const nameOf = printed.add([tree], isSigned);
    return [
      constantsCommand({ code: reachedFrom([tree]), nameOf, isSigned }),
      commandFor(`(fun given => ${nameOf(tree)} ${given})`, calls, { isSigned }),
    ];
  });
  const definitions = [...new Set(printed.pieces().values())].flatMap(({ lines }) => lines);
  const module = generated('Programs', [...heading([RUNNER]), ...definitions, ...commands]);
  const project = importClosure(projectOf([...library(), module]), ['Programs']);
  const [reports] = await inspect(toolchain, [project]);
  const messages = reports.get(module).messages.filter(({ severity }) => severity !== 'warning');
  const error = messages.find(({ severity }) => severity === 'error');
  assert.ok(!error, `${module.source.split('\n')[error?.position.line - 1]}\n${error?.text}`);
  return programs.map((_, place) => [0, 1].map((at) => verdictsIn(messages[2 * place + at].text)));
}

/** Throws unless each program of a random port is refused for a reason, or does in Lean what it does in Node. */
export async function compareRandomPort(toolchain: Toolchain, seed: number, candidates: number) {
  const all = await withScratch((folder) => translated(seed, candidates, folder));
  for (const { tree, isHonest, text } of all.filter((one) => isObstacle(one.tree))) {
    // `LIMITS` goes through every built-in, and not all are known only to read it.
    const isExpected = MAY_BE_ADVISED.test(tree.advice) || tree.what.endsWith('change `LIMITS`');
    assert.ok(!isHonest || isExpected, `${tree.what}\n${text}`);
  }
  const programs = all.filter(({ tree }) => !isObstacle(tree));
  const counts = { agreed: 0, refused: all.length - programs.length, calls: 0, stopped: 0 };
  for (const [place, [constants, verdicts]] of (await verdictsFor(toolchain, programs)).entries()) {
    const { text, calls, isHonest } = programs[place];
    if (/[^=]/.test(constants)) {
      assert.ok(!isHonest, `a constant differs in\n${text}`);
      counts.refused++;
      continue;
    }
    assert.equal(verdicts.length, calls.length);
    for (const [at, { given, answers, wanted }] of calls.entries()) {
      // It may stop where it has no meaning for an operation, but never give another answer.
      const hasStopped = !'=!x'.includes(verdicts[at]);
      const where = `${text}\nat ${fc.stringify(given)}, where Node gave ${fc.stringify(answers)}`;
      assert.ok(hasStopped || verdicts[at] === wanted, where);
      counts[hasStopped ? 'stopped' : 'calls']++;
    }
    counts.agreed++;
  }
  return counts;
}

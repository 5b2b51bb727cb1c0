/**
 * Puts wrong ports to the prover with no tests before it. `model check` would stop at the first case that
 * differs, which says nothing of whether a proof could be had.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkPair } from '../../src/check/check.js';
import { Runner } from '../../src/evidence/runner.js';
import type { LiveModel } from '../../src/oracle/live-model.js';
import { bind } from '../../src/pairing/bind.js';
import { loadSources } from '../../src/port/code/load.js';
import { inProcess } from '../../src/port/code/user-code.js';
import { openPort, type Port } from '../../src/port/port.js';
import { calleesFirst, calleesOf } from '../../src/prove/kernel/attempts.js';
import { runOf, verdictsIn } from '../../src/prove/kernel/cases.js';
import { Kernel } from '../../src/prove/kernel/kernel.js';
import { type Claim, Claims } from '../../src/prove/statement/claim.js';
import { Unwritable } from '../../src/prove/statement/writers.js';
import { PortSource } from '../../src/prove/translate/port.js';
import { InputError } from '../../src/system/errors.js';
import type { Case } from '../../src/values/case.js';
import { initialCases, type Suite } from '../initial-cases.js';
import { Merged } from './merged.js';

/**
 * `overflow` if it is proved in range, and is wrong only on cases where a number leaves that range.
 * `apart` if no function that it makes wrong is translated, or it does not load.
 */
export type Fate = 'PROVED' | 'overflow' | 'unproved' | 'apart';

/** A model, with a port that is right and the cases that it gets. */
export interface Bench {
  readonly path: string;
  readonly model: LiveModel;
  readonly right: string;
  readonly suite: Suite;
}

/** In this process. Only translated functions are called, and none of these ports has one that loops. */
async function open(impl: string): Promise<Port> {
  return openPort(inProcess(await loadSources({ impl })), 'bigint');
}

export async function benchOf(path: string, model: LiveModel, right: string): Promise<Bench> {
  return { path, model, right, suite: await initialCases(model, await open(right)) };
}

interface Reading {
  readonly own: readonly Claim[];
  /** For each function that is wrong, those of the fixed cases that show it. */
  readonly wrong: ReadonlyMap<string, readonly Case[]>;
}

/** `known` has the claims of the right port. The whole check is run only if no fixed case shows a change. */
async function read(
  bench: Bench,
  merged: Merged,
  all: Claims,
  known: readonly Claim[],
  impl: string,
): Promise<Reading> {
  const [source, port] = [await PortSource.open(impl), await open(impl)];
  const runner = new Runner(port, {});
  const [own, changed, wrong] = [[] as Claim[], [] as string[], new Map<string, Case[]>()];
  for (const [modelFunction, cases] of bench.suite) {
    const [paired, name] = [bind(port, modelFunction), source.exported(modelFunction.export)];
    if ('mismatch' in paired || typeof name !== 'string') continue;
    try {
      own.push(all.add({ ...paired, port: merged.add(source.definitions, name) }));
    } catch (error) {
      if (error instanceof Unwritable) continue;
      throw error;
    }
    const body = ({ lines }: Claim): string => String(lines.filter((line) => line.startsWith(' ')));
    if (
      known.some((claim) => claim.name === modelFunction.name && body(claim) === body(own.at(-1)!))
    ) {
      continue;
    }
    changed.push(modelFunction.name);
    const failed = (await runner.run(paired, cases)).filter((one) => !!one);
    if (failed.length > 0) wrong.set(modelFunction.name, failed);
  }
  if (wrong.size > 0 || changed.length === 0 || known.length === 0) return { own, wrong };
  const { failures } = await checkPair(
    bench.path,
    { impl, declarations: changed },
    { borrow: () => Promise.resolve(bench.model.loaded) },
  );
  return { own, wrong: new Map(failures.map(({ declaration }) => [declaration, []])) };
}

function fateOf(claim: Claim | undefined, kernel: Kernel): Fate {
  if (!claim) return 'apart';
  const [theorem] = kernel.theoremsOf(claim);
  const overflows = /^o+$/.test(verdictsIn(kernel.outputOf(claim)) ?? '');
  if (theorem) return theorem.statement !== claim.always && overflows ? 'overflow' : 'PROVED';
  // An attempt that was never made would count for nothing.
  const said = kernel.errorIn(claim) ?? kernel.failuresOf(claim).at(-1);
  if (!said?.startsWith('not proved')) throw new Error(`${claim.name} was not attempted: ${said}`);
  return 'unproved';
}

/** For each port, the wrong function that is nearest to the mistake is attempted, after those that it calls. */
export async function fatesOf(
  bench: Bench,
  ports: readonly string[],
  scratch: string,
): Promise<Fate[]> {
  const merged = new Merged();
  const [all, claims] = [new Claims(merged.definitions), new Claims(merged.definitions)];
  const { own: known } = await read(bench, merged, all, [], bench.right);
  const runs = new Map<Claim, ReturnType<typeof runOf>>();
  const targets: (Claim | undefined)[] = [];
  for (const [place, text] of ports.entries()) {
    const file = join(scratch, `port${place}.ts`);
    writeFileSync(file, text);
    const { own, wrong } = await read(bench, merged, all, known, file).catch((error: Error) =>
      error instanceof InputError
        ? { own: [], wrong: new Map<string, Case[]>() }
        : Promise.reject(error),
    );
    const target = calleesFirst(own, merged.definitions).find(({ name }) => wrong.has(name));
    for (const callee of target ? calleesOf(target, own, merged.definitions) : []) {
      if (!claims.all.some(({ port }) => port === callee.port)) claims.add(callee);
    }
    const claim = target && claims.add(target);
    if (claim?.inRange) runs.set(claim, runOf(claim, wrong.get(claim.name)!));
    targets.push(claim);
  }
  const { toolchain, model: lean } = bench.model.oracle;
  const imports = lean.modules.map(({ name }) => name);
  const kernel = new Kernel({
    project: lean.project,
    imports,
    claims,
    runs,
    attempted: claims.all,
    byHand: [],
  });
  if (claims.all.length > 0) await kernel.check(toolchain);
  return targets.map((claim) => fateOf(claim, kernel));
}

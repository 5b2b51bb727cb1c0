/**
 * Puts wrong ports to the prover with no tests before it. `model check` would stop at the first case that
 * differs, which says nothing of whether a proof could be had.
 */
import { checkPair } from '../../src/check/check.js';
import { Runner } from '../../src/evidence/runner.js';
import type { LiveModel } from '../../src/oracle/live-model.js';
import { bind } from '../../src/pairing/bind.js';
import type { PairedFunction } from '../../src/port/implementation.js';
import { openPort, type Port } from '../../src/port/port.js';
import { UserModule } from '../../src/port/user-module.js';
import { claimsFor } from '../../src/prove/claims.js';
import { calleesFirst, calleesOf } from '../../src/prove/kernel/attempts.js';
import { type Run, runOf, verdictsIn } from '../../src/prove/kernel/cases.js';
import { Kernel } from '../../src/prove/kernel/kernel.js';
import { definitionLines } from '../../src/prove/print/definition.js';
import type { Claim, Claims } from '../../src/prove/statement/claim.js';
import { InputError } from '../../src/system/errors.js';
import type { Case } from '../../src/values/case.js';
import { initialCases, type Suite } from '../initial-cases.js';

/**
 * `overflow` if it is proved in range, and is wrong only on cases where a number leaves that range.
 * `apart` if no function that it makes wrong is translated, or it does not load.
 */
export type Fate = 'PROVED' | 'overflow' | 'unproved' | 'apart';

/** A model, with the cases that a right port gets. */
export interface Bench {
  readonly path: string;
  readonly model: LiveModel;
  readonly suite: Suite;
  /** What each function of the right port is translated to. */
  readonly right: ReadonlyMap<string, string>;
}

interface Reading {
  readonly port: Port;
  readonly claims: Claims;
  readonly cases: ReadonlyMap<string, readonly [PairedFunction, readonly Case[]]>;
}

/** A wrong port may hang or run out of memory, so it gets a process of its own. */
async function withPort<T>(impl: string, use: (port: Port) => Promise<T>): Promise<T> {
  const implementation = new UserModule({ impl });
  try {
    return await use(await openPort(implementation, 'bigint'));
  } finally {
    implementation.close();
  }
}

async function read(suite: Suite, impl: string, port: Port): Promise<Reading> {
  const bound = [...suite].flatMap(([modelFunction, cases]) => {
    const paired = bind(port, modelFunction);
    return 'mismatch' in paired ? [] : [[paired, cases] as const];
  });
  const { claims } = await claimsFor(
    { impl },
    bound.map(([paired]) => paired),
  );
  return { port, claims, cases: new Map(bound.map((one) => [one[0].name, one])) };
}

function textOf({ code, lines }: Claim): string {
  return String([lines, code.map((one) => definitionLines(one, { nameOf: ({ name }) => name }))]);
}

const firstClaims = ({ all }: Claims): Claim[] => all.filter(({ spelling }) => !spelling);

export async function benchOf(path: string, model: LiveModel, impl: string): Promise<Bench> {
  return withPort(impl, async (port) => {
    const suite = await initialCases(model, port);
    const { claims } = await read(suite, impl, port);
    const right = new Map(firstClaims(claims).map((claim) => [claim.name, textOf(claim)]));
    return { path, model, suite, right };
  });
}

/**
 * For each function that is wrong, those of the fixed cases that show it. The whole check is run only
 * if none of them shows a change.
 */
async function wrongIn(bench: Bench, reading: Reading, impl: string): Promise<Map<string, Case[]>> {
  const changed = firstClaims(reading.claims)
    .filter((claim) => bench.right.get(claim.name) !== textOf(claim))
    .map(({ name }) => name);
  const [runner, wrong] = [new Runner(reading.port, {}), new Map<string, Case[]>()];
  for (const name of changed) {
    const failed = (await runner.run(...reading.cases.get(name)!)).filter((one) => !!one);
    if (failed.length > 0) wrong.set(name, failed);
  }
  if (wrong.size > 0 || changed.length === 0) return wrong;
  const { failures } = await checkPair(
    bench.path,
    { impl, declarations: changed },
    { borrow: () => Promise.resolve(bench.model.loaded) },
  );
  return new Map(failures.map(({ declaration }) => [declaration, []]));
}

async function fateOf(bench: Bench, claims: Claims, claim: Claim, failing: Case[]): Promise<Fate> {
  const { toolchain, model } = bench.model.oracle;
  const check = async (runs: ReadonlyMap<Claim, Run>): Promise<Kernel> => {
    const kernel = new Kernel({
      project: model.project,
      imports: model.modules.map(({ name }) => name),
      claims,
      runs,
      attempted: claims.all.filter(
        (one) => one === claim || calleesOf(claim, claims.all).includes(one),
      ),
      byHand: [],
    });
    await kernel.check(toolchain);
    return kernel;
  };
  const kernel = await check(new Map());
  const [theorem] = kernel.theoremsOf(claim);
  if (theorem?.statement === claim.always) return 'PROVED';
  if (theorem) {
    const output = (await check(new Map([[claim, runOf(claim, failing)]]))).outputOf(claim);
    return /^o+$/.test(verdictsIn(output) ?? '') ? 'overflow' : 'PROVED';
  }
  // An attempt that was never made would count for nothing.
  const said = kernel.errorIn(claim) ?? kernel.failuresOf(claim).at(-1);
  if (!said?.startsWith('not proved')) throw new Error(`${claim.name} was not attempted: ${said}`);
  return 'unproved';
}

/** Finds the wrong function that is nearest to the mistake, and gives a way to attempt it, after those that it calls. */
export async function attemptAt(bench: Bench, impl: string): Promise<() => Promise<Fate>> {
  const apart = (): Promise<Fate> => Promise.resolve('apart');
  try {
    const [reading, wrong] = await withPort(impl, async (port) => {
      const found = await read(bench.suite, impl, port);
      return [found, await wrongIn(bench, found, impl)] as const;
    });
    const target = calleesFirst(firstClaims(reading.claims)).find(({ name }) => wrong.has(name));
    return target ? () => fateOf(bench, reading.claims, target, wrong.get(target.name)!) : apart;
  } catch (error) {
    if (error instanceof InputError) return apart;
    throw error;
  }
}

/**
 * Puts wrong ports to the prover with no tests before it. `model check` would stop at the first case that
 * differs, which says nothing of whether a proof could be had.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkPair } from '../../src/model/check.js';
import { Comparison } from '../../src/model/compare/comparison.js';
import type { Ported } from '../../src/model/implementation/implementation.js';
import { UserModule } from '../../src/model/implementation/user-module.js';
import type { Case, Mirror } from '../../src/model/mirror.js';
import type { LiveModel } from '../../src/model/oracle/live-model.js';
import { pairWith } from '../../src/model/port/paired.js';
import { Port } from '../../src/model/port/port.js';
import { runOf, verdictsIn } from '../../src/prove/kernel/cases.js';
import { type Claim, Claims } from '../../src/prove/statement/claim.js';
import { Unwritable } from '../../src/prove/statement/writers.js';
import { Kernel } from '../../src/prove/kernel/kernel.js';
import { calleesFirst, calleesOf } from '../../src/prove/kernel/attempts.js';
import { PortSource } from '../../src/prove/translate/port.js';
import { InputError } from '../../src/system/errors.js';

/**
 * `overflow` if it is proved in range, and is wrong only on cases where a number leaves that range.
 * `apart` if no function that it makes wrong is translated, or it does not load.
 */
export type Fate = 'PROVED' | 'overflow' | 'unproved' | 'apart';

export type Suite = ReadonlyMap<Mirror, readonly Case[]>;

async function withPort<T>(impl: string, action: (port: Port) => Promise<T>): Promise<T> {
  const module = new UserModule({ impl });
  try {
    return await action(await Port.open(module, 'bigint'));
  } finally {
    module.close();
  }
}

export function suiteOf(model: LiveModel, impl: string): Promise<Suite> {
  return withPort(impl, async (port) => {
    const suite = new Map<Mirror, Case[]>();
    for (const { mirror, gather, guide } of (await pairWith(model, port, {})).subjects) {
      suite.set(mirror, await guide.domain.usable((await gather(guide)).start.cases));
    }
    return suite;
  });
}

interface Reading {
  readonly functions: readonly Ported[];
  /** By the name of each function that is wrong, those of the fixed cases that show it. */
  readonly wrong: ReadonlyMap<string, readonly Case[]>;
}

/** The whole check is run only if none of the fixed cases differs. */
async function read(path: string, model: LiveModel, suite: Suite, impl: string): Promise<Reading> {
  const { functions, wrong } = await withPort(impl, async (port) => {
    const comparison = new Comparison(port.implementation, {});
    const found = { functions: [] as Ported[], wrong: new Map<string, Case[]>() };
    for (const [mirror, cases] of suite) {
      const ported = port.bind(mirror);
      if ('mismatch' in ported) continue;
      found.functions.push(ported);
      const failed = (await comparison.verdicts(ported, cases)).filter((one) => !!one);
      if (failed.length > 0) found.wrong.set(ported.name, failed);
    }
    return found;
  });
  if (wrong.size > 0) return { functions, wrong };
  const { failures } = await checkPair(path, { impl }, { running: model });
  return { functions, wrong: new Map(failures.map(({ declaration }) => [declaration, []])) };
}

function claimsOf(
  source: PortSource,
  claims: Claims,
  space: string,
  functions: readonly Ported[],
): Claim[] {
  return functions.flatMap((ported) => {
    const port = source.exported(`${space}.${ported.export}`);
    try {
      return typeof port === 'string' ? claims.add({ ...ported, port }) : [];
    } catch (error) {
      if (error instanceof Unwritable) return [];
      throw error;
    }
  });
}

/** For each port, the wrong function that is nearest to the mistake is attempted, after those that it calls. */
export async function fatesOf(
  path: string,
  model: LiveModel,
  suite: Suite,
  ports: readonly string[],
  scratch: string,
): Promise<Fate[]> {
  const files = ports.map((text, place) => {
    writeFileSync(join(scratch, `port${place}.ts`), text);
    return join(scratch, `port${place}.ts`);
  });
  const index = join(scratch, 'all.ts');
  writeFileSync(
    index,
    files.map((_, place) => `export * as port${place} from './port${place}.js';`).join('\n'),
  );
  const source = await PortSource.open(index);
  const [all, claims] = [new Claims(source.definitions), new Claims(source.definitions)];
  const targets: (Claim | undefined)[] = [];
  const shown = new Map<Claim, readonly Case[]>();
  for (const [place, file] of files.entries()) {
    const { functions, wrong } = await read(path, model, suite, file).catch((error: Error) =>
      error instanceof InputError
        ? { functions: [], wrong: new Map() as Reading['wrong'] }
        : Promise.reject(error),
    );
    const own = claimsOf(source, all, `port${place}`, functions);
    const target = calleesFirst(own, source.definitions).find(({ name }) => wrong.has(name));
    if (target) for (const callee of calleesOf(target, own, source.definitions)) claims.add(callee);
    const claim = target && claims.add(target);
    targets.push(claim);
    if (claim?.inRange) shown.set(claim, wrong.get(claim.name)!);
  }
  const {
    toolchain,
    model: { project, modules },
  } = model.oracle;
  const imports = modules.map(({ name }) => name);
  const runs = new Map(Array.from(shown, ([claim, cases]) => [claim, runOf(claim, cases)]));
  const kernel = new Kernel({ project, imports, claims, runs, attempted: claims.all, byHand: [] });
  if (claims.all.length > 0) await kernel.check(toolchain);
  return targets.map((claim) => {
    if (!claim) return 'apart';
    const [theorem] = kernel.theoremsOf(claim);
    const overflows = /^o+$/.test(verdictsIn(kernel.outputOf(claim)) ?? '');
    if (theorem) return theorem.statement !== claim.always && overflows ? 'overflow' : 'PROVED';
    // An attempt that was never made would count for nothing.
    const said = kernel.errorIn(claim) ?? kernel.failuresOf(claim).at(-1);
    if (!said?.startsWith('not proved')) {
      throw new Error(`${claim.name} was not attempted: ${said}`);
    }
    return 'unproved';
  });
}

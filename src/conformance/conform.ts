import { InputError } from '../system/errors.js';
import {
  SEMANTICS,
  type Semantics,
  type System,
  systemOf,
} from '../calculus/reduction/semantics.js';
import { DEVELOPMENT, sourceHash } from './exporter/development.js';
import type { LeanOptions } from '../lean/find-toolchain.js';
import { LEAN_RULES } from '../lean/options.js';
import {
  checkOptions,
  FLAG,
  FUNCTION,
  listOf,
  OBJECT,
  oneOf,
  type Rules,
  SECONDS,
  TEXT,
  wholeNumber,
} from '../system/options.js';
import { type Shard, shardFilter } from '../system/shard.js';
import { FIXTURE_SIZE } from './digests/blocks.js';
import { startDigestCheck } from './digests/check.js';
import { type DigestFile, readDigests, staleDigests } from './digests/file.js';
import { MAX_SIZE } from './digests/digest.js';
import { guarded } from './engine/in-process.js';
import type { Engine } from './engine/process.js';
import type { Exporter } from './exporter/questions.js';
import { checkFixtures } from './fixtures/check.js';
import { FIXTURES, followsSources, readManifest } from './fixtures/set.js';
import { type CaseId, type Conformance, Ledger } from './ledger.js';
import type { RunContext } from './run-context.js';

export interface ConformOptions extends LeanOptions {
  /** All three by default. */
  readonly semantics?: readonly Semantics[];
  /** Check every term up to this size; 5 by default, at most 15. */
  readonly size?: number;
  /** A folder of fixtures, in place of the packaged one. */
  readonly fixtures?: string;
  /** The command of an outside engine to check, in place of ours. */
  readonly engine?: string;
  /** 20 by default. */
  readonly engineTimeoutSeconds?: number;
  /** An engine in this process whose `classify` and `step` to check, in place of ours. */
  readonly system?: (semantics: Semantics) => System;
  /** Check only part `index` of `count`, counting from 1. */
  readonly shard?: Shard;
  /** Also have Lean answer this many random terms. */
  readonly random?: number;
  /** For `random`; a new one each time by default. */
  readonly seed?: number;
  /** Cases that are expected to fail, with their terms as printed. */
  readonly knownFailures?: readonly CaseId[];
  /** Take every failure as known, to make a new list from the result's `stillKnown`. */
  readonly acceptFailures?: boolean;
  /** The Lean sources that the fixtures should have come from, and that answer live questions. */
  readonly leanRoot?: string;
}

export const SOME_SEMANTICS = listOf(oneOf(...SEMANTICS), 1);

const RULES: Rules<ConformOptions> = {
  ...LEAN_RULES,
  semantics: SOME_SEMANTICS,
  size: ['a number', (value) => typeof value === 'number'],
  fixtures: TEXT,
  engine: TEXT,
  engineTimeoutSeconds: SECONDS,
  system: FUNCTION,
  shard: OBJECT,
  random: wholeNumber(0, 1e9),
  seed: ['a whole number', Number.isInteger],
  knownFailures: listOf(OBJECT),
  acceptFailures: FLAG,
  leanRoot: TEXT,
};

function refuseBadOptions(options: ConformOptions): void {
  checkOptions('conform', options, RULES);
  const { size, engine, system } = options;
  const isBetween = (value: number, most: number): boolean =>
    Number.isInteger(value) && value >= 1 && value <= most;
  if (size !== undefined && !isBetween(size, MAX_SIZE)) {
    throw new InputError('limit', `the size must be from 1 to ${MAX_SIZE}, not ${size}`);
  }
  if (engine !== undefined && system) {
    throw new InputError('usage', 'give an engine or a system, not both');
  }
}

function noteStaleness(
  { fixtures, leanRoot, ledger }: RunContext,
  digests: DigestFile | undefined,
): void {
  if (readManifest(fixtures).sourceHash !== sourceHash(leanRoot)) {
    ledger.problems.push(
      `the fixtures in ${fixtures} are stale: the Lean sources have changed; run \`godel-mirror fixtures\``,
    );
  }
  const stale = digests && staleDigests(fixtures, digests, leanRoot);
  if (stale) ledger.problems.push(stale);
}

async function checkOutsideEngine(
  context: RunContext,
  engine: Engine,
  digests: DigestFile | undefined,
): Promise<void> {
  let { size } = context;
  if (size > FIXTURE_SIZE) {
    const ledger = new Ledger();
    await startDigestCheck({ ...context, ledger }, digests)();
    const { failures, problems, checked } = ledger.close();
    if (checked > 0 && failures.length + problems.length > 0) {
      context.ledger.problems.push(
        `our own engine does not match Lean's digests, so yours was checked only to size ${FIXTURE_SIZE}`,
      );
      size = FIXTURE_SIZE;
    }
  }
  const { checkEngine } = await import('./engine/check.js');
  await checkEngine({ ...context, size }, engine);
}

async function findExporter(root: string, options: LeanOptions): Promise<Exporter> {
  const { findToolchain } = await import('../lean/find-toolchain.js');
  const { Exporter } = await import('./exporter/questions.js');
  return new Exporter(await findToolchain(options), root);
}

/**
 * Compares an engine with what Lean exported. Lean itself runs only for random terms, past the
 * stored digests, and to name a term whose digest differs.
 * @throws InputError for unreadable fixtures; RunError if Lean or the engine cannot be run.
 */
export async function conform(options: ConformOptions = {}): Promise<Conformance> {
  refuseBadOptions(options);
  const { engine: command, engineTimeoutSeconds = 20 } = options;
  let exporter: Exporter | undefined;
  const context: RunContext = {
    semantics: [...new Set(options.semantics ?? SEMANTICS)],
    size: options.size ?? FIXTURE_SIZE,
    fixtures: options.fixtures ?? FIXTURES,
    leanRoot: options.leanRoot ?? DEVELOPMENT,
    systemOf: options.system ? guarded(options.system) : systemOf,
    inShard: shardFilter(options.shard),
    lean: async () => (exporter ??= await findExporter(context.leanRoot, options)),
    onProgress: options.onProgress ?? (() => undefined),
    ledger: new Ledger(options.knownFailures, options.acceptFailures),
  };
  const engine =
    command === undefined ? undefined : { command, timeoutSeconds: engineTimeoutSeconds };
  const digests = readDigests(context.fixtures);
  if (followsSources(context.fixtures, options.leanRoot)) noteStaleness(context, digests);

  try {
    if (engine) await checkOutsideEngine(context, engine, digests);
    else {
      const finishDigests = startDigestCheck(context, digests);
      checkFixtures(context);
      await finishDigests();
    }
    if (options.random) {
      const { checkRandom } = await import('./random.js');
      await checkRandom(
        context,
        engine,
        options.random,
        options.seed ?? Math.floor(Math.random() * 2 ** 30),
      );
    }
  } finally {
    exporter?.close();
  }
  return {
    ...context.ledger.close(),
    ...(exporter && { toolchain: exporter.toolchain.description }),
  };
}

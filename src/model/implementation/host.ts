/** The child process in which a user's TypeScript runs, so that it can hang or exit. */
import { readFileSync, statSync, writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { createJiti } from 'jiti';
import { errorCode } from '../../system/errors.js';
import { readText, wideEncoding } from '../../system/read-text.js';
import { stringify } from '../values/fold.js';
import { fromData } from '../values/parse.js';
import type { Integers } from '../values/present.js';
import { link, type Signature } from '../values/type.js';
import type { Value } from '../values/value.js';
import { callEach, exportsOf } from './call.js';
import { describeThrown } from './outcome.js';
import { type HostRequest, MARKER } from './host-protocol.js';

const [path, integers] = process.argv.slice(2) as [string, Integers];
let exports = new Map<string, unknown>();
let current: { implementation: unknown; signature: Signature };

/** At once, since the next call may never return. */
function reply(answer: unknown): void {
  for (let rest = Buffer.from(`${MARKER}${stringify(answer)}\n`); rest.length > 0;) {
    try {
      rest = rest.subarray(writeSync(1, rest));
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
    }
  }
}

async function inputsOf(source: unknown, seed: number, count: number): Promise<object> {
  const isGiven = Array.isArray(source);
  const { sample } = await import('fast-check');
  const lists = isGiven ? source : sample(source as never, { seed, numRuns: count });
  const inputs = lists.map((args) => fromData(current.signature.input, args, integers));
  return isGiven ? { given: inputs } : { drawn: inputs };
}

/** jiti takes every file for UTF-8, so one that was saved otherwise is decoded for it. */
function load(): unknown {
  const jiti = createJiti(path, { fsCache: false, interopDefault: false, tsconfigPaths: true });
  const isWide = statSync(path).isFile() && wideEncoding(readFileSync(path));
  return isWide
    ? jiti.evalModule(readText(path), { filename: path, async: true, forceTranspile: true })
    : jiti.import(path);
}

async function answer(request: HostRequest): Promise<unknown> {
  switch (request.do) {
    case 'load':
      exports = exportsOf(Object(await load()) as object);
      return { exports: [...exports.keys()] };
    case 'select':
      current = { implementation: exports.get(request.name), signature: link(request.signature) };
      return {};
    case 'inputs':
      return inputsOf(current.implementation, request.seed, request.count);
  }
}

// What it prints must not fall between the halves of a reply.
process.stdout.write = process.stderr.write.bind(process.stderr);

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line) as HostRequest | Value[];
  reply(
    await (Array.isArray(request)
      ? callEach(current!.implementation, current!.signature, request, integers)
      : answer(request).catch((error) => ({ error: describeThrown(error) }))),
  );
}
process.exit();

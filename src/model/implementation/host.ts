/** The child process in which a user's TypeScript runs, so that it can hang or exit. */
import { readFileSync, statSync, writeSync } from 'node:fs';
import { createJiti } from 'jiti';
import { errorCode } from '../../system/errors.js';
import { readText, wideEncoding } from '../../system/read-text.js';
import { stringify } from '../values/fold.js';
import { fromData } from '../shapes/read.js';
import { link } from '../values/type.js';
import { type Callee, callEach, exportsOf } from './call.js';
import { confirmEach } from './confirm.js';
import { describeThrown } from './outcome.js';
import { type HostRequest, MARKER } from './host-protocol.js';

const path = process.argv[2]!;
let exports = new Map<string, unknown>();
let current: Callee;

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

async function inputsOf(
  { implementation: source, signature, integers }: Callee,
  seed: number,
  count: number,
): Promise<object> {
  const isGiven = Array.isArray(source);
  const { sample } = await import('fast-check');
  const lists = isGiven ? source : sample(source as never, { seed, numRuns: count });
  const inputs = lists.map((args) => fromData(signature.input, args, integers));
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

async function loadExports(): Promise<object> {
  exports = exportsOf(Object(await load()) as object);
  return { exports: [...exports.keys()] };
}

function refusal(error: unknown): object {
  return { error: describeThrown(error) };
}

function answer(request: HostRequest): unknown {
  switch (request.do) {
    case 'load':
      return loadExports().catch(refusal);
    case 'select':
      current = {
        implementation: exports.get(request.name),
        signature: link(request.signature),
        integers: request.integers,
      };
      return {};
    case 'call':
      return callEach(current, request.inputs);
    case 'confirm':
      return confirmEach(current, request.lines);
    case 'inputs':
      return inputsOf(current, request.seed, request.count).catch(refusal);
  }
}

/** Not `readline`, which is slow on long lines, and in later Nodes also breaks them at U+2028. */
async function* requests(): AsyncGenerator<string, void> {
  let partial = '';
  for await (const text of process.stdin.setEncoding('utf8') as AsyncIterable<string>) {
    const lines = text.split('\n');
    lines[0] = partial + lines[0];
    partial = lines.pop()!;
    yield* lines;
  }
}

// What it prints must not fall between the halves of a reply.
process.stdout.write = process.stderr.write.bind(process.stderr);

for await (const line of requests()) reply(await answer(JSON.parse(line) as HostRequest));
process.exit();

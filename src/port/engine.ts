import { engineCommand } from '../system/processes/child.js';
import { RunError } from '../system/errors.js';
import { asOneLine } from '../system/json-text.js';
import { launchCommand } from '../system/processes/launch.js';
import { LineProcess, LineSession } from '../system/processes/line-process.js';
import type { Case } from '../values/case.js';
import type { ModelFunction } from '../values/model-function.js';
import { stringify } from '../values/fold.js';
import { fromJson } from '../shapes/read.js';
import { toJson } from '../shapes/write.js';
import type { Ask, Implementation, Outline } from './implementation.js';
import { stoppedOutcome } from './stopped.js';
import { faultOf, type Outcome } from './outcome.js';

const NO_CONFIG: Outline = {
  entries: [],
  conversions: {},
  names: {},
  exclude: [],
  isLoose: false,
  notes: [],
};

function breach(what: string, request: string, detail: string): RunError {
  const lines = [`the engine ${what}`, `request: ${request.slice(0, 500)}`, detail.slice(-2000)];
  return new RunError('engine-failed', lines.filter(Boolean).join('\n'));
}

function outcomeOf(
  { signature }: ModelFunction,
  id: number,
  request: string,
  line: string,
): Outcome {
  let reply: { id?: unknown; result?: unknown; error?: unknown };
  try {
    reply = Object(JSON.parse(line.trim())) as typeof reply;
  } catch {
    throw breach('sent a line that is not JSON', request, `reply: ${line.slice(0, 200)}`);
  }
  if (reply.id !== id || 'result' in reply === (typeof reply.error === 'string')) {
    const what = `must reply with the id ${id}, and either a result or an error as a string`;
    throw breach(what, request, `reply: ${line.slice(0, 200)}`);
  }
  if (typeof reply.error === 'string') {
    return { fault: `threw ${reply.error.slice(0, 500)}`, kind: 'threw' };
  }
  try {
    return { value: fromJson(signature.result, reply.result) };
  } catch (error) {
    return faultOf(error);
  }
}

/**
 * An implementation in any language, which speaks the protocol of docs/model.md.
 * `config` has a function's `where` and examples, and `cwd` is that config's folder.
 */
export function outsideEngine(
  text: string,
  config?: Implementation,
  cwd?: string,
  isKnownToReply = false,
): Implementation {
  const command = { ...engineCommand(text), cwd };
  const session = new LineSession(() => Promise.resolve(new LineProcess(launchCommand, command)));
  let [sent, answered] = [0, 0];

  async function answer(
    modelFunction: ModelFunction,
    cases: readonly Case[],
    seconds: number,
  ): Promise<Outcome[]> {
    const first = sent;
    const requests = cases.map(({ input }) =>
      asOneLine(
        stringify({
          id: sent++,
          function: modelFunction.export,
          declaration: modelFunction.name,
          ...(modelFunction.signature.state && { trace: true }),
          arguments: toJson(modelFunction.signature.input, input),
        }),
      ),
    );
    const { replies, stop } = await session.exchange(requests, seconds);
    answered += replies.length;
    if (stop && answered === 0 && !isKnownToReply) {
      const advice = stop.timedOut ? '; it has to flush its output after each reply' : '';
      throw breach(`${stop.ending} before its first reply${advice}`, stop.request, stop.output);
    }
    const outcomes = replies.map(({ text: line }, i) =>
      outcomeOf(modelFunction, first + i, requests[i]!, line),
    );
    return stop ? [...outcomes, stoppedOutcome(stop)] : outcomes;
  }

  return {
    outline: async () => ({ ...((await config?.outline()) ?? NO_CONFIG), exports: undefined }),
    answer,
    // Only a config has anything to be asked.
    ask: config?.ask as Ask,
    // An engine is given the plain shapes, so answering takes nothing from the config.
    another: () => Promise.resolve(outsideEngine(text, undefined, cwd, true)),
    close: () => {
      session.close();
      config?.close();
    },
  };
}

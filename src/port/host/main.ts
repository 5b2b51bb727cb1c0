/** The child process in which a user's TypeScript runs, so that it can hang or exit. */
import { writeFileSync } from 'node:fs';
import { InputError } from '../../system/errors.js';
import type { ProbedCode } from '../code/probed-code.js';
import { settingsIn } from '../../settings/config-settings.js';
import { stringify } from '../../values/fold.js';
import { describeThrown } from '../../values/text.js';
import { callEach, confirmEach } from '../code/answers.js';
import { watchingErrors } from '../code/refusals.js';
import { afterTheirWork } from './late-errors.js';
import { type HostRefusal, type HostRequest, MARKER, packed, unpacked } from './protocol.js';
import { loadConfig, loadSources } from '../code/load.js';
import { type Selection, UserCode } from '../code/user-code.js';

let code: UserCode;
let probed: ProbedCode;
let selection: Selection;
let selected = '';

/** At once, since the next call may never return. */
function reply(answer: unknown): void {
  writeFileSync(1, `${MARKER}${stringify(answer)}\n`);
}

async function answer(request: HostRequest): Promise<unknown> {
  switch (request.do) {
    case 'settings':
      return settingsIn((await loadConfig(request.path)).config, request.path);
    case 'load':
      code = new UserCode(await loadSources(request.sources));
      return packed(code.outline);
    case 'load probed':
      probed = await (await import('../code/probed-code.js')).ProbedCode.load(request.sources);
      return packed(probed.files);
    case 'reload probed':
      probed = await probed.reloaded();
      return null;
    case 'testify':
      return packed(await (await import('../code/testimony.js')).testify(request.questions));
    case 'observe':
      return watchingErrors(() => probed.observe(selection, request.inputs, request.isDetailed));
    case 'reach':
      return watchingErrors(() => probed.reach(selection, request.inputs, request.lines));
    case 'select':
      // The same shapes keep what has been worked out from them.
      if (request.packed !== selected) selection = unpacked((selected = request.packed));
      return null;
    case 'call':
      return afterTheirWork(selection.name, request.waitMs, () =>
        callEach(code.calleeOf(selection), request.inputs),
      );
    case 'confirm':
      return afterTheirWork(selection.name, request.waitMs, () =>
        confirmEach(code.calleeOf(selection), request.lines),
      );
    case 'ask':
      return code.ask(selection, request.topic, unpacked(request.packed));
  }
}

function refusal(error: unknown): HostRefusal {
  if (!(error instanceof InputError)) {
    return { refusal: { code: 'file', message: describeThrown(error) } };
  }
  return { refusal: { code: error.code, message: error.message, suggestion: error.suggestion } };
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

// Node makes these pipes non-blocking, so a direct write to a full one would throw EAGAIN in the port.
for (const stream of [process.stdout, process.stderr]) {
  (stream as { _handle?: { setBlocking(is: boolean): void } })._handle?.setBlocking(true);
}
// What it prints must not fall between the halves of a reply.
process.stdout.write = process.stderr.write.bind(process.stderr);

for await (const line of requests()) {
  reply(await answer(JSON.parse(line) as HostRequest).catch(refusal));
}
process.exit();

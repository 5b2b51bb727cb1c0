// An engine with one fault, named by its first argument. Other arguments mark its processes.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setInterval } from 'node:timers';
import { classify, fromJson, step, toJson } from '../../../dist/calculus.js';

const [fault, ...marks] = process.argv.slice(2);
const forever = () => new Promise(() => setInterval(() => undefined, 1000));
const say = (text) => new Promise((resolve) => process.stdout.write(text, resolve));

const AT_REQUEST_7 = {
  crash: () => {
    throw new Error('out of mirrors \x1b[31m');
  },
  'stop-early': () => process.exit(0),
  hang: () => {
    spawn(process.execPath, ['-e', 'setInterval(() => 0, 1000)', ...marks], { stdio: 'inherit' });
    return forever();
  },
  flood: async () => {
    for (;;) await say('x'.repeat(65536));
  },
  'not-json': () => say('debug: hello\n'),
  'extra-field': () =>
    say('{"id":7,"state":"Normal","next":{"leaf":"base","wrappers":[],"size":1}}\n'),
  shouts: () => {
    console.error('::error::made up\n  ::stop-commands::x\nand ##[error]this');
    process.exit(1);
  },
  'wrong-id': () => say('{"id":8,"state":"Normal","next":null}\n'),
  'wrong-shape': () => say('{"id":7,"state":"Calm","next":null}\n'),
};

const WRONG_ANSWERS = {
  'skips-enter': (next) =>
    next.wrappers[0] === 'enter' ? { ...next, wrappers: next.wrappers.with(0, 'node') } : next,
  normalises: (next) => JSON.parse(JSON.stringify(next).normalize('NFC')),
  'drops-labels': (next) => ({
    ...next,
    wrappers: next.wrappers.filter((wrapper) => (wrapper.named ?? 'a').match(/^[ab]$/)),
  }),
  deep: (next, term) => (term.wrappers.length >= 6 ? null : next),
};

for await (const line of createInterface({ input: process.stdin })) {
  const [first] = fault === 'splits-at-separators' ? line.split(/[\x85\u2028\u2029]/) : [line];
  const { id, semantics, term } = JSON.parse(first);
  if (id === 7) await AT_REQUEST_7[fault]?.();
  if (fault === 'chatty') console.error(`working on ${line}`);
  const found = step(semantics, fromJson(term));
  const next = found
    ? (WRONG_ANSWERS[fault] ?? ((right) => right))(toJson(found.next), term)
    : null;
  await say(`${JSON.stringify({ id, state: classify(semantics, fromJson(term)), next })}\r\n`);
}

if (fault === 'blank-line') await say('\n');
if (fault === 'says-more') await say('{}\n');
if (fault === 'lingers') await forever();
if (fault === 'fails-at-end') process.exitCode = 5;

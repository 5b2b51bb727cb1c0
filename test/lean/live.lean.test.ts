import { afterAll, expect, test } from 'vitest';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { askAll, startLive } from '../../src/lean/live.js';
import { LineSession } from '../../src/system/processes/line-process.js';
import { folderWith } from '../support/helpers.js';

const folder = folderWith({
  'Echo.lean': String.raw`
partial def main : IO Unit := do
  let line := ((← (← IO.getStdin).getLine).splitOn "\n").head!
  if line == "hang" then repeat pure ()
  if line == "crash" then IO.eprintln "last words"; IO.Process.exit 7
  if line == "chat" then IO.print "a line\nand half of one"
  IO.println s!"\x1e{line.length}"
  (← IO.getStdout).flush
  main`,
});
const toolchain = await findToolchain();
const session = new LineSession(async () =>
  startLive(await toolchain.lean(['--run', 'Echo.lean'], folder)),
);
afterAll(() => session.close());

test('one start answers many requests in order, whatever their size or else is printed', async () => {
  const requests = Array.from({ length: 3000 }, (_, length) => '🪞'.repeat(length % 300));
  expect(await askAll(session, requests, 60)).toEqual(requests.map((text) => text.length / 2));
  expect(await askAll(session, ['chat', 'é'.repeat(1e6)], 60)).toEqual([4, 1e6]);
  expect(session.starts).toBe(1);
});

test('a hang or a crash names its request, and a fresh process goes on', async () => {
  await expect(askAll(session, ['a', 'hang', 'b'], 1)).rejects.toMatchObject({
    code: 'timeout',
    message: expect.stringContaining('"hang" did not finish within 1 s'),
  });
  await expect(askAll(session, ['a', 'crash'], 60)).rejects.toThrow(
    /exited with status 7 on the request "crash":\nlast words/,
  );
  expect(await askAll(session, ['abc'], 60)).toEqual([3]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Loader } from '../../src/typescript/loader.js';
import { Recorder } from '../../src/typescript/probes/recorder.js';
import { readBuild } from '../../src/typescript/read.js';
import { fileWith } from '../support/helpers.js';

async function loaded(source) {
  const build = await readBuild(fileWith(source, 'port.ts'), { of: 'exports' });
  const recorder = new Recorder();
  const probed = await new Loader(() => recorder.probeFrom(0, 0)).load(build);
  const { branches } = build.modules.get(build.entry).probes;
  return { plain: await new Loader().load(build), probed, recorder, branches };
}

const { expression, statement } = fc.letrec((tie) => {
  const [e, s] = [tie('expression'), tie('statement')];
  const form = (write, ...parts) => fc.tuple(...parts).map((all) => write(...all));
  const operator = fc.constantFrom(...'=== != < >= && || ?? + in'.split(' '));
  const method = fc.constantFrom('includes', 'indexOf', 'startsWith', 'split', 'has', 'test');
  return {
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', 'x', '1', "'a'", 'null', 'table', 'set', '/a/g', 'watched', 'this'),
      form((l, o, r) => `(${l} ${o} ${r})`, e, operator, e),
      form((c, y, n) => `(${c} ? ${y} : ${n})`, e, e, e),
      form((o, m, r) => `(${o}).${m}(${r})`, e, method, e),
      form((o, m, r) => `(${o})?.k.${m}(${r})`, e, method, e),
      form((o, k) => `(${o})[${k}]`, e, e),
      form((k) => `table[${k}]()`, e),
      form((k, o, v) => `(table[${k}] ${o} ${v})`, e, fc.constantFrom('=', '||=', '??='), e),
      form((k) => `(delete table[${k}])`, e),
      form((l, r) => `Math.max(${l}, ${r})`, e, e),
      form((v) => `((p = ${v}) => p)()`, e),
      form((v) => `(x ||= () => ${v}, x.name)`, e),
      form((v) => `note(${v})`, e),
    ),
    statement: fc.oneof(
      { maxDepth: 3 },
      form((v) => `note(${v});`, e),
      form((v) => `x = ${v};`, e),
      form((v) => `return ${v};`, e),
      form((c, y) => `if (${c}) ${y}`, e, s),
      form((c, y, n) => `if (${c}) { ${y} } else ${n}`, e, s, s),
      form((c, body) => `for (const i of [1, 2]) { if (${c}) continue; ${body} }`, e, s),
      form(
        (v, k, y, n) => `switch (${v}) { case ${k}: ${y} default: ${n} break; case 1: }`,
        e,
        e,
        s,
        s,
      ),
      form((body, other) => `try { ${body} } catch { ${other} } finally { note(0); }`, s, s),
    ),
  };
});

test('probes change no answer, no effect and no order, in generated code', async () => {
  const bodies = fc.sample(fc.tuple(statement, statement, expression), { seed: 1, numRuns: 100 });
  const functions = bodies.map(
    ([first, second, last], index) => `export function f${index}(a, b, note) {
      let x; const set = new Set([1, 'a']);
      const table = { a() { return this === table; }, 1: 'one', k: 'ka' };
      const watched = new Proxy({}, { get: (_, key) => void note(String(key)), ownKeys: () => note([]) });
      ${first} ${second} return ${last};
    }`,
  );
  const { plain, probed, recorder } = await loaded(functions.join('\n'));
  const outcome = (run, args) => {
    const notes = [];
    const shown = (value) =>
      Object(value) === value || /=>|return/.test(value) ? typeof value : value;
    try {
      return [shown(run(...args, (value) => (notes.push(shown(value)), value))), notes];
    } catch (error) {
      return [error.name, notes];
    }
  };
  const recording = recorder.start(Infinity, true);
  for (const [name, run] of Object.entries(plain)) {
    for (const args of [
      [0, 1],
      ['a', 'a'],
      [null, 'ba'],
      [1, [1]],
      [NaN, undefined],
    ]) {
      expect(outcome(probed[name], args), String(run)).toEqual(outcome(run, args));
    }
  }
  expect(recording.branches.size).toBeGreaterThan(300);
});

test.each([
  ['if (n > 0) return 1;', 3],
  ['return n > 0 ? 1 : 0;', 3],
  ['return n > 0 && n < 5;', 2],
  ['switch (n) { case 0: case 1: return 1; default: return 0; }', 4],
  ['for (let i = 0; i < n; i++);', 2],
  ['try { if (n) throw n; } catch {}', 4],
  ['try { n.k.k.k; } catch (error) { return 1; } if (n) return 2;', 4],
  ['return [1].slice(n).map((m = 1) => m);', 3],
])('each way through `%s` is a branch, and no one input takes them all', async (body, total) => {
  const { probed, recorder, branches } = await loaded(`export function f(n: number) { ${body} }`);
  const { branches: taken } = recorder.start(Infinity);
  probed.f(0);
  expect(branches).toHaveLength(total);
  expect(taken.size).toBeLessThan(total);
});

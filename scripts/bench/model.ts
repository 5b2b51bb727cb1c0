import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startLive } from '../../src/lean/live.js';
import type { Mirror } from '../../src/model/mirror.js';
import { LiveModel } from '../../src/model/oracle/live-model.js';
import { foldValue, type Value } from '../../src/model/values/value.js';
import { packagePath } from '../../src/system/package.js';
import { cli, medians, node, peakMegabytes, report, times } from './measure.js';

const SHOP = packagePath('examples/money/Shop.lean');
const ORACLE_CASES = 5000;

/** The large cases of `total` would pass the limit on a file at ten times as many. */
const FOLDERS = [
  ['total', 100_000],
  ['tax', 100_000],
  ['tax', 1_000_000],
] as const;

/** A call as Lean's derived instances read it. */
function derivedRequest({ name, signature }: Mirror, input: Value): string {
  const tagged = (tag: string, json: string): string => `{"${tag}":${json}}`;
  const json = foldValue<string>(signature.input, input, {
    leaf: ({ kind }, text) => (kind === 'string' ? JSON.stringify(text) : text),
    list: (_, items) => `[${items.join()}]`,
    variant: ({ form }, { name: tag, fields }, parts) => {
      if (form === 'option') return parts[0] ?? 'null';
      const object = `{${fields.map(({ key }, i) => `"${key}":${parts[i]}`).join()}}`;
      return form === 'enum' ? `"${tag}"` : form === 'union' ? tagged(tag, object) : object;
    },
  });
  return tagged(name.replace('Shop.', ''), json);
}

/** Both sides run on the same Lean, have started already, and get the same inputs. */
export function oracle(scratch: string): Promise<void> {
  const sources = [SHOP, packagePath('scripts/bench/Derived.lean')].map((path) =>
    readFileSync(path),
  );
  writeFileSync(join(scratch, 'Derived.lean'), ['import Lean.Data.Json', ...sources].join('\n'));
  return LiveModel.use(SHOP, { cases: ORACLE_CASES }, async (model) => {
    const lean = await startLive(
      await model.oracle.toolchain.lean(['--run', 'Derived.lean'], scratch),
    );
    const totals = { derived: 0, own: 0, cases: 0 };
    for (const definition of model.definitions.filter(({ name }) => /^Shop\.[a-z]/.test(name))) {
      const mirror = (await model.mirrorOf(definition)) as Mirror;
      const inputs = (await model.casesOf(mirror)).cases.map(({ input }) => input);
      const requests = inputs.map((input) => derivedRequest(mirror, input));
      const theirs = async (): Promise<void> => {
        const { replies, stop } = await lean.exchange(requests, 60);
        const refusal = stop?.ending ?? replies.find(({ text }) => text.startsWith('!'))?.text;
        if (refusal) throw new Error(`the hand-written oracle failed: ${refusal}`);
        replies.forEach(({ text }) => JSON.parse(text) as unknown);
      };
      const ours = async (): Promise<void> => {
        const answered = await model.answer(mirror, inputs, true);
        if (answered.length !== inputs.length) throw new Error('the oracle skipped cases');
      };
      const [derived, own] = (await medians(5, theirs, ours)) as [number, number];
      report(mirror.name, own, `${times(derived / own)} as fast`);
      totals.derived += derived;
      totals.own += own;
      totals.cases += inputs.length;
    }
    lean.close();
    report(`all ${totals.cases} cases by hand, with derived JSON`, totals.derived);
    report('by the oracle', totals.own, `${times(totals.derived / totals.own)} as fast`);
  });
}

export async function folder(scratch: string): Promise<void> {
  const port = packagePath('scripts/bench/port.js');
  for (const [name, cases] of FOLDERS) {
    const out = join(scratch, `${name}-${cases}`);
    const exporting = [
      'model',
      'export',
      SHOP,
      '--decl',
      name,
      '--out',
      out,
      '--cases',
      `${cases}`,
    ];
    report(`model export of ${cases} cases of ${name}`, (await medians(1, cli(exporting)))[0]!);
    const check = ['model', 'check', out, '--impl', port];
    const loop = node(packagePath('scripts/bench/bare-cases.js'), join(out, `${name}.jsonl`), name);
    const [bare, ours] = await medians(5, loop, cli(check));
    report('  a bare loop over them', bare!);
    report(
      '  model check',
      ours!,
      `${times(ours! / bare!)} as long, ${await peakMegabytes(check)} MB`,
    );
  }
}

// The least that `model check` could do with exported cases: parse, call and compare.
import { readFileSync } from 'node:fs';
import { tax, total } from './port.js';

const CALLS = {
  tax: ([cents]) => tax(BigInt(cents)),
  total: ([lines]) =>
    total(
      lines.map(({ name, cents, quantity }) => ({
        name,
        cents: BigInt(cents),
        quantity: BigInt(quantity),
      })),
    ),
};

const [path, name] = process.argv.slice(2);
for (const line of readFileSync(path, 'utf8').split('\n')) {
  if (!line) continue;
  const { arguments: args, expected } = JSON.parse(line);
  if (CALLS[name](args) !== BigInt(expected)) throw new Error(`it differs on ${line}`);
}

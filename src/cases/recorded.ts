/** The file of calls that `model record` writes: a heading, and then one call a line, sorted. */
import { existsSync } from 'node:fs';
import { fromJson, ShapeError, withinType } from '../shapes/read.js';
import { toJson } from '../shapes/write.js';
import { compareTexts, groupedBy } from '../system/collections.js';
import { InputError } from '../system/errors.js';
import { MAX_FILE_BYTES, readText } from '../system/files/read-text.js';
import { asOneLine } from '../system/json-text.js';
import { formatVersionOf, parseChecked } from '../system/schemas.js';
import { stringify } from '../values/fold.js';
import type { ModelFunction } from '../values/model-function.js';
import type { Value } from '../values/value.js';

interface CallLine {
  readonly declaration: string;
  readonly arguments: unknown;
}

const AGAIN = 'run `godel-mirror model record -- COMMAND`';

/** @throws InputError past the limit for a file. */
export function callsText(calls: readonly (readonly [ModelFunction, Value])[]): string {
  const lines = new Set(
    calls.map(([{ name, signature }, input]) =>
      asOneLine(stringify({ declaration: name, arguments: toJson(signature.input, input) })),
    ),
  );
  const heading = JSON.stringify({
    formatVersion: formatVersionOf('model-calls'),
    calls: lines.size,
  });
  const text = `${[heading, ...[...lines].sort(compareTexts)].join('\n')}\n`;
  if (Buffer.byteLength(text) <= MAX_FILE_BYTES) return text;
  throw new InputError(
    'limit',
    'the recorded calls are over the limit of 128 MiB; record fewer tests',
  );
}

export class RecordedCalls {
  private readonly byName: Map<string, (CallLine & { readonly place: string })[]>;

  /** @throws InputError that names the line at fault. */
  constructor(path: string) {
    if (!existsSync(path)) {
      throw new InputError('file', `cannot read ${path}: no such file`, undefined, AGAIN);
    }
    const [heading = { text: '', place: `${path}:1` }, ...lines] = readText(path)
      .split('\n')
      .map((text, index) => ({ text, place: `${path}:${index + 1}` }))
      .filter(({ text }) => text.trim());
    const { calls } = parseChecked<{ calls: number }>('model-calls', heading.text, heading.place);
    const all = lines.map(({ text, place }) => ({
      ...parseChecked<CallLine>('model-call', text, place),
      place,
    }));
    if (all.length < calls) {
      const { place } = lines.at(-1) ?? heading;
      throw new InputError(
        'format',
        `${place}: it ends here, after ${all.length} of its ${calls} calls`,
        undefined,
        AGAIN,
      );
    }
    this.byName = groupedBy(all, ({ declaration }) => declaration);
  }

  /** @throws InputError if a call no longer fits the function. */
  inputsOf({ name, signature }: ModelFunction): Value[] {
    return (this.byName.get(name) ?? []).map((call) => {
      try {
        return withinType(signature.input, fromJson(signature.input, call.arguments));
      } catch (error) {
        if (!(error instanceof ShapeError)) throw error;
        throw new InputError(
          'format',
          `${call.place}: not a call of ${name}: ${error.message}`,
          undefined,
          AGAIN,
        );
      }
    });
  }
}

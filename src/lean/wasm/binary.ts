/**
 * Rewrites lean.wasm, whose hash has been checked, so this reads only the encodings found in it.
 *
 * Its 201,110 exports are twice what Node 20 accepts, and wrapping them takes seconds. Lean's
 * interpreter wants only their addresses, so its functions move to the function table and a
 * sorted file gives each symbol's address.
 */

import { patchInstructions } from './patches.js';

const SECTION = { import: 2, table: 4, global: 6, export: 7, element: 9 } as const;
const KIND = { function: 0, global: 3 } as const;
const HEADER_LENGTH = 8;
/** One segment, active in table 0, at `i32.const 1`. */
const SEGMENT_START = [1, 0, 0x41, 1, 0x0b];
/** One table of `funcref`, with no maximum. */
const TABLE_START = [1, 0x70, 0];

class Reader {
  offset = 0;

  constructor(readonly bytes: Buffer) {}

  number(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.offset++]!;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  list<T>(readItem: () => T): T[] {
    return Array.from({ length: this.number() }, readItem);
  }
}

function encode(prefix: readonly number[], numbers: readonly number[]): Buffer {
  const bytes = [...prefix];
  for (let value of numbers) {
    for (; value >= 128; value >>>= 7) bytes.push((value & 127) | 128);
    bytes.push(value);
  }
  return Buffer.from(bytes);
}

function countImportedGlobals(imports: Reader): number {
  const kinds = imports.list(() => {
    imports.take(imports.number());
    imports.take(imports.number());
    const kind = imports.number();
    const fields = kind === KIND.function ? 1 : kind === KIND.global ? 2 : 3;
    for (let i = 0; i < fields; i++) imports.number();
    return kind;
  });
  return kinds.filter((kind) => kind === KIND.global).length;
}

/** Each global is a type, a mutability, `i32.const VALUE` and `end`. */
function readGlobalValues(globals: Reader): number[] {
  return globals.list(() => {
    globals.take(3);
    const value = globals.number();
    globals.take(1);
    return value;
  });
}

export function patchBinary(wasm: Buffer): { binary: Buffer; symbols: string } {
  patchInstructions(wasm);
  const file = new Reader(wasm);
  const header = file.take(HEADER_LENGTH);
  const sections = new Map<number, Buffer>();
  while (file.offset < wasm.length) sections.set(file.number(), file.take(file.number()));
  const open = (id: number): Reader => new Reader(sections.get(id)!);

  const firstGlobal = countImportedGlobals(open(SECTION.import));
  const globals = readGlobalValues(open(SECTION.global));
  const elements = open(SECTION.element);
  elements.take(SEGMENT_START.length);
  const table = elements.list(() => elements.number());
  const slots = new Map(table.map((index, position) => [index, position + 1]));

  const kept: Buffer[] = [];
  const symbols: string[] = [];
  const exports = open(SECTION.export);
  exports.list(() => {
    const start = exports.offset;
    const name = exports.take(exports.number()).toString('latin1');
    const [kind, index] = [exports.number(), exports.number()];
    if (kind === KIND.function && !slots.has(index)) slots.set(index, table.push(index));
    if (kind === KIND.function) symbols.push(`${name} ${slots.get(index)}\n`);
    if (kind === KIND.global) symbols.push(`${name} ${globals[index - firstGlobal]}\n`);
    if (!/^(?:l|initialize)_/.test(name)) kept.push(exports.bytes.subarray(start, exports.offset));
  });

  sections.set(SECTION.export, Buffer.concat([encode([], [kept.length]), ...kept]));
  sections.set(SECTION.element, encode(SEGMENT_START, [table.length].concat(table)));
  sections.set(SECTION.table, encode(TABLE_START, [table.length + 1]));
  const body = [...sections].flatMap(([id, bytes]) => [encode([id], [bytes.length]), bytes]);
  return { binary: Buffer.concat([header, ...body]), symbols: symbols.sort().join('') };
}

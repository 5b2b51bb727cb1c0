/** As much of WebAssembly's binary format as our changes need. */

const HEADER = Buffer.from('0061736d01000000', 'hex');

export const SECTION = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  element: 9,
  code: 10,
  data: 11,
} as const;

export const KIND = { function: 0, table: 1, global: 3, tag: 4 } as const;

/** Bytes, single or nested in any way. */
export type Bytes = number | Uint8Array | readonly Bytes[];

export class Reader {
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

  text(): string {
    const length = this.number();
    return this.bytes.toString('latin1', this.offset, (this.offset += length));
  }

  list<T>(readItem: () => T): T[] {
    return Array.from({ length: this.number() }, readItem);
  }
}

function joined(bytes: Bytes): Uint8Array {
  if (typeof bytes === 'number') return Uint8Array.of(bytes);
  return bytes instanceof Uint8Array ? bytes : Buffer.concat(bytes.map(joined));
}

/** Numbers from 0 up. Where a sign is read, a byte holds one bit less of the last digit. */
export function numbers(values: readonly number[], isSigned = false): Uint8Array {
  const bytes: number[] = [];
  for (let value of values) {
    for (; value >= (isSigned ? 64 : 128); value >>>= 7) bytes.push((value & 127) | 128);
    bytes.push(value);
  }
  return Buffer.from(bytes);
}

export function list(items: readonly Bytes[]): Bytes {
  return [numbers([items.length]), items];
}

export function sized(content: Bytes): Bytes[] {
  const bytes = joined(content);
  return [numbers([bytes.length]), bytes];
}

export function readSections(wasm: Buffer): Map<number, Buffer> {
  const file = new Reader(wasm.subarray(HEADER.length));
  const sections = new Map<number, Buffer>();
  while (file.offset < file.bytes.length) sections.set(file.number(), file.take(file.number()));
  return sections;
}

export function moduleOf(sections: Iterable<readonly [number, Bytes]>): Uint8Array {
  return joined([HEADER, ...[...sections].flatMap(([id, content]) => [id, ...sized(content)])]);
}

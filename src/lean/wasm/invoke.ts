/**
 * Every C++ call inside a `try` goes through a JavaScript wrapper named `invoke_` and a signature,
 * which nearly halves the speed of Lean's interpreter. This writes those wrappers in WebAssembly.
 */

import { type Bytes, KIND, list, moduleOf, numbers, SECTION, sized } from './encoding.js';

/** By the letters of Emscripten's signatures, in which the result comes first and `v` is none. */
export const VALUE_TYPES: Readonly<Record<string, number>> = { i: 0x7f, j: 0x7e, f: 0x7d, d: 0x7c };

const OP = {
  if: 0x04,
  try: 0x06,
  catch: 0x07,
  end: 0x0b,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  localGet: 0x20,
  localSet: 0x21,
  loadByte: 0x2d,
  const: 0x41,
  notEqual: 0x47,
} as const;
const NO_RESULT = 0x40;

/** Any function table of 0 or more slots. */
export const TABLE_TYPE = [0x70, 0];

/** Of 64 KiB: a byte for each slot, with room for the table to grow. */
const MEMORY_PAGES = 4;

export interface Callees {
  /** Of the wrappers that Lean imports. */
  readonly signatures: readonly string[];
  /** Of the function in each slot of the table. */
  readonly slotSignatures: readonly string[];
  /** The slot of the function that gives the C stack's pointer. */
  readonly stackSlot: number;
}

function typeOf([result, ...parameters]: string): Bytes {
  const types = (letters: string[]): Bytes => list(letters.map((letter) => VALUE_TYPES[letter]!));
  return [0x60, types(parameters), types(result === 'v' ? [] : [result!])];
}

/** A wrapper takes the callee's slot first. */
function wrapperOf(signature: string): string {
  return `${signature[0]}i${signature.slice(1)}`;
}

/** A module that exports the wrappers. It imports `table`, `tag`, `caught` and the old wrappers. */
export function invokeModule({ signatures, slotSignatures, stackSlot }: Callees): Uint8Array {
  const types = [...new Set(['v', 'i', 'vi', ...signatures, ...signatures.map(wrapperOf)])];
  const type = (signature: string): Bytes => numbers([types.indexOf(signature)]);
  const constant = (value: number): Bytes => [OP.const, numbers([value], true)];
  const get = (local: number): Bytes => [OP.localGet, local];
  const caught = signatures.length;

  function body(signature: string, index: number): Bytes {
    const result = VALUE_TYPES[signature[0]!];
    const [slot, stack, zero] = [0, signature.length, signature.length + 1];
    const parameters = Array.from(signature.slice(1), (_, place) => get(place + 1));
    return sized([
      list([VALUE_TYPES.i!, ...(result ? [result] : [])].map((local) => [1, local])),
      // Some callees are declared with another signature, which only JavaScript overlooks.
      [get(slot), OP.loadByte, 0, 0, constant(index + 1), OP.notEqual],
      [OP.if, NO_RESULT, get(slot), parameters, OP.call, index, OP.return, OP.end],
      [constant(stackSlot), OP.callIndirect, type('i'), 0, OP.localSet, stack],
      [OP.try, result ?? NO_RESULT, parameters, get(slot), OP.callIndirect, type(signature), 0],
      [OP.catch, 0, get(stack), OP.call, caught, result ? get(zero) : [], OP.end],
      OP.end,
    ]);
  }

  const name = (text: string): Bytes => sized(Buffer.from(text));
  const imported = (text: string, ...what: Bytes[]): Bytes => [name('env'), name(text), what];
  const imports = [
    ...signatures.map((one) => imported(`invoke_${one}`, KIND.function, type(wrapperOf(one)))),
    imported('caught', KIND.function, type('vi')),
    imported('table', KIND.table, TABLE_TYPE, 0),
    imported('tag', KIND.tag, 0, type('v')),
  ];
  const exports = signatures.map((one, i) => [
    name(`invoke_${one}`),
    KIND.function,
    caught + 1 + i,
  ]);
  const wrapperOfSlot = Uint8Array.from(slotSignatures, (one) => signatures.indexOf(one) + 1);
  return moduleOf([
    [SECTION.type, list(types.map(typeOf))],
    [SECTION.import, list(imports)],
    [SECTION.function, list(signatures.map(wrapperOf).map(type))],
    [SECTION.memory, list([[0, MEMORY_PAGES]])],
    [SECTION.export, list(exports)],
    [SECTION.code, list(signatures.map(body))],
    [SECTION.data, list([[0, constant(0), OP.end, sized(wrapperOfSlot)]])],
  ]);
}

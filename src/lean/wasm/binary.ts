/**
 * Rewrites lean.wasm, whose hash has been checked, so this reads only the encodings found in it.
 *
 * Its 201,110 exports are twice what Node 20 accepts, and wrapping them takes seconds. Lean's
 * interpreter wants only their addresses, so its functions move to the function table and a
 * sorted file gives each symbol's address. The table becomes an import, to share with `invoke.ts`.
 */

import {
  type Bytes,
  KIND,
  list,
  moduleOf,
  numbers,
  Reader,
  readSections,
  SECTION,
  sized,
} from './encoding.js';
import { invokeModule, TABLE_TYPE, VALUE_TYPES } from './invoke.js';
import { patchInstructions } from './patches.js';

/** One segment, active in table 0, at `i32.const 1`. */
const SEGMENT_START = [1, 0, 0x41, 1, 0x0b];

interface Import {
  readonly name: string;
  readonly kind: number;
  /** For a function, its type. */
  readonly type: number;
  readonly bytes: Bytes;
}

function readImports(imports: Reader): Import[] {
  return imports.list(() => {
    const start = imports.offset;
    const [, name, kind, type] = [
      imports.text(),
      imports.text(),
      imports.number(),
      imports.number(),
    ];
    const more = kind === KIND.function ? 0 : kind === KIND.global ? 1 : 2;
    for (let i = 0; i < more; i++) imports.number();
    return { name, kind, type, bytes: imports.bytes.subarray(start, imports.offset) };
  });
}

function readSignatures(types: Reader): string[] {
  const letters = new Map(Object.entries(VALUE_TYPES).map(([letter, code]) => [code, letter]));
  const readLetters = (): string => types.list(() => letters.get(types.number())).join('');
  return types.list(() => {
    types.take(1);
    const [parameters, result] = [readLetters(), readLetters()];
    return (result || 'v') + parameters;
  });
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

export interface PatchedBinary {
  readonly binary: Uint8Array;
  readonly symbols: string;
  readonly invokers: Uint8Array;
  readonly tableSize: number;
}

export function patchBinary(wasm: Buffer): PatchedBinary {
  patchInstructions(wasm);
  const sections = readSections(wasm);
  const open = (id: number): Reader => new Reader(sections.get(id)!);

  const imports = readImports(open(SECTION.import));
  const firstGlobal = imports.filter(({ kind }) => kind === KIND.global).length;
  const globals = readGlobalValues(open(SECTION.global));
  const elements = open(SECTION.element);
  elements.take(SEGMENT_START.length);
  const table = elements.list(() => elements.number());
  const slots = new Map(table.map((index, position) => [index, position + 1]));

  const kept: Bytes[] = [];
  const symbols: string[] = [];
  let stackSlot = 0;
  const exports = open(SECTION.export);
  exports.list(() => {
    const start = exports.offset;
    const [name, kind, index] = [exports.text(), exports.number(), exports.number()];
    if (kind === KIND.function && !slots.has(index)) slots.set(index, table.push(index));
    if (kind === KIND.function) symbols.push(`${name} ${slots.get(index)}\n`);
    if (kind === KIND.global) symbols.push(`${name} ${globals[index - firstGlobal]}\n`);
    if (name === 'emscripten_stack_get_current') stackSlot = slots.get(index)!;
    if (!/^(?:l|initialize)_/.test(name)) kept.push(exports.bytes.subarray(start, exports.offset));
  });

  const signatures = readSignatures(open(SECTION.type));
  const functions = open(SECTION.function);
  const functionTypes = imports
    .flatMap(({ kind, type }) => (kind === KIND.function ? [type] : []))
    .concat(functions.list(() => functions.number()));
  const invokers = invokeModule({
    signatures: imports.flatMap(({ name }) => /^invoke_(.*)/.exec(name)?.[1] ?? []),
    slotSignatures: ['', ...table.map((index) => signatures[functionTypes[index]!]!)],
    stackSlot,
  });

  const tableSize = table.length + 1;
  const tableName = ['env', 'table'].map((part) => sized(Buffer.from(part)));
  const tableImport = [tableName, KIND.table, TABLE_TYPE, numbers([tableSize])];
  const patched = new Map<number, Bytes>(sections)
    .set(SECTION.import, list([...imports.map(({ bytes }) => bytes), tableImport]))
    .set(SECTION.export, list(kept))
    .set(SECTION.element, [SEGMENT_START, numbers([table.length].concat(table))]);
  patched.delete(SECTION.table);
  return { binary: moduleOf(patched), symbols: symbols.sort().join(''), invokers, tableSize };
}

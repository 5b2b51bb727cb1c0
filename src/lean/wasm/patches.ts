/** Changes to single instructions of lean.wasm, whose hash has been checked. Each keeps its length. */

interface Patch {
  /** In hexadecimal: what comes before, the bytes to replace, and what comes after. */
  readonly place: readonly [string, string, string];
  readonly to: string;
}

const PATCHES: readonly Patch[] = [
  // Lean's worker has the main thread do its file access, and the main thread looks for such work
  // every millisecond. Looking every 0.1 ms takes seconds off each import.
  {
    // In `__timedwait_cp`, `f64.const 1` becomes `f64.const 0.1`.
    place: ['44', '000000000000f03f', '44000000000000594020021b2107'],
    to: '9a9999999999b93f',
  },

  // The build ships no `.ir` files, and so gave up registering the compiler's helpers, such as
  // `List.reverse._redArg`, and importing anything private. The next three undo that.
  {
    // `finalizeImport` reads `isEmscripten` as false, and takes the helpers' names as Lean does.
    place: ['0240', '41ec94c2002d0000', '450440024020084100'],
    to: '4100010101010101',
  },
  {
    // `interpData?` takes them from the `.olean` when `irData?` is `none`, not only at run time.
    place: ['037f0240', '20010d0020002802082d000c0d00', '200010c5e5010f'],
    to: '2000280210410171450d00010101',
  },
  {
    // `processHeaderCore` reads `isEmscripten` as false: only a `module` is treated as one.
    place: ['41f494ca00', '41e89b3c2d0000', ''],
    to: '41000101010101',
  },
];

export function patchInstructions(wasm: Buffer): void {
  for (const { place, to } of PATCHES) {
    const bytes = Buffer.from(place.join(''), 'hex');
    const offset = wasm.indexOf(bytes);
    if (offset < 0 || wasm.includes(bytes, offset + 1)) {
      throw new Error(`lean.wasm should hold ${place.join(' ')} once`);
    }
    wasm.write(to, offset + place[0].length / 2, 'hex');
  }
}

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

  // The build ships no `.ir` files, and so gave up on much of importing. It never registered the
  // compiler's helpers, such as `List.reverse._redArg`, nor loaded code or anything private.
  {
    // The importer reads `isEmscripten` as false.
    place: ['41ec94c200', '41e89b3c2d0000', '3a0000'],
    to: '41000101010101',
  },
  {
    // It loads an `.olean` that is not otherwise needed where Lean would load just the `.ir`.
    place: ['211c02402006220e450d00', '201c', '0d00201720'],
    to: '2001',
  },
  {
    // `interpData?` falls back on the `.olean` whenever `irData?` is `none`.
    place: ['037f0240', '20010d0020002802082d000c0d00', '200010c5e5010f'],
    to: '2000280210410171450d00010101',
  },
  {
    // `processHeaderCore` reads `isEmscripten` as false too, so only a `module` is treated as one.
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

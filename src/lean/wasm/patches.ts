/** Changes to single instructions of lean.wasm, whose hash has been checked. Each keeps its length. */

interface Patch {
  /** In hexadecimal: what comes before, the bytes to replace, and what comes after. */
  readonly place: readonly [string, string, string];
  readonly to: string;
}

const PATCHES: readonly Patch[] = [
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
    to: '2003',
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

  // On 32 bits, `String.toList` ends its list in a boxed character and not in `[]`, and then
  // `String.ofList` runs off the end.
  {
    // `[]` in place of the new box,
    place: [
      '2001410146 0d00',
      '411010efcf08',
      '2204450440 239702 2200 4100360200 41ff02 1010 2000280200 2101 20004100360200 2001410146 0d01 0c07 0b 2004',
    ],
    to: '410101010101',
  },
  {
    // and nothing written to it.
    place: ['0c070b', '200442818080808002370200 20044200370208', '024002402002280218'],
    to: '01'.repeat(19),
  },
];

export function patchInstructions(wasm: Buffer): void {
  for (const { place, to } of PATCHES) {
    const bytes = Buffer.from(place.join('').replaceAll(' ', ''), 'hex');
    const offset = wasm.indexOf(bytes);
    if (offset < 0 || wasm.includes(bytes, offset + 1)) {
      throw new Error(`lean.wasm should hold ${place.join(' ')} once`);
    }
    wasm.write(to, offset + place[0].replaceAll(' ', '').length / 2, 'hex');
  }
}

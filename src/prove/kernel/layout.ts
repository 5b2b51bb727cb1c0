/**
 * Which generated definitions go in which module. Lean compiles and caches each module apart, so a
 * claim imports only what it uses, and an edit to one function leaves the others' proofs standing.
 */
import type { Module } from '../../lean/project.js';
import { groupedBy, reachable } from '../../system/collections.js';
import type { Piece } from '../pieces.js';
import type { Claim, Claims } from '../statement/claim.js';
import type { Preamble } from './commands.js';
import { generated, heading, nameFor } from './modules.js';

export interface Layout {
  /** Each has the pieces that are used by the same claims, and by more than one. */
  readonly shared: readonly Module[];
  /** With the pieces that only this claim uses. */
  readonly preambleOf: (claim: Claim) => Preamble;
}

/** `base` is what every module imports. */
export function layOut({ all, program, writerPieces }: Claims, base: readonly string[]): Layout {
  const byName = new Map([...program.pieces(), ...writerPieces]);
  const direct = (claim: Claim): Piece[] => claim.calls.map((name) => byName.get(name)!);
  const reached = new Map(
    all.map((claim) => [claim, reachable(direct(claim), ({ uses }) => uses)]),
  );
  const usersOf = (piece: Piece): Claim[] => all.filter((claim) => reached.get(claim)!.has(piece));
  const parts = groupedBy([...new Set(byName.values())], (piece) =>
    usersOf(piece)
      .map(({ stem }) => stem)
      .join(),
  );
  const sharedParts = [...parts.values()].filter(([first]) => usersOf(first!).length > 1);
  const homes = new Map(
    sharedParts.flatMap((part) =>
      part.map((piece) => [piece, nameFor('Shared', part[0]!.name)] as const),
    ),
  );
  const preamble = (own: readonly Piece[], used: readonly Piece[]): Preamble => {
    const needed = [...used, ...own.flatMap(({ uses }) => uses)].filter(
      (one) => !own.includes(one),
    );
    return {
      imports: [...base, ...new Set(needed.map((piece) => homes.get(piece)!))],
      lines: own.flatMap(({ lines }) => lines),
    };
  };
  return {
    shared: sharedParts.map((part) => {
      const { imports, lines } = preamble(part, []);
      return generated(homes.get(part[0]!)!, [...heading(imports), ...lines]);
    }),
    preambleOf: (claim) => preamble(parts.get(claim.stem) ?? [], direct(claim)),
  };
}

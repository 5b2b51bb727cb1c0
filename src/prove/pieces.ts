/** Generated definitions, in the groups that Lean has to be given together. */

export interface Member {
  readonly name: string;
  readonly calls: readonly string[];
  readonly lines: readonly string[];
}

/** One command of Lean: a definition, or several that call one another. */
export interface Piece {
  readonly name: string;
  readonly uses: readonly Piece[];
  readonly lines: readonly string[];
}

/** Those that call one another, together, and each group after all that it calls. This is Tarjan's algorithm. */
function groupsOf<T extends Member>(all: readonly T[]): T[][] {
  const byName = new Map(all.map((one) => [one.name, one]));
  const places = new Map<T, number>();
  const open: T[] = [];
  const groups: T[][] = [];
  const visit = (one: T): number => {
    if (places.has(one)) return places.get(one)!;
    const place = open.push(one) - 1;
    places.set(one, place);
    const earliest = Math.min(place, ...one.calls.map((name) => visit(byName.get(name)!)));
    if (earliest < place) return earliest;
    const group = open.splice(place);
    for (const member of group) places.set(member, Infinity);
    groups.push(group);
    return Infinity;
  };
  all.forEach(visit);
  return groups;
}

export function together(lines: readonly (readonly string[])[]): string[] {
  return lines.length > 1 ? ['mutual', ...lines.flat(), 'end'] : lines.flat();
}

/** By the name of each member, and each piece after those that it uses. */
export function piecesOf<T extends Member>(
  members: readonly T[],
  linesOf: (group: readonly T[]) => string[],
): Map<string, Piece> {
  const pieces = new Map<string, Piece>();
  for (const group of groupsOf(members)) {
    const uses = group.flatMap(({ calls }) => calls.flatMap((name) => pieces.get(name) ?? []));
    const piece = { name: group[0]!.name, uses: [...new Set(uses)], lines: linesOf(group) };
    for (const { name } of group) pieces.set(name, piece);
  }
  return pieces;
}

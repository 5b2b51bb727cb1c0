interface Named {
  readonly name: string;
  readonly calls: readonly string[];
}

/** Those that call one another, together, and each group after all that it calls. This is Tarjan's algorithm. */
export function groupsOf<T extends Named>(all: readonly T[]): T[][] {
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

/** What a function's cases reached, on both sides. */
import type { BranchCount, BranchPlace } from '../../evidence/branches/branches.js';
import type { FunctionCheck } from '../../model.js';
import { groupedBy } from '../../system/collections.js';
import type { Check } from '../ci/suite.js';
import { shortened } from '../terminal.js';
import { grouped, listed } from '../words.js';

/** The lines of either side that limit a function's verdict. A proof leaves none. */
export function unreachedPlaces({ limits }: FunctionCheck): BranchPlace[] {
  return limits.flatMap(({ places = [] }) => places);
}

export function excusedPlaces({ branches: { port, choices } }: FunctionCheck): BranchPlace[] {
  return [...(port?.excused ?? []), ...(choices?.excused ?? [])];
}

export function linesByFile(places: readonly BranchPlace[]): Map<string, number[]> {
  const files = [...groupedBy(places, ({ file }) => file)];
  return new Map(files.map(([file, own]) => [file, [...new Set(own.map(({ line }) => line))]]));
}

function placesText(places: readonly BranchPlace[]): string {
  const files = Array.from(
    linesByFile(places),
    ([file, lines]) => `${file}:${listed(lines.map(String))}`,
  );
  return files.join('; ');
}

const share = ({ reached, total }: BranchCount): string =>
  `${grouped(reached)} of ${grouped(total)}`;

/** Such as "8 of 9 in the port, 5 of 5 in the model". */
export function branchSummary({ branches: { port, model } }: FunctionCheck): string {
  return [
    port?.total ? `${share(port)} in the port` : '',
    model?.total ? `${share(model)} in the model` : '',
  ]
    .filter(Boolean)
    .join(', ');
}

/** Nothing for a function whose branches were all reached, and whose answers vary. */
export function branchNotes(found: FunctionCheck): string[] {
  const { branches, lopsided, search, isComplete, checked } = found;
  const { port, model, uncounted } = branches;
  const excused = excusedPlaces(found);
  const missed = unreachedPlaces(found);
  if (checked + missed.length === 0) return [];
  const isShort = [port, model].some((side) => side && side.reached < side.total);
  return [
    isShort && `branches reached: ${branchSummary(found)}`,
    missed.length > 0 && `not reached: ${placesText(missed)}`,
    excused.length > 0 && `not reached, and excused: ${placesText(excused)}`,
    search?.stopped &&
      search.stopped !== uncounted &&
      `the search went on without the port: ${search.stopped}`,
    lopsided &&
      !isComplete &&
      `${grouped(lopsided.count)} of ${grouped(lopsided.of)} answers were \`${shortened(lopsided.answer)}\``,
  ].filter((line) => typeof line === 'string');
}

/** A warning at each line that was not reached, once however many functions share it. */
export function branchChecks(functions: readonly FunctionCheck[]): Check[] {
  const missed = functions.flatMap((found) =>
    unreachedPlaces(found).map((place) => ({ name: found.name, place })),
  );
  return Array.from(
    groupedBy(missed, ({ place }) => `${place.file}:${place.line}`),
    ([name, group]): Check => {
      const names = listed([...new Set(group.map((one) => one.name))]);
      const detail = `No case of ${names} took a branch at ${name}, so the two sides were not compared there.`;
      return {
        scope: 'branch',
        name,
        finding: {
          level: 'warning',
          title: 'A branch was not reached',
          detail,
          place: group[0]!.place,
        },
      };
    },
  );
}

import { formatDocument, formatVersionOf, readDocument } from '../../system/schemas.js';
import { dotted } from '../../lean/project.js';
import { linesIn } from '../../lean/report.js';
import { writeFiles } from '../../system/files/write-files.js';
import type { Limitation, Problem, SourcePlace } from '../findings.js';
import { fingerprint, unescaped } from './fingerprint.js';
import { type Declaration, type Graph, isAuthored, isAuthoredTheorem, mentions } from '../graph.js';

interface Pin {
  readonly name: string;
  readonly module: string;
  /** For people to read; only the fingerprint is compared. */
  readonly text: string;
  readonly fingerprint: string;
}

export interface Lock<P = Pin> {
  /** It says how the fingerprints are made. */
  readonly formatVersion: number;
  /** Another version may elaborate the same text differently. */
  readonly lean: string;
  readonly theorems: readonly P[];
  readonly definitions: readonly P[];
}

/** What a lock means if it names no Lean. It is part of the format, whichever Lean is bundled. */
const UNNAMED_LEAN = '4.28.0-pre';

const UNNAMED_INSTANCE = /(?:^|\.)inst\P{Ll}/u;

type PlacedPin = Pin & { readonly place: SourcePlace };

function sourceText({ module, range }: Declaration): string {
  return linesIn(module.source.split('\n'), range!)
    .replace(/\/-[^]*?-\/|--.*/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Every theorem, and every definition that a theorem's statement depends on. */
export function pinsOf(
  graphs: readonly Graph[],
  lean: string,
  formatVersion = formatVersionOf('lock'),
): Lock<PlacedPin> {
  const pins = graphs.flatMap((graph) => {
    const reached = graph.reach(graph.own.filter(isAuthoredTheorem), mentions);
    return graph.own
      .filter((declaration) => reached.has(declaration) && isAuthored(declaration))
      .map((declaration) => ({
        isTheorem: declaration.isProof,
        name: unescaped(declaration.userName),
        module: dotted(declaration.module.name),
        text: declaration.statement.replace(/\s+/g, ' ') || sourceText(declaration),
        fingerprint: fingerprint(graph, declaration, formatVersion),
        place: graph.place(declaration),
      }));
  });
  return {
    formatVersion,
    lean,
    theorems: pins.filter((pin) => pin.isTheorem),
    definitions: pins.filter((pin) => !pin.isTheorem),
  };
}

export function writeLock(path: string, { lean, theorems, definitions }: Lock): void {
  const stored = (pins: readonly Pin[]): Pin[] =>
    pins.map(({ name, module, text, fingerprint }) => ({ name, module, text, fingerprint }));
  const fields = {
    ...(lean !== UNNAMED_LEAN && { lean }),
    theorems: stored(theorems),
    definitions: stored(definitions),
  };
  writeFiles([[path, formatDocument('lock', fields)]]);
}

export function readLock(path: string): Lock {
  return { lean: UNNAMED_LEAN, ...readDocument<Omit<Lock, 'lean'>>('lock', path) };
}

interface Change {
  readonly list: 'theorems' | 'definitions';
  readonly pin: Pin;
  readonly now?: PlacedPin;
}

/** What was pinned and is now changed or gone. Additions and moves between files are free. */
function changes(lock: Lock, current: Lock<PlacedPin>): Change[] {
  return (['theorems', 'definitions'] as const).flatMap((list) =>
    lock[list].flatMap((pin): Change[] => {
      const isClaimed = (found: Pin): boolean =>
        lock[list].some((other) => other.name === found.name && other.module === found.module);
      const namesakes = current[list].filter(({ name }) => name === pin.name);
      const inPlace = namesakes.filter(({ module }) => module === pin.module);
      const candidates =
        inPlace.length > 0 ? inPlace : namesakes.filter((found) => !isClaimed(found));
      const isKept = candidates.some((found) => found.fingerprint === pin.fingerprint);
      return isKept ? [] : [{ list, pin, now: candidates[0] }];
    }),
  );
}

function messageOf({ list, pin, now }: Change): string {
  if (!now) return `this pinned theorem was removed\n- ${pin.text}`;
  const what =
    list === 'theorems' ? 'its statement' : 'this definition, which a pinned theorem depends on,';
  const hidden =
    now.text === pin.text
      ? '\n  (the change is in a type, instance or notation that does not show here)'
      : '';
  return `${what} has changed\n- ${pin.text}\n+ ${now.text}${hidden}`;
}

/** A change that does not show is not judged if another Lean wrote the lock. */
export function lockFindings(
  path: string,
  lock: Lock,
  current: Lock<PlacedPin>,
  unjudgedModules: readonly string[],
): { problems: Problem[]; unjudged: Limitation[] } {
  const top = { file: path, line: 1, column: 1 };
  // A definition that is no longer used shows as a change in whatever used it.
  const found = changes(lock, current).filter(
    ({ list, pin, now }) => now ?? (list === 'theorems' && !unjudgedModules.includes(pin.module)),
  );
  // Such a name may pass to another instance. What uses one holds its body, so its pin only explains.
  const onlyExplains = ({ pin }: Change): boolean =>
    lock.formatVersion > 1 && UNNAMED_INSTANCE.test(pin.name);
  const all = found.every(onlyExplains) ? [] : found;
  const isDoubtful = ({ pin, now }: Change): boolean =>
    lock.lean !== current.lean && now?.text === pin.text;
  const problems = all
    .filter((change) => !isDoubtful(change))
    .map((change): Problem => ({
      kind: 'lock',
      declaration: change.pin.name,
      ...(change.now?.place ?? top),
      message: messageOf(change),
    }));
  const doubtful = all.filter(isDoubtful).map(({ pin }) => pin.name);
  if (doubtful.length === 0) return { problems, unjudged: [] };
  const names = doubtful[0] + (doubtful.length > 1 ? ` and ${doubtful.length - 1} more` : '');
  const reason = `Lean ${lock.lean} wrote this lock, and Lean ${current.lean} makes something else of the same text of ${names}; check it with ${lock.lean}, or pin anew with --update-lock`;
  return { problems, unjudged: [{ ...top, cause: 'version', reason }] };
}

import { comment, lastPart, Names } from '../lean-source.js';
import { type Piece, piecesOf, together } from '../pieces.js';
import type { Definition } from '../tree/tree.js';
import { reachedFrom, usedBy } from '../tree/walk.js';
import { definitionLines } from './definition.js';

/** The definitions of one port, each with a name of its own in Lean. */
export class Program {
  private readonly taken = new Names();
  private readonly names = new Map<Definition, string>();

  /** Takes in a definition with all that it uses. */
  add(root: Definition): void {
    for (const one of reachedFrom([root]).filter((found) => !this.names.has(found))) {
      this.names.set(one, `Ts.${lastPart(this.taken.fresh(one.name))}`);
    }
  }

  readonly nameOf = (definition: Definition): string => this.names.get(definition)!;

  /** With `nameFile`, which says what to call a file, the source is there in comments. */
  pieces(nameFile?: (file: string) => string): Map<string, Piece> {
    const members = Array.from(this.names, ([definition, name]) => ({
      name,
      calls: usedBy(definition).map(this.nameOf),
      lines: [
        ...(nameFile ? [comment(`${nameFile(definition.file)}:${definition.line}`)] : []),
        ...definitionLines(definition, this.nameOf, !!nameFile),
      ],
    }));
    return piecesOf(members, (group) => {
      const isRecursive = group.length > 1 || group[0]!.calls.includes(group[0]!.name);
      return together(
        group.map(({ lines }) => (isRecursive ? [...lines, 'partial_fixpoint'] : lines)),
      );
    });
  }
}

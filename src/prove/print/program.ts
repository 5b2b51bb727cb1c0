import { comment, lastPart, Names } from '../lean-source.js';
import { type Piece, piecesOf, together } from '../pieces.js';
import { losesSigns } from '../tree/facts.js';
import type { Definition } from '../tree/tree.js';
import { reachedFrom, usedBy } from '../tree/walk.js';
import { definitionLines } from './definition.js';

export type NameOf = (definition: Definition) => string;

/** The definitions of one port, each with a name of its own in Lean. */
export class Program {
  private readonly taken = new Names();
  private readonly plain = new Map<Definition, string>();
  /** Second translations that keep the sign of a zero, of those in which it could be lost. */
  private readonly signed = new Map<Definition, string>();

  private namesFor(isSigned: boolean, definition: Definition): Map<Definition, string> {
    return isSigned && losesSigns(reachedFrom([definition])) ? this.signed : this.plain;
  }

  private namer(isSigned: boolean): NameOf {
    return (definition) => this.namesFor(isSigned, definition).get(definition)!;
  }

  /** Takes in these definitions with all that they use, and gives their names. */
  add(roots: readonly Definition[], isSigned: boolean): NameOf {
    for (const one of roots.flatMap((root) => reachedFrom([root]))) {
      const names = this.namesFor(isSigned, one);
      if (!names.has(one)) names.set(one, `Ts.${lastPart(this.taken.fresh(one.name))}`);
    }
    return this.namer(isSigned);
  }

  /** With `nameFile`, which says what to call a file, the source is there in comments. */
  pieces(nameFile?: (file: string) => string): Map<string, Piece> {
    const members = [this.plain, this.signed].flatMap((names) => {
      const isSigned = names === this.signed;
      const style = { isSigned, nameOf: this.namer(isSigned), hasComments: !!nameFile };
      return Array.from(names, ([definition, name]) => ({
        name,
        calls: usedBy(definition).map(style.nameOf),
        lines: [
          ...(nameFile ? [comment(`${nameFile(definition.file)}:${definition.line}`)] : []),
          ...definitionLines(definition, style),
        ],
      }));
    });
    return piecesOf(members, (group) => {
      const isRecursive = group.length > 1 || group[0]!.calls.includes(group[0]!.name);
      return together(
        group.map(({ lines }) => (isRecursive ? [...lines, 'partial_fixpoint'] : lines)),
      );
    });
  }
}

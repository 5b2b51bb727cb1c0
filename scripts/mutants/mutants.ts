/** Stryker's mutants of one file. */
import { readFileSync } from 'node:fs';
import { Instrumenter } from '@stryker-mutator/instrumenter';
import ts from 'typescript';

export interface Mutant {
  /** What `__STRYKER_ACTIVE_MUTANT__` is set to, to switch it on in {@link Mutated.switchable}. */
  readonly id: string;
  readonly line: number;
  readonly from: string;
  readonly to: string;
  /** The whole file, with this one change. */
  readonly source: string;
  /** The first and last line of the top-level statement that it is in. */
  readonly statement: readonly [number, number];
}

export interface Mutated {
  /** The file with all its mutants in it, so that it is compiled only once. */
  readonly switchable: string;
  readonly mutants: readonly Mutant[];
}

const SILENT = new Proxy({}, { get: () => (): boolean => false });

export async function mutate(path: string): Promise<Mutated> {
  const text = readFileSync(path, 'utf8');
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const lineAt = (offset: number): number => file.getLineAndCharacterOfPosition(offset).line + 1;
  const { files, mutants } = await new Instrumenter(SILENT as never).instrument(
    [{ name: path, content: text, mutate: true }],
    { plugins: null, excludedMutations: [], ignorers: [] },
  );
  return {
    switchable: files[0]!.content,
    mutants: mutants.map(({ id, location, mutatorName, replacement }) => {
      const [start, end] = [location.start, location.end].map(({ line, column }) =>
        file.getPositionOfLineAndCharacter(line, column),
      ) as [number, number];
      // `||` in place of `&&` binds more loosely than what stands around it may.
      const to = mutatorName === 'LogicalOperator' ? `(${replacement})` : replacement;
      const statement = file.statements.find((one) => one.end >= end)!;
      return {
        id,
        line: lineAt(start),
        from: text.slice(start, end),
        to,
        source: text.slice(0, start) + to + text.slice(end),
        statement: [lineAt(statement.getStart(file)), lineAt(statement.end)],
      };
    }),
  };
}

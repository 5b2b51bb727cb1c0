/** A run as CI sees it. Each command makes one, and JUnit and GitHub both show it. */
export interface Suite {
  readonly name: string;
  readonly checks: readonly Check[];
}

export interface Check {
  readonly scope: string;
  readonly name: string;
  /** For a function or a theorem of a model. */
  readonly verdict?: { readonly grade: string; readonly mark: string; readonly detail: string };
  /** None if it passed. */
  readonly finding?: Finding;
}

export interface Finding {
  /** `error` if the run broke off, and `skipped` if this was not judged. */
  readonly level: 'failure' | 'error' | 'skipped' | 'warning';
  readonly title: string;
  readonly detail: string;
  /** In place of `title` and `detail`, where there is more room. */
  readonly long?: { readonly title: string; readonly detail: string };
  readonly place?: { readonly file: string; readonly line: number; readonly column?: number };
}

export function problemChecks(suite: string, problems: readonly string[]): Check[] {
  return problems.map((detail, index) => ({
    scope: 'suite',
    name: `problem ${index + 1}`,
    finding: { level: 'failure', title: suite, detail, long: { title: detail, detail } },
  }));
}

/** For a run that gave no result. */
export function brokenSuite(name: string, detail: string): Suite {
  const finding = { level: 'error', title: `${name} did not finish`, detail } as const;
  return { name, checks: [{ scope: 'suite', name: 'the run', finding }] };
}

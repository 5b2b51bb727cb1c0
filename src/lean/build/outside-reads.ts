/** Lean code can read a file or the environment while it is compiled, and no cache key holds those. */
import { importClosure, type Module, type Project, withoutComments } from '../project.js';

const READS = /\b(?:FS|FilePath|getEnv|Process)\b/;
const RUNS_WHILE_COMPILING =
  /#eval|\b(?:run_cmd|run_elab|run_meta|run_tac|by_elab|\w*elab(?:_rules)?|initialize|unsafe)\b/;

/** It goes by the words in the sources, and so errs towards yes. */
export function mayReadOutside(project: Project, module: Module): boolean {
  const has = (words: RegExp, { origin, source }: Module): boolean =>
    !origin && words.test(source) && words.test(withoutComments(source));
  if (has(/\binclude_str\b/, module)) return true;
  return (
    has(RUNS_WHILE_COMPILING, module) &&
    [...importClosure(project, [module.name]).values()].some((one) => has(READS, one))
  );
}

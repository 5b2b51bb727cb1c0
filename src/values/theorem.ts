/** What came of evaluating a theorem's statement on inputs. */
export interface TheoremTest {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** The compared functions that it speaks of, through whatever helper. With none, it is not run. */
  readonly functions: readonly string[];
  /** `untested` if nothing of the port's was put to it. Neither that nor `unevaluable` counts as `held`. */
  readonly verdict: 'held' | 'broken' | 'untested' | 'unevaluable';
  readonly premisesHeld: number;
  readonly tried: number;
  /** For `untested` and `unevaluable`. */
  readonly reason?: string;
}

/** How a statement uses its functions, as `Uses.lean` finds it. Each list has some of their names. */
export interface TheoremUses {
  /** Called with a type argument or an instance other than the one that they are compared at. */
  readonly atOtherTypes: readonly string[];
  /** The statement may depend on which error they give. */
  readonly withErrorRead: readonly string[];
  /** Their arguments may hold an answer of one of its functions. */
  readonly givenAnswers: readonly string[];
}

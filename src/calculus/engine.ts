export { canonical, equivalent, meet, type Meeting } from './reduction/canonical.js';
export { complete, containsParadox } from './reduction/completion.js';
export { isCircular, withDetector } from './reduction/detector.js';
export { enumerate } from './enumeration.js';
export { InputError, type InputErrorCode, type Place } from '../system/errors.js';
export { fate, type Fate, type Obstacle } from './reduction/fate.js';
export {
  conjunction,
  disjunction,
  FOUR,
  type Four,
  informationLe,
  negation,
  truthLe,
} from './meaning/four.js';
export { fromJson, type TermJson, toJson, type WrapperJson } from './text/json.js';
export { LIMITS } from './limits.js';
export { meaning, type Meaning, meaningLe, observe, type Phase } from './meaning/meaning.js';
export { print } from './text/notation.js';
export { parse } from './text/parse.js';
export { iterate, run, type RunResult } from './reduction/run.js';
export {
  classify,
  isParadox,
  SEMANTICS,
  type Semantics,
  step,
  type System,
} from './reduction/semantics.js';
export {
  entails,
  evaluate,
  holds,
  mirrorModel,
  type Sentence,
  type Valuation,
} from './meaning/sentence.js';
export { equals, size, unlabel } from './structure.js';
export {
  base,
  cap,
  enter,
  named,
  node,
  type Rule,
  selfRef,
  type State,
  type Step,
  type Term,
} from './term.js';
export { type End, trace, type TraceEntry } from './reduction/trace.js';

export { canonical, equivalent, meet, type Meeting } from './canonical.js';
export { complete, containsParadox } from './completion.js';
export { isCircular, withDetector } from './detector.js';
export { enumerate } from './enumeration.js';
export { InputError, type InputErrorCode, type Place } from '../system/errors.js';
export { fate, type Fate, type Obstacle } from './fate.js';
export {
  conjunction,
  disjunction,
  FOUR,
  type Four,
  informationLe,
  negation,
  truthLe,
} from './four.js';
export { fromJson, type TermJson, toJson, type WrapperJson } from './json.js';
export { LIMITS } from './limits.js';
export { meaning, type Meaning, meaningLe, observe, type Phase } from './meaning.js';
export { print } from './notation.js';
export { parse } from './parse.js';
export { iterate, run, type RunResult } from './run.js';
export { classify, isParadox, SEMANTICS, type Semantics, step, type System } from './semantics.js';
export {
  entails,
  evaluate,
  holds,
  mirrorModel,
  type Sentence,
  type Valuation,
} from './sentence.js';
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
export { type End, trace, type TraceEntry } from './trace.js';

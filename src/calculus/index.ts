import {
  A_FOUR,
  A_FUNCTION,
  A_MEANING,
  A_SEMANTICS,
  A_SENTENCE,
  A_SIZE,
  A_STRING,
  A_SYSTEM,
  A_TERM,
  LABELS,
  checked,
} from './checked.js';
import * as engine from './engine.js';

// What is declared below takes the place of the engine's function of that name.
export * from './engine.js';

export const node = checked('node', engine.node, A_TERM);
export const cap = checked('cap', engine.cap, A_TERM);
export const enter = checked('enter', engine.enter, A_TERM);
export const named = checked('named', engine.named, A_STRING, A_TERM);
export const enumerate = checked('enumerate', engine.enumerate, A_SIZE, LABELS);
export const parse = checked('parse', engine.parse, A_STRING);
export const print = checked('print', engine.print, A_TERM);
export const toJson = checked('toJson', engine.toJson, A_TERM);
export const equals = checked('equals', engine.equals, A_TERM, A_TERM);
export const size = checked('size', engine.size, A_TERM);
export const unlabel = checked('unlabel', engine.unlabel, A_TERM);
export const isParadox = checked('isParadox', engine.isParadox, A_SEMANTICS, A_TERM);
export const classify = checked('classify', engine.classify, A_SEMANTICS, A_TERM);
export const step = checked('step', engine.step, A_SEMANTICS, A_TERM);
export const trace = checked('trace', engine.trace, A_SYSTEM, A_TERM);
export const run = checked('run', engine.run, A_SEMANTICS, A_TERM);
export const iterate = checked('iterate', engine.iterate, A_SEMANTICS, A_TERM);
export const fate = checked('fate', engine.fate, A_SEMANTICS, A_TERM);
export const complete = checked('complete', engine.complete, A_TERM);
export const containsParadox = checked(
  'containsParadox',
  engine.containsParadox,
  A_SEMANTICS,
  A_TERM,
);
export const canonical = checked('canonical', engine.canonical, A_SEMANTICS, A_TERM);
export const equivalent = checked('equivalent', engine.equivalent, A_SEMANTICS, A_TERM, A_TERM);
export const meet = checked('meet', engine.meet, A_SEMANTICS, A_TERM, A_TERM);
export const meaning = checked('meaning', engine.meaning, A_TERM);
export const observe = checked('observe', engine.observe, A_MEANING);
export const meaningLe = checked('meaningLe', engine.meaningLe, A_MEANING, A_MEANING);
export const negation = checked('negation', engine.negation, A_FOUR);
export const conjunction = checked('conjunction', engine.conjunction, A_FOUR, A_FOUR);
export const disjunction = checked('disjunction', engine.disjunction, A_FOUR, A_FOUR);
export const truthLe = checked('truthLe', engine.truthLe, A_FOUR, A_FOUR);
export const informationLe = checked('informationLe', engine.informationLe, A_FOUR, A_FOUR);
export const evaluate = checked('evaluate', engine.evaluate, A_FUNCTION, A_SENTENCE);
export const holds = checked('holds', engine.holds, A_FUNCTION, A_SENTENCE);
export const entails = checked('entails', engine.entails, A_SENTENCE, A_SENTENCE);
export const mirrorModel = checked('mirrorModel', engine.mirrorModel, A_TERM);
export const withDetector = checked('withDetector', engine.withDetector, A_FUNCTION);
export const isCircular = checked('isCircular', engine.isCircular, A_TERM);

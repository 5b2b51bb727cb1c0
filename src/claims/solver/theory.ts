import type { Semantics } from '../../calculus/reduction/semantics.js';
import { join, not } from '../language/operators.js';
import { parseIn } from '../language/parse.js';
import { argsOf, type Expression, headOf, type Variable, variablesIn } from '../language/syntax.js';
import { substitute } from './expressions.js';
import { SOLVER_LANGUAGE } from './language.js';
import { definitions, type Laws, OVERVIEW, SPLITS, VARIABLES } from './laws.js';

export interface Law {
  /** Its name in a certificate. */
  readonly name: string;
  readonly variables: readonly Variable[];
  readonly statement: Expression;
}

/** One way to use a law. */
export interface Rule {
  readonly law: Law;
  readonly from: Expression;
  readonly to: Expression;
  /** The Lean proof of `to`, given those of the law and of `from`. */
  readonly proof: (law: string, from: string) => string;
}

export type Rules = Readonly<Record<keyof Laws, readonly Rule[]>>;

export interface Theory {
  readonly laws: readonly Law[];
  readonly overview: Rules;
  readonly definitions: Rules;
  readonly splits: Readonly<Record<keyof typeof SPLITS, Law>>;
}

function rulesOf(law: Law): Rule[] {
  const [from, to] = argsOf(law.statement) as [Expression, Expression];
  if (headOf(law.statement) === '→') return [{ law, from, to, proof: (l, h) => `${l} ${h}` }];
  return [
    { law, from, to, proof: (l, h) => `(${l}).mp ${h}` },
    { law, from: not(from), to: not(to), proof: (l, h) => `mt (${l}).mpr ${h}` },
  ];
}

function readLaw(name: string, text: string): Law {
  const { variables, premises, conclusion } = parseIn(SOLVER_LANGUAGE, `${VARIABLES} ${text}`);
  const statement = substitute(join('→', [...premises, conclusion]));
  const used = variablesIn(statement);
  return { name, variables: variables.filter((one) => used.includes(one)), statement };
}

function readTheory(semantics: Semantics): Theory {
  const laws = new Map<string, Law>();
  const read = (text: string): Law => {
    if (!laws.has(text)) laws.set(text, readLaw(`${semantics}_law_${laws.size + 1}`, text));
    return laws.get(text)!;
  };
  const readAll = ({ rewrites, consequences }: Laws): Rules => ({
    rewrites: rewrites.map(read).flatMap(rulesOf),
    consequences: consequences.map(read).flatMap(rulesOf),
  });
  const splits = Object.entries(SPLITS).map(([name, text]) => [name, read(text)]);
  return {
    splits: Object.fromEntries(splits) as Theory['splits'],
    overview: readAll(OVERVIEW),
    definitions: readAll(definitions(semantics)),
    laws: [...laws.values()],
  };
}

const theories: Partial<Record<Semantics, Theory>> = {};

export function theoryOf(semantics: Semantics): Theory {
  return (theories[semantics] ??= readTheory(semantics));
}

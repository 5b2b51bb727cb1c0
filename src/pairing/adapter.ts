/** What to add to the config where the port's types cannot be read. */
import { callsOf, membersWithin, type PortType } from '../typescript/types/port-type.js';
import { parametersText, typeText } from '../typescript/types/type-text.js';
import { dispatchSignature } from '../values/machine-step.js';
import type { ModelFunction } from '../values/model-function.js';
import { Declarations } from '../shapes/declarations.js';
import type { Integers } from '../values/dialect.js';
import { keyText, scalarText } from '../values/text.js';

/** Numbers, if those are all that the port has. An adapter's own types are read like any others. */
function integersOf(port: PortType, otherwise: Integers): Integers {
  const types = callsOf(port).flatMap(({ parameters, result }) => [
    result,
    ...parameters.map(({ type }) => type),
  ]);
  const kinds = new Set(membersWithin(port, ...types).map(({ kind }) => kind));
  return kinds.has('number') === kinds.has('bigint')
    ? otherwise
    : kinds.has('number')
      ? 'number'
      : 'bigint';
}

export function adapterFor(
  { name, export: exported, signature }: ModelFunction,
  port: PortType,
  integers: Integers,
): string {
  const declarations = new Declarations(integersOf(port, integers));
  const { machine } = signature.stored;
  const called = machine ? dispatchSignature(signature) : signature;
  const head = `(${declarations.parameters(called.input)}): ${declarations.of(called.result)} => {`;
  const [call] = callsOf(port);
  const theirs = call
    ? `${parametersText(call)}: ${typeText(call.result, 1)}`
    : `: ${typeText(port, 1)}`;
  const body = `// Call ${exported}${theirs}, and convert both ways.`.replace(
    /[\n\u2028\u2029]/g,
    ' ',
  );
  const entry = machine
    ? [
        'machines: [{',
        `  start: ${scalarText(machine.start)}, step: ${scalarText(machine.step)},`,
        `  create: () => ${head}`,
        `    ${body}`,
        '  },',
        '}],',
      ]
    : [
        'functions: {',
        `  ${keyText(name)}: {`,
        `    adapter: ${head}`,
        `      ${body}`,
        '    },',
        '  },',
        '},',
      ];
  return [...declarations.definitions().map(({ text }) => text), ...entry].join('\n');
}

/** How to call one export of the port. */
import {
  ANY,
  awaited,
  type CallType,
  callsOf,
  isAny,
  isNullish,
  membersOf,
  membersWithin,
  type PortType,
} from '../../typescript/types/port-type.js';
import { typeText } from '../../typescript/types/type-text.js';
import { fieldsOf, isExcept, type Signature, type Type, type Variant } from '../../values/type.js';
import { type CallShape, fieldAt, readingsOf, type Shape, type VariantShape } from '../shape.js';
import { at, type Context, Mismatch } from './context.js';
import { ARGUMENT, type Inference } from './inference.js';
import { parametersShape } from './parameters.js';
import { renamed } from './renaming.js';

/** Gives the shape of the arguments, where those are not Lean's. */
export type InputOf = (call: CallType) => VariantShape;

const UNSAID: CallType = { parameters: [], result: ANY, isInferred: false };

function errorNamesOf(error: Type, context: Context): string[] | undefined {
  if (error.kind !== 'variant' || !['enum', 'union'].includes(error.form)) return undefined;
  return renamed(error, context.namesOf(error) ?? {}).constructors.map(({ name }) => name);
}

/** The port gives what is inside an `Option` or an `Except`, and throws where there is nothing. */
function throwingShape(callee: string, type: Variant, port: PortType, context: Context): Shape {
  const [refusal, success] = type.constructors;
  const field = context.shapeOf(success!.fields[0]!.type, port);
  const error = refusal!.fields[0]?.type;
  const errors = error && errorNamesOf(error, context);
  const comparison = errors
    ? ', and the error is compared where it is named like a constructor'
    : ', and the error is not compared';
  return {
    kind: 'variant',
    type,
    layouts: [
      {
        template: { kind: 'throw', ...(errors && { errors }) },
        fields: refusal!.fields.map((one) => context.shapeOf(one.type, ANY)),
      },
      { template: fieldAt(0), fields: [field] },
    ],
    readings: [`${callee} throws for ${refusal!.name}${error ? comparison : ''}`],
  };
}

function resultShape(callee: string, type: Type, port: PortType, context: Context): Shape {
  const isOption = type.kind === 'variant' && type.form === 'option';
  const mayThrow = isOption ? !port.some(isNullish) : isExcept(type);
  if (!mayThrow || isAny(port) || port.length === 0) return context.shapeOf(type, port);
  const given = context.attempt(() => context.shapeOf(type, port));
  const thrown = context.attempt(() => throwingShape(callee, type as Variant, port, context));
  if (thrown instanceof Mismatch) {
    if (!(given instanceof Mismatch)) return given;
    throw thrown.path.length > given.path.length ? thrown : given;
  }
  if (given instanceof Mismatch) return thrown;
  const isBare = (given as VariantShape).layouts[1]!.template.kind === 'field';
  if (isBare || given.readings?.length === 0) return isBare ? thrown : given;
  throw Mismatch.of(type, port, 'that could be the whole answer, or what a success holds');
}

/** A curried function as one call. No answer of a model is a function, so nothing else can be meant. */
function uncurried(call: CallType, most: number): CallType & { groups?: number[] } {
  const [next] = isAny(call.result) || most === 0 ? [] : callsOf(call.result);
  if (!next || call.parameters.some(({ isRest }) => isRest)) return call;
  const rest = uncurried(next, most - 1);
  return {
    ...rest,
    parameters: [...call.parameters, ...rest.parameters],
    groups: [call.parameters.length, ...(rest.groups ?? [Infinity])],
  };
}

function overloadShape(
  callee: string,
  { input, result }: Signature,
  written: CallType,
  inference: Inference,
  inputOf?: InputOf,
): CallShape {
  const { groups, ...call } = uncurried(written, fieldsOf(input).length);
  const given = membersWithin(...call.parameters.map(({ type }) => type));
  const numbers = !call.isInferred ? 'declared' : isAny(given) ? 'unsaid' : 'inferred';
  const context = inference.contextFor({ isResult: true, numbers });
  return {
    input: inputOf?.(call) ?? parametersShape(callee, input, call, inference.contextFor(ARGUMENT)),
    result: at('its result', () => resultShape(callee, result, awaited(call.result), context)),
    ...(groups && { groups }),
  };
}

/** @throws Mismatch */
export function callShape(
  callee: string,
  signature: Signature,
  port: PortType,
  inference: Inference,
  inputOf?: InputOf,
): CallShape {
  const isFunction = membersOf(port, 'object').some(({ role }) => role === 'function');
  const calls = callsOf(port);
  if (calls.length === 0 && (isFunction || isAny(port))) {
    return overloadShape(callee, signature, UNSAID, inference, inputOf);
  }
  if (calls.length === 0) {
    if (fieldsOf(signature.input).length > 0) {
      throw new Mismatch(`Lean has a function and the port has ${typeText(port)}`);
    }
    const { input } = overloadShape(callee, signature, UNSAID, inference);
    const context = inference.contextFor({ isResult: true, numbers: 'inferred' });
    return { input, result: context.shapeOf(signature.result, awaited(port)) };
  }
  const { attempt } = inference.contextFor(ARGUMENT);
  const tried = calls.map((call) =>
    attempt(() => overloadShape(callee, signature, call, inference, inputOf)),
  );
  const fitting = tried.filter((one): one is CallShape => !(one instanceof Mismatch));
  if (fitting.length === 0) throw tried[0] as Mismatch;
  const plain = fitting.find((shape) => readingsOf(shape).length === 0);
  const ways = new Set(fitting.map((shape) => String(readingsOf(shape))));
  if (!plain && ways.size > 1) throw new Mismatch('more than one of its overloads fits');
  const shape = plain ?? fitting[0]!;
  return fitting.length > 1 ? { ...shape, input: { ...shape.input, hasRivals: true } } : shape;
}

/** Works out how to call the port for one definition, from the types of both. */
import type { EntryOutline, PairedFunction } from '../port/implementation.js';
import type { Port } from '../port/port.js';
import { callShape } from '../shapes/infer/call.js';
import { Mismatch } from '../shapes/infer/context.js';
import { ARGUMENT, Inference } from '../shapes/infer/inference.js';
import { plainLayer } from '../shapes/plain.js';
import { type CallShape, excluding, type Shape, type VariantShape } from '../shapes/shape.js';
import { ANY, awaited, callsOf, type PortType } from '../typescript/types/port-type.js';
import { dispatchSignature, isSpread, statePlace } from '../values/machine-step.js';
import type { ModelFunction } from '../values/model-function.js';
import { fieldsOf, type ListType, type Signature, type Type } from '../values/type.js';
import { adapterFor } from './adapter.js';
import { namesLine } from './names-line.js';
import type { MismatchedFunction } from './pairing.js';
import { portSideInput } from './to-model.js';

/** A trace is a list of actions, and gives a list of results. */
function traceShape({ input, result, stored }: Signature, step: CallShape): CallShape {
  const machine = stored.machine!;
  const { fields: all } = step.input.layouts[0]!;
  const fields = machine.isStateful ? all : all.toSpliced(statePlace(machine), 1);
  const layer = (type: Type, parts: readonly Shape[]): Shape => {
    const waiting = [...parts];
    return plainLayer(type, 'bigint', () => waiting.shift()!);
  };
  const actions = fieldsOf(input)[0]!.type as ListType;
  const action = isSpread(machine) ? layer(actions.item, fields) : fields[0]!;
  return {
    input: layer(input, [layer(actions, [action])]) as VariantShape,
    result: layer(result, [step.result]),
    step,
  };
}

function shapeOf(
  { export: name, signature }: ModelFunction,
  type: PortType,
  inference: Inference,
  { toModel }: Partial<EntryOutline> = {},
  step?: Signature,
): CallShape {
  const { machine } = signature.stored;
  if (!machine) {
    return callShape(
      name,
      signature,
      type,
      inference,
      toModel && portSideInput(name, signature, toModel),
    );
  }
  const made = awaited(callsOf(type)[0]?.result ?? ANY);
  const call = machine.isStateful
    ? callShape(`what ${name} makes`, dispatchSignature(signature), made, inference)
    : callShape(name, step!, type, inference);
  return traceShape(signature, call);
}

/** `entry` is what the config says of it. A machine whose port is a reducer needs its `step`. */
export function bind(
  port: Port,
  modelFunction: ModelFunction,
  entry?: EntryOutline,
  step?: Signature,
): PairedFunction | MismatchedFunction {
  const { type = ANY, isFunction = true } = port.exports?.get(modelFunction.export) ?? {};
  const adapter = adapterFor(modelFunction, type, port.integers);
  const read = (inference: Inference): CallShape | Mismatch =>
    inference
      .contextFor(ARGUMENT)
      .attempt(() => shapeOf(modelFunction, type, inference, entry, step));
  const found = read(new Inference(port));
  if (!(found instanceof Mismatch)) {
    const shape = excluding(found, [...port.exclude, ...(entry?.exclude ?? [])]);
    const { signature } = modelFunction;
    const portSide = entry?.toModel && {
      signature: { ...signature, input: shape.input.type },
      modelSignature: signature,
    };
    return { ...modelFunction, shape, entry, adapter, isConstant: !isFunction, ...portSide };
  }
  const names = namesLine(port.names, (guessed) => {
    const inference = new Inference({ ...port, names: guessed });
    return read(inference) instanceof Mismatch ? inference.guesses : undefined;
  });
  return {
    ...modelFunction,
    entry,
    mismatch: { message: found.text, adapter, ...(names && { names }) },
  };
}

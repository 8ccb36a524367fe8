// Executes the steps of composition. The rules that choose each step are in compose/step.ts.

import { optionalText, type InsertArguments, type InsertKind } from '../compose/arguments.js';
import type { AttributeScope } from '../compose/attribute-scope.js';
import { attributeStep, contentStep, ignoreHidesFailure, insertStep, type Step } from '../compose/step.js';
import { addAsset } from '../features/assets/add.js';
import { mayHoldFragment, selectFragment } from '../features/fragments/select.js';
import { withLoad } from '../features/loads/loads.js';
import { withPolicy } from '../features/policy.js';
import type { Attribute, Definition } from '../model/definition.js';
import { DEFAULT_LIMITS, limitExceeded } from '../model/limits.js';
import { UNSETTLED } from '../model/unsettled.js';
import { toText } from '../values/text.js';
import { evaluate } from './attributes.js';
import { locateError } from './errors.js';
import { pushFrame, withChanges } from './frames.js';
import { noteCaptures } from './missing-captures.js';
import { capture, write } from './output.js';
import { prepare } from './preparers.js';
import { withParams } from './request.js';
import { permits } from './roles.js';
import { Sections } from './sections.js';
import type { Frame, RenderState } from './state.js';
import { emptyTask, isFatal, type Task } from './task.js';
import { includeTemplate } from './templates.js';

/** `frame` has the inserting template's attributes, and `inner` the new tile's, with what the insert's body put. */
export function insert(
  render: RenderState,
  frame: Frame,
  kind: InsertKind,
  inner: AttributeScope,
  args: InsertArguments,
): Task {
  if (render.scouting?.skips(frame.at)) return emptyTask();
  const step = insertStep(render, kind === 'fragment' ? { attributes: inner } : frame, kind, args);
  if (kind === 'include') {
    const added = args.params?.map(([name, value]) => [toText(name), toText(value)] as const);
    const params = added?.length ? withParams(render, frame, added) : frame.params;
    return execute(render, withChanges(frame, { params }), step);
  }
  const inside = withChanges(frame, { attributes: inner });
  if (kind === 'definition' || kind === 'template' || kind === 'component') return execute(render, inside, step);

  // An insert that finds no attribute is no fragment: another insert of that name may be the one that is meant.
  const isMissing = step.kind === 'error' && step.error.code === 'ATTRIBUTE_NOT_FOUND';
  const name = frame.muted && !isMissing ? optionalText(args.name) : undefined;
  const show = (here: Frame): Task => execute(render, here, step);
  const run = name === undefined ? show : (here: Frame): Task => selectFragment(render, here, name, show);
  return ignoreHidesFailure(render, args.ignore) ? hidingFailure(render, inside, run) : run(inside);
}

/** With `mayInline`, a template that the step leads to may have its tiles inlined. */
export function* execute(render: RenderState, frame: Frame, step: Step, mayInline = false): Task {
  try {
    switch (step.kind) {
      case 'skip':
        return;
      case 'text':
        if (step.value instanceof Sections) return yield* step.value.insert(render, frame);
        return write(render, frame, step.value);
      case 'list':
        for (const each of step.steps) yield* execute(render, frame, each);
        return;
      case 'template':
        return yield* includeTemplate(render, frame, step.target, mayInline);
      case 'definition':
        return yield* renderDefinition(render, frame, step.definition);
      case 'renderer': {
        const { renderers, untypedRenderer } = render.environment;
        const renderer = step.type === undefined ? untypedRenderer : renderers.get(step.type);
        render.countTiles();
        return yield* renderer?.run(render, frame, step.value, mayInline) ?? emptyTask();
      }
      case 'unknown': {
        const value = evaluate(render, frame, step.attribute);
        // Only a scout meets such a value. It leaves the tile out.
        if (value === UNSETTLED) return;
        return yield* execute(render, frame, step.next(value), mayInline);
      }
      case 'roles':
        if (!permits(render, step.roles)) return;
        return yield* execute(render, frame, step.next());
      case 'policy':
        return yield* withPolicy(render, frame, step, (here) => execute(render, here, step.next()), renderAttribute);
      case 'error':
        throw step.error;
    }
  } catch (error) {
    if (step.kind === 'text') throw locateError(error, frame, undefined, 'EXPRESSION_FAILED');
    throw locateError('value' in step ? noteCaptures(error, frame, step.value) : error, frame);
  }
}

/** Renders an attribute. Its roles and its policy are the caller's business. */
export function renderAttribute(render: RenderState, frame: Frame, attribute: Attribute): Task {
  return execute(render, frame, attributeStep(render, attribute, frame.captures));
}

export function* renderDefinition(render: RenderState, caller: Frame, definition: Definition): Task {
  const { name, policy, captures = caller.captures, position } = definition;
  const attributes = caller.attributes.enter(definition);
  const frame = pushFrame(caller, name, { attributes, captures, at: caller.at ?? position });
  try {
    if (!policy) return yield* prepareAndRender(render, frame, definition);
    const tile = { policy, name: name ?? '', source: { kind: 'definition', definition } } as const;
    yield* withPolicy(render, frame, tile, (here) => prepareAndRender(render, here, definition), renderAttribute);
  } catch (error) {
    throw locateError(error, frame);
  }
}

function* prepareAndRender(render: RenderState, frame: Frame, definition: Definition): Task {
  const { preparer: name, roles, template, position = frame.at } = definition;
  // As in Apache Tiles, `prepare` runs even where a role hides the tile.
  const load =
    name === undefined ? undefined : yield* prepare(render, withChanges(frame, { at: position }), name, true);
  if (!permits(render, roles)) return;
  if (!load || !template) return yield* renderContent(render, frame, definition);
  if (frame.muted && !mayHoldFragment(render, frame.attributes, definition)) return;
  yield* withLoad(render, frame, load, (renderOrScout, here) => renderContent(renderOrScout, here, definition));
}

function renderContent(render: RenderState, frame: Frame, definition: Definition): Task {
  const { template, assets = [], position } = definition;
  for (const { slot, kind, value } of assets) addAsset(render, slot, kind, value, position ?? frame.at);
  const at = template?.position ?? position ?? frame.at;
  // Only the definitions of files and sources have a position. There may be ever new ones of any other kind.
  const mayInline = position !== undefined;
  if (definition.templateType === 'definition') checkChainOfDefinitions(render, frame, at);
  return execute(render, withChanges(frame, { at }), contentStep(render, definition), mayInline);
}

/** Definitions that are one another's templates could go round for ever, since only a file adds to a frame's depth. */
function checkChainOfDefinitions(render: RenderState, frame: Frame, at: Frame['at']): void {
  const { limits } = render.environment;
  let length = 0;
  for (let outer = frame.parent; outer?.depth === frame.depth; outer = outer.parent) length++;
  if (length <= Math.max(limits.tileDepth, DEFAULT_LIMITS.tileDepth)) return;
  throw limitExceeded(limits, 'tileDepth', `The nesting of tiles (${frame.labels.join()})`, at);
}

function* hidingFailure(render: RenderState, frame: Frame, run: (frame: Frame) => Task): Task {
  try {
    write(render, frame, yield* capture(frame, run));
  } catch (error) {
    if (isFatal(error)) throw error;
    render.recording?.hideFailure();
  }
}

import { AttributeScope } from '../compose/attribute-scope.js';
import { limitExceeded } from '../model/limits.js';
import type { Position } from '../model/position.js';
import type { CallSite, Frame, RenderState } from './state.js';

/** How many of the innermost definitions and templates an error about too deep a nesting shows. */
const LABELS_SHOWN = 12;

export const TOP_FRAME: Frame = {
  parent: undefined,
  labels: [],
  depth: 0,
  attributes: new AttributeScope(),
  at: undefined,
  file: undefined,
  outputContext: undefined,
  parts: undefined,
  page: undefined,
  data: undefined,
  params: undefined,
  captures: undefined,
  muted: false,
  recording: undefined,
  callSite: undefined,
  program: undefined,
};

/** A copy with some changes. It is spelled out, because a spread gives frames many shapes and takes ten times as long. */
export function withChanges(frame: Frame, changes: Partial<Frame>): Frame {
  const copy: Frame = {
    parent: frame.parent,
    labels: frame.labels,
    depth: frame.depth,
    attributes: frame.attributes,
    at: frame.at,
    file: frame.file,
    outputContext: frame.outputContext,
    parts: frame.parts,
    page: frame.page,
    data: frame.data,
    params: frame.params,
    captures: frame.captures,
    muted: frame.muted,
    recording: frame.recording,
    callSite: frame.callSite,
    program: frame.program,
  };
  return Object.assign(copy, changes);
}

/** The frame for a call that compiled code makes. */
export function pushCall(
  parent: Frame,
  callSite: CallSite,
  attributes: AttributeScope,
  parts: Frame['parts'],
  page: Frame['page'],
): Frame {
  return {
    parent,
    labels: callSite.labels,
    depth: parent.depth + callSite.depth,
    attributes,
    at: callSite.at,
    file: callSite.file,
    outputContext: callSite.outputContext,
    parts,
    page,
    data: parent.data,
    params: parent.params,
    captures: parent.captures,
    muted: parent.muted,
    recording: parent.recording,
    callSite,
    program: parent.program,
  };
}

export function pushFrame(parent: Frame, label: string | undefined, changes: Partial<Frame>): Frame {
  const labels = label === undefined ? [] : [label];
  return Object.assign(withChanges(parent, { parent, labels, callSite: undefined }), changes);
}

/** The frame for a template. It enforces the limit `tileDepth`. */
export function pushTemplate(render: RenderState, frame: Frame, file: string, changes: Partial<Frame>): Frame {
  const { limits } = render.environment;
  if (frame.depth < limits.tileDepth) return pushFrame(frame, file, { depth: frame.depth + 1, file, ...changes });
  const chain = [...chainOf(frame), file];
  const cycle = chain.slice(chain.lastIndexOf(file, -2) + 1);
  const repeated = [...new Set(chain.slice(-Math.max(cycle.length, LABELS_SHOWN)))];
  throw limitExceeded(
    limits,
    'tileDepth',
    `The nesting of tiles (${repeated.slice(-LABELS_SHOWN).join(' > ')})`,
    frame.at,
  );
}

/** The definitions and templates that lead to a frame, outermost first. */
export function chainOf(frame: Frame): string[] {
  const labels: (readonly string[])[] = [];
  for (let next: Frame | undefined = frame; next; next = next.parent) labels.push(next.labels);
  return labels.reverse().flat();
}

/** Where in its files a frame is, as exactly as is known. */
export function positionOf({ at, file }: Frame): Partial<Position> {
  return at ?? { file };
}

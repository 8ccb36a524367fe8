// Finds the output context of each value in a template, in two passes. One goes backwards, for the lookaheads. The
// other follows every path forwards through the author's text, and joins the contexts where paths meet.

import { undecidedContext } from '../escape/contexts/describe.js';
import {
  afterText,
  afterValue,
  joinContexts,
  PLAIN,
  planOf,
  UNREACHED,
  withLookahead,
  type OutputContext,
} from '../escape/contexts/output-context.js';
import { describeUnclosed } from '../escape/contexts/unclosed.js';
import {
  joinLookaheads,
  lookaheadBeforeText,
  lookaheadBeforeValue,
  type Lookahead,
} from '../escape/plans/lookahead.js';
import type { Position } from '../model/position.js';
import {
  bodiesOf,
  mapBodies,
  visitNodes,
  type Action,
  type Each,
  type Insert,
  type Node,
  type Output,
  type Try,
} from '../tree/node.js';

/** The contexts in which control leaves the nodes that are being followed, other than by their end. */
type Exits = Record<'break' | 'continue' | 'return' | 'error', OutputContext>;

/** What is known of a loop so far. It only grows, so a body is followed again only when there is more to learn. */
interface Loop {
  /** The context at the start of any round. */
  start: OutputContext;
  readonly exits: Exits;
}

export interface TextReplacer {
  /** It may remember its results. */
  readonly afterText: typeof afterText;
  /** `at` is the position of the nearest statement before the text in its file. */
  replace(context: OutputContext, text: string, at: Position): Node[];
}

interface Analysis {
  readonly afterText: typeof afterText;
  readonly lookaheads: Map<Node, Lookahead>;
  readonly contexts: Map<Node, OutputContext>;
  readonly loops: Map<Node, Loop>;
}

/**
 * Gives each node that writes its `outputContext`. `unclosed` describes the end, if the nodes do not end in the context
 * in which they start. The bodies of captures, macros and inserts get none: theirs are found at run time.
 */
export function assignContexts(nodes: readonly Node[], start: OutputContext): { nodes: Node[]; unclosed?: string } {
  // The same node may occur twice in a tree, in different contexts.
  const copies = mapLeaves(nodes, (node) => ({ ...node }));
  const analysis: Analysis = { afterText, lookaheads: new Map(), contexts: new Map(), loops: new Map() };
  const exits = noExits();
  findLookaheads(copies, '', analysis.lookaheads);
  const end = joinContexts(follow(copies, start, exits, analysis), exits.return);
  const assigned = mapLeaves(copies, (node) => {
    if (!writes(node)) return node;
    const found = analysis.contexts.get(node) ?? UNREACHED;
    // Code that never runs is compiled all the same, and any context will do for it.
    const context = found === UNREACHED ? start : found;
    if (context !== start && !planOf(context)) throw undecidedContext(context, node.at);
    return { ...node, outputContext: context };
  });
  const unclosed = describeUnclosed(start, end);
  return unclosed === undefined ? { nodes: assigned } : { nodes: assigned, unclosed };
}

/** Replaces each text that is not captured, in a tree that has its output contexts and may have been inlined. */
export function replaceTexts(
  nodes: readonly Node[],
  start: OutputContext,
  file: string,
  replacer: TextReplacer,
): Node[] {
  const copies = mapLeaves(nodes, (node) => ({ ...node }));
  const analysis: Analysis = {
    afterText: replacer.afterText,
    lookaheads: new Map(),
    contexts: new Map(),
    loops: new Map(),
  };
  follow(copies, start, noExits(), analysis);

  function replaceIn(body: readonly Node[], from: Position): Node[] {
    let at = from;
    return body.flatMap((node) => {
      if (node.kind === 'text') return replacer.replace(analysis.contexts.get(node) ?? UNREACHED, node.text, at);
      if (node.kind === 'if') at = node.branches[0]?.at ?? at;
      else if (node.kind !== 'within') at = node.at;
      const inside = node.kind === 'within' && node.file ? startOf(node.file) : at;
      return isLeaf(node) ? node : mapBodies(node, (inner) => replaceIn(inner, inside));
    });
  }
  return replaceIn(copies, startOf(file));
}

function startOf(file: string): Position {
  return { file, line: 1, column: 1 };
}

function writes(node: Node): node is Output | Insert | Action {
  return node.kind === 'output' || node.kind === 'insert' || (node.kind === 'action' && node.writes);
}

/** Any node but a branch, a loop, a try and an inlined tile is a leaf, even if it has a body. */
function isLeaf({ kind }: Node): boolean {
  return kind !== 'if' && kind !== 'each' && kind !== 'try' && kind !== 'within';
}

function mapLeaves(nodes: readonly Node[], change: (leaf: Node) => Node): Node[] {
  return nodes.map((node) => (isLeaf(node) ? change(node) : mapBodies(node, (body) => mapLeaves(body, change))));
}

function noExits(): Exits {
  return { break: UNREACHED, continue: UNREACHED, return: UNREACHED, error: UNREACHED };
}

/** Notes the lookahead of each node that writes, and returns the one before all the nodes. */
function findLookaheads(nodes: readonly Node[], afterAll: Lookahead, found: Map<Node, Lookahead>): Lookahead {
  return nodes.reduceRight((after: Lookahead, node) => {
    if (writes(node)) {
      found.set(node, after);
      return lookaheadBeforeValue(after);
    }
    switch (node.kind) {
      case 'text':
        return lookaheadBeforeText(node.text, after);
      case 'jump':
        return lookaheadBeforeValue(after);
      case 'if':
        return bodiesOf(node)
          .map((body) => findLookaheads(body, after, found))
          .reduce(joinLookaheads);
      case 'each':
        // Another round may follow the body, which is as unknown as a value.
        return joinLookaheads(after, findLookaheads(node.body, lookaheadBeforeValue(after), found));
      case 'try':
        return joinLookaheads(after, findLookaheads(node.body, after, found));
      default:
        return after;
    }
  }, afterAll);
}

/** Notes the context of each text and each node that writes, and returns the one after all the nodes. */
function follow(nodes: readonly Node[], start: OutputContext, exits: Exits, analysis: Analysis): OutputContext {
  let context = start;
  for (const node of nodes) {
    // Any node but text may fail.
    if (node.kind !== 'text') exits.error = joinContexts(exits.error, context);
    context = followNode(node, context, exits, analysis);
  }
  return context;
}

function followNode(node: Node, context: OutputContext, exits: Exits, analysis: Analysis): OutputContext {
  switch (node.kind) {
    case 'text':
      analysis.contexts.set(node, context);
      return analysis.afterText(context, node.text);
    case 'within':
      // As for a tile that is called, the page around it takes no account of where in it an error is thrown.
      return follow(node.body, context, node.file ? noExits() : exits, analysis);
    case 'if':
      return bodiesOf(node)
        .map((body) => follow(body, context, exits, analysis))
        .reduce(joinContexts);
    case 'each':
      return followLoop(node, context, exits, analysis);
    case 'try':
      return followTry(node, context, exits, analysis);
    case 'jump':
      exits[node.to] = joinContexts(exits[node.to], context);
      return UNREACHED;
    case 'capture':
    case 'insert':
      // The body writes nothing here, so a jump out of it leaves from the context before it.
      visitNodes(node.body, (inner) => {
        if (inner.kind === 'jump') exits[inner.to] = joinContexts(exits[inner.to], context);
      });
  }
  if (!writes(node)) return context;
  // Under compat, the text may be followed as HTML although its values are written as they are.
  const assigned = node.outputContext === PLAIN ? undefined : node.outputContext;
  const own = assigned ?? withLookahead(context, analysis.lookaheads.get(node) ?? '');
  analysis.contexts.set(node, own);
  // An insert may write nothing at all, and then the next attribute becomes this one's unquoted value.
  const mayLeaveNoValue = node.kind !== 'output' && context.states.some(({ state }) => state === 'beforeValue');
  return mayLeaveNoValue ? joinContexts(afterValue(own), context) : afterValue(own);
}

/** The page goes on from the end of the body, or from wherever in it an error was thrown. */
function followTry(node: Try, context: OutputContext, exits: Exits, analysis: Analysis): OutputContext {
  const errorsBefore = exits.error;
  exits.error = UNREACHED;
  const end = follow(node.body, context, exits, analysis);
  const caught = exits.error;
  exits.error = errorsBefore;
  return joinContexts(end, caught);
}

/** Follows the body until a round starts in no new state. That ends, since there are only so many states. */
function followLoop(node: Each, context: OutputContext, exits: Exits, analysis: Analysis): OutputContext {
  const loop = analysis.loops.get(node) ?? { start: UNREACHED, exits: noExits() };
  analysis.loops.set(node, loop);
  let start = joinContexts(loop.start, context);
  while (start.key !== loop.start.key) {
    loop.start = start;
    const end = follow(node.body, start, loop.exits, analysis);
    start = joinContexts(start, joinContexts(end, loop.exits.continue));
  }
  exits.return = joinContexts(exits.return, loop.exits.return);
  exits.error = joinContexts(exits.error, loop.exits.error);
  return joinContexts(loop.start, loop.exits.break);
}

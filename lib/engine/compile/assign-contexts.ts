import { beforeText, beforeValue, eitherAhead, type Ahead } from '../escape/plans/lookahead.js';
import { undecided } from '../escape/contexts/describe.js';
import {
  afterText,
  afterValue,
  join,
  planOf,
  UNREACHED,
  withAhead,
  type OutputContext,
} from '../escape/contexts/output-context.js';
import { strayFrom } from '../escape/contexts/shape.js';
import {
  bodiesOf,
  mapBodies,
  walk,
  type Action,
  type Each,
  type Insert,
  type Node,
  type Output,
} from '../tree/node.js';

type Writer = Output | Insert | Action;

/** The places from which control leaves the nodes being followed, other than by their end. */
type Exits = Record<'break' | 'continue' | 'return' | 'error', OutputContext>;

/** What is known of a loop so far. It only grows, so a body is followed again only when there is more to learn. */
interface Loop {
  head: OutputContext;
  readonly exits: Exits;
}

interface Analysis {
  readonly aheads: Map<Node, Ahead>;
  readonly contexts: Map<Node, OutputContext>;
  readonly loops: Map<Node, Loop>;
}

/**
 * Gives each node that writes its place. `unclosed` describes the end, if the nodes do not end where they start.
 * The bodies of captures, macros and inserts are left alone: they land at run time.
 */
export function assignContexts(nodes: readonly Node[], start: OutputContext): { nodes: Node[]; unclosed?: string } {
  // The same node may occur twice in a tree, at different places.
  const copies = rebuild(nodes, (node) => ({ ...node }));
  const analysis: Analysis = { aheads: new Map(), contexts: new Map(), loops: new Map() };
  const exits = noExits();
  lookAhead(copies, '', analysis.aheads);
  const end = join(follow(copies, start, exits, analysis), exits.return);
  const placed = rebuild(copies, (node) => {
    if (!writes(node)) return node;
    const reached = analysis.contexts.get(node) ?? UNREACHED;
    const context = reached === UNREACHED ? start : reached;
    if (context !== start && !planOf(context)) throw undecided(context, node.at);
    return { ...node, outputContext: context };
  });
  const unclosed = strayFrom(start, end);
  return unclosed === undefined ? { nodes: placed } : { nodes: placed, unclosed };
}

function writes(node: Node): node is Writer {
  return node.kind === 'output' || node.kind === 'insert' || (node.kind === 'action' && node.writes);
}

function rebuild(nodes: readonly Node[], change: (leaf: Node) => Node): Node[] {
  return nodes.map((node) =>
    node.kind === 'if' || node.kind === 'each' || node.kind === 'try'
      ? mapBodies(node, (body) => rebuild(body, change))
      : change(node),
  );
}

function noExits(): Exits {
  return { break: UNREACHED, continue: UNREACHED, return: UNREACHED, error: UNREACHED };
}

/** Notes what lies ahead of each writer, and returns what lies ahead of them all. */
function lookAhead(nodes: readonly Node[], after: Ahead, aheads: Map<Node, Ahead>): Ahead {
  return nodes.reduceRight((ahead: Ahead, node) => {
    if (writes(node)) aheads.set(node, ahead);
    if (writes(node) || node.kind === 'jump') return beforeValue(ahead);
    if (node.kind === 'text') return beforeText(node.text, ahead);
    if (node.kind === 'each') return eitherAhead(ahead, lookAhead(node.body, beforeValue(ahead), aheads));
    if (node.kind === 'try') return eitherAhead(ahead, lookAhead(node.body, ahead, aheads));
    if (node.kind !== 'if') return ahead;
    return bodiesOf(node)
      .map((body) => lookAhead(body, ahead, aheads))
      .reduce(eitherAhead);
  }, after);
}

function follow(nodes: readonly Node[], start: OutputContext, exits: Exits, analysis: Analysis): OutputContext {
  let context = start;
  for (const node of nodes) {
    if (node.kind === 'text') context = afterText(context, node.text);
    else {
      exits.error = join(exits.error, context);
      context = followNode(node, context, exits, analysis);
    }
  }
  return context;
}

function followNode(node: Node, context: OutputContext, exits: Exits, analysis: Analysis): OutputContext {
  switch (node.kind) {
    case 'if':
      return bodiesOf(node)
        .map((body) => follow(body, context, exits, analysis))
        .reduce(join);
    case 'each':
      return followLoop(node, context, exits, analysis);
    case 'try': {
      const outer = exits.error;
      exits.error = UNREACHED;
      const end = join(follow(node.body, context, exits, analysis), exits.error);
      exits.error = outer;
      return end;
    }
    case 'jump':
      exits[node.to] = join(exits[node.to], context);
      return UNREACHED;
    case 'capture':
    case 'insert':
      walk(node.body, (inner) => {
        if (inner.kind === 'jump') exits[inner.to] = join(exits[inner.to], context);
      });
  }
  if (!writes(node)) return context;
  const own = withAhead(context, analysis.aheads.get(node)!);
  analysis.contexts.set(node, own);
  // An insert may write nothing at all, and then the next attribute becomes this one's unquoted value.
  const mayStay = node.kind !== 'output' && context.states.some(({ state }) => state === 'beforeValue');
  return join(afterValue(own), mayStay ? context : UNREACHED);
}

function followLoop(node: Each, entry: OutputContext, exits: Exits, analysis: Analysis): OutputContext {
  const loop = analysis.loops.get(node) ?? { head: UNREACHED, exits: noExits() };
  analysis.loops.set(node, loop);
  for (let head = join(loop.head, entry); head.key !== loop.head.key;) {
    loop.head = head;
    const end = follow(node.body, head, loop.exits, analysis);
    head = join(head, join(end, loop.exits.continue));
  }
  exits.return = join(exits.return, loop.exits.return);
  exits.error = join(exits.error, loop.exits.error);
  return join(loop.head, loop.exits.break);
}

import { Markup } from '../../../engine/plugin.js';
import type { FileRun } from '../frame.js';
import type { Host } from '../host.js';
import { present } from '../values.js';
import { hasGetter } from '../variables.js';
import { escapedOf, escapedString, textOf } from './escaped.js';
import { Followed } from './places.js';
import type { Context, Liquid, Work } from './types.js';

/** An async tag may render its body at any time, so the frame goes with Liquid's context. */
const FILE_RUN = Symbol('file run');

type Hosted = Context & { [FILE_RUN]?: FileRun };

export function fileRunOf(context: Hosted): FileRun {
  return context[FILE_RUN] as FileRun;
}

function* parentBlock(work: unknown): Work {
  const html = yield work;
  return typeof html === 'string' ? escapedString({ text: html, html, printed: html, from: 'template' }) : html;
}

/** Whether `name` is a getter of the owner's class, unless the owner says itself what Liquid may see. */
function isField(owner: unknown, name: unknown): owner is Record<string, unknown> {
  if (typeof owner !== 'object' || owner === null || 'toLiquid' in owner) return false;
  return typeof name === 'string' && hasGetter(owner, name);
}

/** Gives each context that Liquid renders with its frame, and our way of reading a property. */
export function hostContexts(liquid: Liquid, host: Host, readsGetters: boolean): void {
  const methodsOf = (context: Context): Context => Object.getPrototypeOf(context);

  function readProperty(this: Context, owner: unknown, key: unknown): unknown {
    const name = textOf(key);
    const isOfText = name === 'size' || name === 'length';
    let value = methodsOf(this).readProperty.call(this, isOfText ? textOf(owner) : owner, name);
    if (value === undefined && readsGetters && isField(owner, name)) value = owner[name as string];
    if (typeof value !== 'object') return value;
    if (name === 'super' && 'superBlockRender' in Object(owner)) return parentBlock(value);
    if (value instanceof Markup) value = present(fileRunOf(this).tile, value);
    // This makes Markup compare as a string.
    escapedOf(value);
    return value;
  }

  function spawn(this: Context, scope?: unknown): Context {
    return adopt(methodsOf(this).spawn.call(this, scope), fileRunOf(this));
  }

  function adopt(context: Hosted, fileRun: FileRun): Context {
    context[FILE_RUN] = fileRun;
    context.readProperty = readProperty;
    context.spawn = spawn;
    return context;
  }

  const { renderer } = liquid;
  const { renderTemplates } = renderer;
  renderer.renderTemplates = (templates, context, emitter) => {
    const { fileRun } = host;
    // Outside any page the host has one frame, which the renders that helpers start there must not share.
    if (!(FILE_RUN in context)) adopt(context, fileRun.depth === 0 ? fileRun.child(fileRun.at) : fileRun);
    return renderTemplates.call(renderer, new Followed(templates as object[], fileRunOf(context)), context, emitter);
  };
}

// Liquid's context, which holds a render's variables and reads their properties.

import { Markup } from '../../../engine/plugin.js';
import type { FileRun } from '../file-run.js';
import type { Host } from '../host.js';
import { toEngineValue } from '../values.js';
import { hasGetter } from '../variables.js';
import { escapedOf, escapedString, textOf } from './escaped-strings.js';
import { TrackedTemplates } from './positions.js';
import type { Coroutine, Liquid, LiquidContext } from './types.js';

/** An async tag may render its body at any time, so the file run goes with Liquid's context. */
const FILE_RUN = Symbol('file run');

type HostedContext = LiquidContext & { [FILE_RUN]?: FileRun };

/** Every context that Liquid renders with has been given one. */
export function fileRunOf(context: HostedContext): FileRun {
  return context[FILE_RUN] as FileRun;
}

/** `block.super`, which is finished HTML. */
function* parentBlock(coroutine: unknown): Coroutine {
  const html = yield coroutine;
  return typeof html === 'string' ? escapedString({ text: html, html, printed: html, from: 'template' }) : html;
}

/** Whether `name` is a getter of the owner's class, unless the owner says itself what Liquid may see. */
function isField(owner: unknown, name: unknown): owner is Record<string, unknown> {
  if (typeof owner !== 'object' || owner === null || 'toLiquid' in owner) return false;
  return typeof name === 'string' && hasGetter(owner, name);
}

/** Gives each context that Liquid renders with its file run, and our way of reading a property. */
export function hostContexts(liquid: Liquid, host: Host, readsGetters: boolean): void {
  const methodsOf = (context: LiquidContext): LiquidContext => Object.getPrototypeOf(context);

  function readProperty(this: LiquidContext, owner: unknown, key: unknown): unknown {
    const name = textOf(key);
    const isOfText = name === 'size' || name === 'length';
    let value = methodsOf(this).readProperty.call(this, isOfText ? textOf(owner) : owner, name);
    if (value === undefined && readsGetters && isField(owner, name)) value = owner[name as string];
    if (typeof value !== 'object') return value;
    if (name === 'super' && 'superBlockRender' in Object(owner)) return parentBlock(value);
    if (value instanceof Markup) value = toEngineValue(fileRunOf(this).tile, value);
    // This makes Markup compare as a string.
    escapedOf(value);
    return value;
  }

  function spawn(this: LiquidContext, scope?: unknown): LiquidContext {
    return adopt(methodsOf(this).spawn.call(this, scope), fileRunOf(this));
  }

  function adopt(context: HostedContext, fileRun: FileRun): LiquidContext {
    context[FILE_RUN] = fileRun;
    context.readProperty = readProperty;
    context.spawn = spawn;
    return context;
  }

  const { renderer } = liquid;
  const { renderTemplates } = renderer;
  renderer.renderTemplates = (templates, context, emitter) => {
    const { fileRun } = host;
    // Outside any page the host has one file run, which the renders that helpers start there must not share.
    if (!(FILE_RUN in context)) adopt(context, fileRun.depth === 0 ? fileRun.child(fileRun.at) : fileRun);
    return renderTemplates.call(
      renderer,
      new TrackedTemplates(templates as object[], fileRunOf(context)),
      context,
      emitter,
    );
  };
}

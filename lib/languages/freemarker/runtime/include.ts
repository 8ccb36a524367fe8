import {
  execute,
  overlay,
  resolvePath,
  TileworkError,
  withChanges,
  type Frame,
  type RenderState,
  type Steps,
} from '../../../engine/plugin.js';
import { variantFor } from '../parse/variants.js';
import { asString } from './values.js';
import { COST, spend } from './work.js';

type Variables = Record<string, unknown>;

/** A file that is included by a computed path is compiled on its own. Variables are copied to it, and back. */
export interface Exchange {
  readonly settings: { readonly locale?: string };
  readonly given: Variables;
  readonly changed: Variables;
  depth?: number;
  /** The path that was included, if it may be missing. */
  optional?: string;
}

const EXCHANGE = Symbol('exchange');

/** Of two variables of one name, the later counts. */
function merged(scopes: readonly Variables[]): Variables {
  const entries = scopes.flatMap((scope) => Object.entries(scope).filter(([, value]) => value != null));
  return Object.assign(Object.create(null), Object.fromEntries(entries));
}

export function newExchange(settings: Exchange['settings'], ...scopes: Variables[]): Exchange {
  return { settings, given: merged(scopes), changed: Object.create(null) };
}

/** That of the template which is running, and not of one that inserted it as a tile. */
export function exchangeAt(frame: Frame): Exchange | undefined {
  const exchange = (frame.data as Record<symbol, Exchange> | undefined)?.[EXCHANGE];
  return exchange?.depth === frame.depth ? exchange : undefined;
}

export function handBack({ given, changed }: Exchange, ...scopes: Variables[]): void {
  for (const [name, value] of Object.entries(merged(scopes))) if (value !== given[name]) changed[name] = value;
}

export function* include(
  render: RenderState,
  frame: Frame,
  target: unknown,
  optional: boolean,
  exchange: Exchange,
): Steps {
  const { files } = render.environment;
  const path = variantFor(resolvePath(asString(target), frame.at!.file), files, exchange.settings.locale);
  if (optional && !files.exists(path)) return;
  spend(render, COST.call * 4, 'The number of includes');
  exchange.depth = frame.depth + 1;
  if (optional) exchange.optional = path;
  const inner = withChanges(frame, { data: overlay(frame.data, { [EXCHANGE]: exchange }) });
  yield* execute(render, inner, { kind: 'template', target: path, value: target });
}

/** Fails the page for a file that could not be compiled, now that the page needs it. */
export function raise({ code, reason, file, line, column, hint, cause }: TileworkError): never {
  throw new TileworkError(code, reason, { at: { file, line, column }, hint, cause });
}

export function stop(reason: unknown): never {
  throw new TileworkError('RENDER_FAILED', `The template stopped the page${reason == null ? '' : `: ${reason}`}`);
}

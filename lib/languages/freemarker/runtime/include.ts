// An `<#include>` whose file is found while the page runs.

import {
  execute,
  overlayVariables,
  resolvePath,
  TileworkError,
  withChanges,
  type Frame,
  type RenderState,
  type Task,
} from '../../../engine/plugin.js';
import { variantFor } from '../parse/variants.js';
import { asString } from './values.js';
import { COST, spend } from './work.js';

type VariableRecord = Record<string, unknown>;

/** A file that is included by a computed path is compiled on its own. Variables are copied to it, and back. */
interface Exchange {
  readonly settings: { readonly locale?: string };
  readonly given: VariableRecord;
  readonly changed: VariableRecord;
  /** That of the frame in which the included file runs. */
  depth?: number;
  /** The path that was included, if it may be missing. */
  optionalPath?: string;
}

const EXCHANGE = /* @__PURE__ */ Symbol('exchange');

/** Of two variables of one name, the later counts. */
function merged(scopes: readonly VariableRecord[]): VariableRecord {
  const entries = scopes.flatMap((scope) => Object.entries(scope).filter(([, value]) => value != null));
  return Object.assign(Object.create(null), Object.fromEntries(entries));
}

export function newExchange(settings: Exchange['settings'], ...scopes: VariableRecord[]): Exchange {
  return { settings, given: merged(scopes), changed: Object.create(null) };
}

/** The exchange of the template that is running. A tile that it inserts inherits the data, but not the exchange. */
export function exchangeAt(frame: Frame): Exchange | undefined {
  const exchange = (frame.data as Record<symbol, Exchange> | undefined)?.[EXCHANGE];
  return exchange?.depth === frame.depth ? exchange : undefined;
}

/** The included file calls this at its end. */
export function recordChanges({ given, changed }: Exchange, ...scopes: VariableRecord[]): void {
  for (const [name, value] of Object.entries(merged(scopes))) if (value !== given[name]) changed[name] = value;
}

export function* include(
  render: RenderState,
  frame: Frame,
  target: unknown,
  isOptional: boolean,
  exchange: Exchange,
): Task {
  const { files } = render.environment;
  const path = variantFor(resolvePath(asString(target), frame.at?.file), files, exchange.settings.locale);
  if (isOptional && !files.exists(path)) return;
  spend(render, COST.include, 'The number of includes');
  exchange.depth = frame.depth + 1;
  if (isOptional) exchange.optionalPath = path;
  const inner = withChanges(frame, { data: overlayVariables(frame.data, { [EXCHANGE]: exchange }) });
  yield* execute(render, inner, { kind: 'template', target: path, value: target });
}

/** Fails the page for a file that could not be compiled, now that the page needs it. */
export function raise({ code, reason, file, line, column, hint, cause }: TileworkError): never {
  throw new TileworkError(code, reason, { at: { file, line, column }, hint, cause });
}

import { resolvePath } from '../../engine/files/paths.js';
import { TileworkError } from '../../engine/model/errors.js';
import { toText } from '../../engine/values/text.js';
import { attempt } from './app.js';
import { choicesOf, GAP, hasGap, isOpen, type Known } from './known.js';
import { softened, type Step } from './step.js';
import type { Trace } from './trace.js';

const OPTIONS = /\{options\[([^\]{]+)\]\}/g;

/** A path with its `{options[list]}` chosen, or with a gap if that cannot be known. Undefined if it leads nowhere. */
export function chooseOption(trace: Trace, step: Step, target: string): string | undefined {
  const [match] = target.matchAll(OPTIONS);
  if (!match) return target;
  const { survey } = trace;
  const { files } = survey.app;
  const { tile } = step;
  const [written, name] = [match[0], match[1]!];
  const list: Known | undefined = tile.get(name) ?? tile.outer?.get(name);
  for (const { position } of list ? choicesOf(list) : []) survey.read.add(position);
  const unknown = target.replace(OPTIONS, GAP);
  if (hasGap(name) || isOpen(tile) || (tile.outer && isOpen(tile.outer))) return unknown;
  if (!list) return void trace.lack(name, step);

  // What tags put in a list may depend on conditions.
  if (!list.position || !files.isDefinitions(list.position.file)) return unknown;
  const options = list.items ?? [list];
  if (options.some(({ value, expression }) => expression || value == null)) return unknown;
  const paths = attempt(() =>
    options
      .map(({ value }) => target.split(written).join(toText(value)))
      .map((path) => (path.startsWith(GAP) ? path : resolvePath(path, step.file))),
  );
  if (paths instanceof TileworkError) return void trace.hit(paths, step);
  const isComputed = paths.some(hasGap);
  const found = paths.find((path) =>
    hasGap(path) ? path.startsWith(GAP) || survey.matching(path).length > 0 : files.exists(path),
  );
  if (found !== undefined) return isComputed ? unknown : found;
  const reason = `No template for ${target}: tried ${paths.join(', ') || 'nothing'}`;
  return void trace.hit({ code: 'TEMPLATE_NOT_FOUND', reason }, softened(step, isComputed));
}

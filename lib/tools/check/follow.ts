import { BUILT_IN_TYPES, inferType, mayChooseType } from '../../engine/compose/lookup.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import { extensionOf, resolvePath } from '../../engine/files/paths.js';
import type { Attribute } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { didYouMean } from '../../engine/model/suggest.js';
import { toText } from '../../engine/values/text.js';
import { attempt, type App } from './app.js';
import { subjectsOf } from './foreign.js';
import { choicesOf, GAP, guessed, hasGap, open, shown, type Known } from './known.js';
import { chooseOption } from './options.js';
import { guarded, softened, under, unsure, type Step } from './step.js';
import type { Trace } from './trace.js';

/** The renderer of a value. Undefined if the application's own code decides. */
export function typeOf(app: App, definitions: Definitions, value: unknown, type?: string): string | undefined {
  const { options, services, files } = app;
  if (type !== undefined || options.untypedRenderer) return type;
  const text = toText(value);
  if (!mayChooseType(services.compat, value)) return 'string';
  if (hasGap(text)) return text.startsWith('/') ? 'template' : undefined;
  const inferred = attempt(() => inferType({ definitions, environment: { ...services, files } }, value, undefined));
  if (!(inferred instanceof TileworkError)) return inferred;
  // Following it meets the same fault again, and reports it.
  return inferred.code === 'PATH_REFUSED' ? 'template' : 'definition';
}

/** Follows an attribute that is inserted. `step.tile` is the tile that it is rendered in. */
export function followAttribute(trace: Trace, caller: Step, known: Known, name = ''): void {
  for (const attribute of choicesOf(known)) {
    const { definition, items, roles, policy, position, type } = attribute;
    const mark = [position?.file, position?.line, position?.column, name, toText(attribute.value)].join();
    if (caller.via.includes(mark) || !trace.spend()) continue;
    const here = guarded(
      unsure({ ...caller, at: position ?? caller.at, via: [...caller.via, mark] }, !!roles),
      !!known.choices,
    );
    trace.fallback(here, policy);
    const step = under(here, policy);
    if (definition?.name !== undefined && !definition.captures) trace.named(step, definition.name);
    else if (definition) trace.declared(step, definition);
    if (definition || items) continue;
    const values = trace.survey.valuesOf(attribute);
    if (values instanceof TileworkError) trace.hit(values, step);
    else for (const value of values) followValue(trace, guarded(step, values.length > 1), value, type, name);
  }
}

function followValue(trace: Trace, step: Step, value: unknown, given: string | undefined, name: string): void {
  const { survey, definitions } = trace;
  const { app } = survey;
  const text = toText(value);
  if (hasGap(given)) return followValue(trace, softened(step), value, undefined, name);
  const type = survey.isDeclaredInTemplate(text) && !given ? 'definition' : typeOf(app, definitions, value, given);
  const types = [...BUILT_IN_TYPES, ...app.services.renderers.keys()];
  if (type !== undefined && !types.includes(type)) {
    const hint = didYouMean(type, types) ?? 'Register it in the option renderers.';
    trace.readAll(step.tile);
    return trace.hit({ code: 'RENDERER_NOT_FOUND', reason: `No renderer for the type "${type}"`, hint }, step);
  }
  if (type === undefined) return trace.offer(hasGap(text) ? text : GAP, step.tile);
  const foreign = survey.renderers[type];
  if (foreign) followRenderer(trace, step, text, typeof foreign === 'object' && !!foreign.extensions?.length);
  else if (type === 'definition') trace.named(step, text);
  else if (type !== 'string') followPath(trace, step, text, !given);
  else if (!given) survey.texts.set(step.at, { name, text });
}

/** A renderer that cannot be looked into. That of a language takes a file. */
function followRenderer(trace: Trace, step: Step, target: string, takesFile: boolean): void {
  const { survey } = trace;
  trace.readAll(step.tile);
  const written = takesFile ? chooseOption(trace, step, target.split('?', 1)[0]!) : target;
  if (!written) return;
  if (hasGap(written)) {
    for (const match of takesFile ? survey.matching(written) : []) survey.foreign.add(match);
    return;
  }
  const path = attempt(() => resolvePath(written, step.file));
  if (typeof path === 'string') survey.foreign.add(path);
  if (!takesFile) return;
  const text = path instanceof TileworkError ? path : attempt(() => survey.app.files.read(path));
  if (text instanceof TileworkError) return trace.hit(text, step);
  guessAttributes(trace, guarded(step), text, true);
}

/** An `inferred` path that is computed may yet turn out to be a definition's name. */
export function followPath(trace: Trace, step: Step, target: string, inferred = false): void {
  if (target === '') return;
  const { survey } = trace;
  const written = chooseOption(trace, step, target.split('?', 1)[0]!);
  if (written === undefined) return;
  const path = written.startsWith(GAP) ? written : attempt(() => resolvePath(written, step.file));
  if (path instanceof TileworkError) return trace.hit(path, step);
  if (!hasGap(path)) return trace.template(step, path);

  if (inferred) trace.offer(path, step.tile);
  // Without a folder of its own it matches nearly everything, which says nothing about any file.
  if (!/^\/[^\ufdd0]/.test(path)) return trace.readAll(step.tile);
  const matches = survey.matching(path);
  for (const match of matches) {
    const guess = { file: match, among: matches, sure: step.sure, guards: step.guards + 1 };
    // A definition's own template is checked with that definition's attributes, and is hardly meant here.
    if (survey.layouts.has(match)) trace.readAll(step.tile);
    else trace.template(guarded({ ...step, tile: guessed(step.tile), guess }), match);
  }
  if (matches.length > 0) return;
  trace.readAll(step.tile);
  if (survey.app.files.extensions.has(extensionOf(path)))
    trace.hit({ code: 'TEMPLATE_NOT_FOUND', reason: `No template matches ${shown(path)}` }, softened(step));
}

/**
 * For a template that cannot be followed, such as another engine's, or a missing one: it may insert any attribute.
 * Those that its `text` inserts by name are followed in earnest. The rest may be links, and are only guessed at.
 */
export function guessAttributes(trace: Trace, step: Step, text?: string, whole = true): void {
  const { tile } = step;
  trace.readAll(tile);
  if (!whole) return;
  for (const name of subjectsOf(text ?? '', 'insert_?definition').filter(hasGap))
    trace.offer(name, open(tile.child(), false));
  const inserted = text && new Set(subjectsOf(text, 'insert_?attribute'));
  for (const name of tile.names()) {
    const attribute = tile.get(name)!;
    const isInserted = inserted ? inserted.has(name) : step.soft ? false : isTile(trace, attribute);
    if (name === GAP || !(isInserted || isTile(trace, attribute))) continue;
    // It may put attributes in what it inserts.
    followAttribute(trace, softened({ ...step, tile: open(tile.child(), false) }, !isInserted), attribute, name);
  }
}

function isTile({ survey: { app }, definitions }: Trace, known: Known): boolean {
  return choicesOf(known).some(({ definition, value, type }: Attribute) => {
    const kind = definition ? 'definition' : typeOf(app, definitions, value, type);
    if (kind !== 'template' || type !== undefined) return kind !== 'string' && kind !== undefined;
    const extension = extensionOf(toText(value));
    return app.files.extensions.has(extension) && !['.svg', '.xml', '.txt'].includes(extension);
  });
}

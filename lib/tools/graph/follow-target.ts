// Follows a template's path to its file, as render/templates.ts does.

import { missingAttribute, noMatchingOption } from '../../engine/compose/errors.js';
import { findOptions, optionsNameIn, withOption, withoutQuery } from '../../engine/compose/targets.js';
import { extensionOf, resolvePath } from '../../engine/files/paths.js';
import { resultOrError, TileworkError } from '../../engine/model/errors.js';
import { choicesOf, isOpen, scopeForGuessedFile } from './choices.js';
import { COMPUTED, isComputed, withStars } from './computed.js';
import { conditional, doubtful, type Cursor } from './cursor.js';
import { nodesInContext } from './contexts.js';
import { guessInserts } from './guess-inserts.js';
import { TemplateWalk } from './template-walk.js';
import type { Walk } from './walk.js';

/** A computed path is followed into each file that fits it. */
export function followTarget(walk: Walk, cursor: Cursor, target: string, isIncluded = false): void {
  const { facts } = walk;
  const path = pathOf(walk, cursor, target);
  if (path === undefined) return;
  if (!isComputed(path)) return followTemplate(walk, cursor, path, isIncluded);

  // A path whose very start is computed fits nearly every file, which says nothing about any of them.
  if (path.startsWith(COMPUTED) || path.startsWith(`/${COMPUTED}`)) return walk.readAll(cursor.scope);
  const candidates = facts.filesFitting(path);
  const inside = conditional(cursor);
  for (const file of candidates) {
    const guessedFile = { file, candidates, isCertain: cursor.certainty === 'certain', conditions: inside.conditions };
    // A layout is walked with the attributes of its own definition, and is probably not meant here.
    if (facts.layouts.has(file)) walk.readAll(cursor.scope);
    else followTemplate(walk, { ...inside, scope: scopeForGuessedFile(cursor.scope), guessedFile }, file);
  }
  if (candidates.length > 0) return;
  walk.readAll(cursor.scope);
  if (!facts.app.files.extensions.has(extensionOf(path))) return;
  const name = withStars(path);
  const error = new TileworkError('TEMPLATE_NOT_FOUND', `No template matches ${name}`, { missing: { name } });
  walk.report(error, doubtful(cursor));
}

/** A renderer cannot be looked into. Without a `type`, it is the application's renderer of untyped values. */
export function followRenderer(walk: Walk, cursor: Cursor, type: string | undefined, value: string): void {
  const { facts } = walk;
  if (type === undefined) return walk.noteDynamicInsert(isComputed(value) ? value : COMPUTED, cursor.scope);
  if (!facts.isForeignType(type)) return followTarget(walk, cursor, value);
  walk.readAll(cursor.scope);
  if (value === '') return;

  const renderer = facts.app.services.contributions.renderers.get(type);
  const takesFile = typeof renderer === 'object' && Boolean(renderer.extensions?.length);
  if (!takesFile) {
    // Its value may be a path all the same.
    const path = resultOrError(() => resolvePath(value, cursor.file));
    if (typeof path === 'string') facts.foreign.add(path);
    return;
  }
  const path = pathOf(walk, cursor, value);
  if (path === undefined) return;
  for (const file of isComputed(path) ? facts.filesFitting(path) : [path]) facts.foreign.add(file);
  if (isComputed(path)) return;
  const text = walk.reportingErrors(cursor, () => facts.app.files.read(path));
  if (text !== undefined) guessInserts(walk, conditional(cursor), text);
}

/** The path that a target stands for, which may be computed. It is undefined where an error has been reported. */
function pathOf(walk: Walk, cursor: Cursor, target: string): string | undefined {
  const written = withoutQuery(target);
  const listName = optionsNameIn(written);
  return walk.reportingErrors(cursor, () =>
    listName === undefined ? resolveAt(cursor, written) : chooseOption(walk, cursor, written, listName),
  );
}

function resolveAt({ file }: Cursor, path: string): string {
  return path.startsWith(COMPUTED) ? path : resolvePath(path, file);
}

/** Chooses the item for `{options[list]}`. If the items are not all known, that part of the path is computed. */
function chooseOption(walk: Walk, cursor: Cursor, written: string, listName: string): string | undefined {
  const { facts } = walk;
  const { files } = facts.app;
  const { scope } = cursor;
  const withItem = (item: unknown): string => resolveAt(cursor, withOption(written, listName, item));
  const list = findOptions(scope, listName);
  if (list) walk.noteRead(list);
  if (isComputed(listName) || isOpen(scope) || (scope.outer && isOpen(scope.outer))) return withItem(COMPUTED);
  if (!list) {
    walk.reportMissingAttribute(missingAttribute(scope, listName), cursor);
    return undefined;
  }

  // What tags put in a list may depend on conditions.
  if (!list.position || !files.isDefinitions(list.position.file)) return withItem(COMPUTED);
  const items = list.items ?? [list];
  if (items.some(({ value, expression }) => expression || value == null)) return withItem(COMPUTED);
  const paths = items.map(({ value }) => withItem(value));
  const isAnyComputed = paths.some(isComputed);
  const mayExist = (path: string): boolean =>
    isComputed(path) ? path.startsWith(COMPUTED) || facts.filesFitting(path).length > 0 : files.exists(path);
  const found = paths.find(mayExist);
  if (found !== undefined) return isAnyComputed ? withItem(COMPUTED) : found;
  walk.report(noMatchingOption(written, paths), doubtful(cursor, isAnyComputed));
  return undefined;
}

export function followTemplate(walk: Walk, caller: Cursor, path: string, isIncluded = false): void {
  const { templates, app } = walk.facts;
  walk.noteTemplate(path, caller);
  const template = templates.get(path);
  for (const error of template.errors) walk.report(error, caller);

  const cursor = { ...caller, file: path, sinceTemplate: [] };
  const endless = walk.nesting.visit(cursor, app.services.limits, isIncluded, () => {
    for (const [name, attribute] of [...cursor.scope.local, ...cursor.scope.cascaded]) {
      for (const { position } of choicesOf(attribute)) walk.givenAttributes.set(position, name);
    }
    const nodes = nodesInContext(walk, cursor, path) ?? template.nodes;
    if (!nodes) return guessInserts(walk, conditional(cursor), template.text);
    // Where the parser went past an error, it may have left out a condition or a tag that reads attributes.
    new TemplateWalk(walk, conditional(cursor, !template.isExact)).run(nodes);
    if (!template.isExact) walk.readAll(cursor.scope);
  });
  if (endless) walk.report(endless, cursor);
}

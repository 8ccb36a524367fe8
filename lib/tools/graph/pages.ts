// Decides which definitions are pages. The others are parts: something extends or inserts them.

import type { Definitions } from '../../engine/definitions/catalogue.js';
import { decodeFile, xmlEncoding } from '../../engine/files/encodings/decode.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import { resultOrError, TileworkError } from '../../engine/model/errors.js';
import { toText } from '../../engine/values/text.js';
import { attributesIn, findQuietly, type App } from './app.js';
import type { FileUsers } from './by-file.js';
import { COMPUTED, isComputed, mayEqual } from './computed.js';
import type { AppFacts } from './facts.js';
import type { PageError, PageGraph } from './page-graph.js';

/** A definition in one locale. */
export interface WalkedDefinition {
  readonly graph: PageGraph;
  /** Whether it is meant to be rendered by its name. */
  readonly isPage: boolean;
  /** The errors of its graph, less those that only show what it leaves to the definitions and tags that use it. */
  readonly errors: readonly PageError[];
}

/** A word of a name, as in `admin.base` or `mainLayout`, that marks a definition as one to extend. */
const BASE_NAME =
  /(?:^|[^a-z])(?:base|layout|abstract|master|template)(?![a-z])|[a-z](?:Base|Layout|Template)(?![a-z])/;

const QUOTED = /"[^"\n]+"|'[^'\n]+'/g;

/**
 * A definition is a page unless it is known to be a part. Where there are only signs of that, it is still a page if it
 * can be rendered by itself. A page that is found by file is a part only if its file is.
 */
export function classify(facts: AppFacts, graph: PageGraph, fileUsers: FileUsers): WalkedDefinition {
  const { name, file, localeDefinitions, errors } = graph;
  if (file !== undefined) {
    const isPart = fileUsers.isPart(file, name);
    // Such a part is checked where it is used, with the attributes and in the locales that it has there.
    return { graph, isPage: !isPart, errors: isPart ? [] : errors };
  }
  const omissions = errors.filter(({ error }) => isOmission(error, name));
  const suppliers = omissions.map(({ error }) => dynamicInsertSupplying(facts, graph, error));
  const mayBeInserted = !suppliers.includes(undefined);
  const looksLikeBase = localeDefinitions.declared.get(name)?.extends === undefined && BASE_NAME.test(name);
  const isNamed = facts.usedNames.has(name);
  const isIncomplete = omissions.some(({ certainty }) => certainty !== 'doubtful');
  const seemsPart = isIncomplete && (isNamed || looksLikeBase || mayBeInserted);
  const isPage = !facts.isPart(name, localeDefinitions.locale) && !seemsPart;
  // An insert whose whole name is computed says too little to be taken for the supplier.
  const isSupplied = isNamed || (mayBeInserted && !looksLikeBase && !suppliers.includes(COMPUTED));
  return { graph, isPage, errors: isSupplied ? errors.filter((each) => !omissions.includes(each)) : errors };
}

/** Whether an error is only that the definition leaves something for others to supply. */
function isOmission({ detail }: TileworkError, name: string): boolean {
  if (detail?.kind === 'noTemplate') return detail.definition === name;
  return detail?.kind === 'missingAttribute' || detail?.kind === 'noMatchingOption';
}

/** The computed name under which a definition may be given what it omits, and the most specific if there are several. */
function dynamicInsertSupplying(facts: AppFacts, graph: PageGraph, { detail }: TileworkError): string | undefined {
  const names = [...facts.dynamicInserts.values()]
    .filter(({ name, attributes, layout }) => {
      // A layout is no part of itself.
      if (!mayEqual(name, graph.name) || (layout !== undefined && layout === graph.layout)) return false;
      // Only a definition that extends this one is likely to give it a template.
      if (detail?.kind !== 'missingAttribute') return layout === undefined;
      return attributes.has(detail.name) || attributes.has(COMPUTED);
    })
    .map(({ name }) => name);
  return names.find((name) => name !== COMPUTED) ?? names[0];
}

/** Notes what declarations say of other definitions, whether or not a walk has come to it. */
export function notePartsOfDeclarations(facts: AppFacts): void {
  for (const { locale, definitions: declarations } of facts.app.groups) {
    const definitions = facts.app.catalogue.forLocale(locale);
    for (const declaration of declarations) notePartsOf(facts, declaration, definitions);
  }
}

function notePartsOf(facts: AppFacts, written: Definition, definitions: Definitions): void {
  const declaration = facts.generalized(written);
  // A declaration that a later one has replaced inserts nothing.
  const isInForce = definitions.declared.get(written.name ?? '') === written;
  const noteNamed = (name: string, isPart: boolean): void => {
    if (isPart && isInForce) facts.addPart(name);
    else facts.usedNames.add(name);
  };
  const noteParent = (parent: string | undefined): void => {
    if (parent === undefined || isComputed(parent)) return;
    facts.addParent(parent, definitions.locale);
    const pattern = definitions.declared.has(parent) ? undefined : findQuietly(definitions, parent)?.pattern;
    if (pattern !== undefined) facts.addParent(pattern, definitions.locale);
  };

  noteParent(declaration.extends);
  const itemsOfReadLists = new Set<Attribute>();
  for (const [attributeName, attribute] of attributesIn(declaration)) {
    const { definition: nested, items = [], value, type, position } = attribute;
    const isRead = facts.read.has(position);
    if (isRead || itemsOfReadLists.has(attribute)) for (const item of items) itemsOfReadLists.add(item);
    noteParent(nested?.extends);
    const name = toText(value);
    if (name === declaration.name) continue;
    if (type === 'definition') noteNamed(name, true);
    if (type !== undefined || isRead || !definitions.declared.has(name)) continue;

    // A name that nothing reads is most likely that of a part which no template inserts yet, unless it is a page of the
    // same layout. A title is most likely text, and so is an item that no walk has found a way to insert.
    if (layoutOf(definitions, name) === layoutOf(definitions, declaration.name)) continue;
    noteNamed(name, attributeName !== 'title' && !itemsOfReadLists.has(attribute));
  }
}

function layoutOf(definitions: Definitions, name = ''): string {
  return toText(findQuietly(definitions, name)?.template?.value);
}

/** Each quoted text in the definitions files that could not be parsed, with the error of its file. */
export function quotedInBrokenFiles({ errors, files }: App): Map<string, TileworkError> {
  const names = new Map<string, TileworkError>();
  for (const error of errors) {
    const { code, file } = error;
    if (file === undefined || (code !== 'DEFINITIONS_SYNTAX' && code !== 'BAD_ENCODING')) continue;
    const text = resultOrError(() =>
      decodeFile(files.content(file) ?? '', file, (head) => xmlEncoding(head) ?? 'latin1'),
    );
    if (text instanceof TileworkError) continue;
    for (const [quoted] of text.matchAll(QUOTED)) names.set(quoted.slice(1, -1), error);
  }
  return names;
}

// The templates of other engines are not parsed. What they name is read from their text, in the syntax of any engine.

import { extensionOf } from '../../engine/files/paths.js';
import { toText } from '../../engine/values/text.js';
import { attributesIn, ownDefinitions } from './app.js';
import { COMPUTED } from './computed.js';
import type { AppFacts } from './facts.js';

/** Each as any engine spells it, in front of its arguments, and not where it ends a Mustache section. */
const OPERATIONS = {
  insertAttribute: /(?<!\{\{\/)insert_?attribute(?=[\s(}])/gi,
  insertDefinition: /(?<!\{\{\/)insert_?definition(?=[\s(}])/gi,
  getAsString: /(?<!\{\{\/)get_?as_?string(?=[\s(}])/gi,
  /** Both inserting and declaring. */
  anyDefinition: /(?<!\{\{\/)definition(?=[\s(}])/gi,
};

/** How many characters after an operation are searched for its name. */
const MAX_ARGUMENTS_LENGTH = 500;

/** The rest of `{{#operation}}name{{/operation}}`. Without the slash, the name goes on with a variable. */
const MUSTACHE_SECTION = /^\s*\}\}\s*(?<name>[^{]*?)\s*\{\{(?<slash>\/)?/;
/** Named arguments, up to the value of `name`. */
const UP_TO_NAME = /^(?=\{|\w+\s*[:=])[^)>]*?\bname["']?\s*[:=]\s*/;
/** A string literal, and the operator that may join more to it. */
const STRING = /^(["'`])(?<content>(?:(?!\1).)*)\1\s*(?<joiner>\+|~(?!\}))?/;
const INTERPOLATION = /[$#]!?\{[^}]*\}|\$!?[a-z][\w.]*/gi;
const PARENT = /\bextends["']?\s*[:=]\s*["']([^"'\n]+)/g;
const VALUE = /\bvalue["']?\s*:\s*["']([^"'\n]+)/g;
const INCLUDE = /(?:\b(?:include|extends|import|from|render|layout|parse)\b|\{\{~?#?[><])[\s("'`]*([\w./-]+)/g;

/** The name that each use of an operation is given. It may be computed. */
export function namesGivenTo(operation: keyof typeof OPERATIONS, text: string): string[] {
  return Array.from(text.matchAll(OPERATIONS[operation]), (match) => {
    const end = match.index + match[0].length;
    return nameAtStartOf(text.slice(end, end + MAX_ARGUMENTS_LENGTH));
  });
}

function nameAtStartOf(rest: string): string {
  const section = MUSTACHE_SECTION.exec(rest)?.groups;
  if (section) return section.slash && section.name !== undefined ? section.name : COMPUTED;
  const args = rest.replace(/^\s*\(?\s*/, '');
  const { content, joiner } = STRING.exec(args.replace(UP_TO_NAME, ''))?.groups ?? {};
  if (content === undefined) return COMPUTED;
  return content.replace(INTERPOLATION, COMPUTED) + (joiner ? COMPUTED : '');
}

/**
 * Notes which of the application's `paths` another engine reads, whatever their extensions, and the definitions that
 * those name. The definitions must have been walked, and no other template yet.
 */
export function scanOtherEngines(facts: AppFacts, paths: readonly string[]): void {
  const { app, foreign, reached, templates } = facts;
  for (const [, { type, value }] of ownDefinitions(app).flatMap((each) => [...attributesIn(each)])) {
    if (type !== undefined && facts.isForeignType(type)) foreign.add(toText(value));
  }
  const byExtension = paths.filter((path) => app.services.fileRenderers.has(extensionOf(path)));
  const ofDefinitions = withIncludes(facts, paths, [...foreign, ...byExtension.filter((path) => reached.has(path))]);
  const others = byExtension.filter((path) => !ofDefinitions.has(path));
  for (const path of [...ofDefinitions, ...withIncludes(facts, paths, others)]) foreign.add(path);

  for (const path of paths) {
    const { nodes, text } = templates.get(path);
    if (nodes && !foreign.has(path)) continue;
    const isOfDefinition = reached.has(path) || ofDefinitions.has(path);
    for (const name of [...namesGivenTo('anyDefinition', text), ...capturesIn(text, PARENT)]) {
      if (isOfDefinition) facts.addPart(name);
      else facts.usedNames.add(name);
    }
    for (const name of capturesIn(text, VALUE)) facts.usedNames.add(name);
  }
}

/** Some files, and those of `paths` that they include at any depth. */
function withIncludes({ templates }: AppFacts, paths: readonly string[], files: readonly string[]): Set<string> {
  const found = new Set(files);
  // The loop also visits what it adds.
  for (const file of found) {
    for (const name of capturesIn(templates.all.get(file)?.text ?? '', INCLUDE)) {
      const ending = `/${name.replace(/^(?:\.{0,2}\/)+/, '')}`;
      for (const path of paths) if (path.endsWith(ending) || path.endsWith(ending + extensionOf(file))) found.add(path);
    }
  }
  return found;
}

function capturesIn(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].flatMap((match) => match.slice(1));
}

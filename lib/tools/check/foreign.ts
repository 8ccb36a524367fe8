import { extensionOf } from '../../engine/files/paths.js';
import { toText } from '../../engine/values/text.js';
import { attributesIn, ownDefinitions } from './app.js';
import { GAP } from './known.js';
import type { Survey } from './survey.js';

// Other engines' templates are not parsed. What they name is read from their text, in the syntax of any engine.

const STRING = /^(["'`])((?:(?!\1).)*)\1\s*(\+|~(?!\}))?/;
const SECTION = /^\s*\}\}\s*([^{]*?)\s*\{\{(\/)?/;
const INTERPOLATION = /[$#]!?\{[^}]*\}|\$!?[a-z][\w.]*/gi;
const USED = /\b(?:extends["']?\s*[:=]|value["']?\s*:)\s*["']([^"'\n]+)/g;
const INCLUDE = /(?:\b(?:include|extends|import|from|render|layout|parse)\b|\{\{~?#?[><])[\s("'`]*([\w./-]+)/g;

/** The name given to each use of an operation, with a gap for what is computed. */
export function subjectsOf(text: string, operation: string): string[] {
  return Array.from(
    text.matchAll(new RegExp(String.raw`(?<!\{\{/)${operation}(?=[\s(}])`, 'gi')),
    ({ 0: found, index }) => {
      const rest = text.slice(index + found.length, index + found.length + 500);
      const section = SECTION.exec(rest);
      if (section) return section[2] ? section[1]! : GAP;
      const args = rest.replace(/^\s*\(?\s*/, '');
      const key = /^(?=\{|\w+\s*[:=])[^)>]*?\bname["']?\s*[:=]\s*/.exec(args);
      const [, , written, operator] = STRING.exec(args.slice(key?.[0].length)) ?? [];
      return written === undefined ? GAP : written.replace(INTERPOLATION, GAP) + (operator ? GAP : '');
    },
  );
}

/** Notes the files that another engine reads, whatever their extensions, and the definitions that these name. */
export function readForeign(survey: Survey, paths: readonly string[]): void {
  const { app, foreign, parts, templates } = survey;
  for (const [, { type = '', value }] of ownDefinitions(app).flatMap((each) => [...attributesIn(each)]))
    if (Object.hasOwn(survey.renderers, type)) foreign.add(toText(value));
  for (const path of paths) if (app.services.fileRenderers.has(extensionOf(path))) foreign.add(path);
  // The set grows as it is read, so includes are followed to any depth.
  for (const path of foreign) {
    for (const [, name] of templates.all.get(path)?.text.matchAll(INCLUDE) ?? []) {
      const tail = `/${name!.replace(/^(?:\.{0,2}\/)+/, '')}`;
      for (const each of paths) if (each.endsWith(tail) || each.endsWith(tail + extensionOf(path))) foreign.add(each);
    }
  }
  for (const path of paths) {
    const { nodes, text } = templates.get(path);
    if (nodes && !foreign.has(path)) continue;
    for (const name of subjectsOf(text, 'definition')) parts.add(name);
    for (const [, name] of text.matchAll(USED)) parts.add(name!);
  }
}

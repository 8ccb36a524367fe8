// The pages and components that are found by file, as far as they bear on which names are pages.

import { componentsByFile, findComponent, findPage, pagesByFile } from '../../engine/compose/by-file.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import type { Definition } from '../../engine/model/definition.js';
import { resultOrNothing } from '../../engine/model/errors.js';
import { toText } from '../../engine/values/text.js';
import { attributesIn, findQuietly } from './app.js';
import type { AppFacts } from './facts.js';
import type { PageGraph } from './page-graph.js';

/** A page whose template is the file of its name, with the settings that a definition may add. */
export interface FilePage {
  readonly file: string;
  readonly definition: Definition;
}

/** By name. A file is left out if a definition of that name has a template, or is broken. */
export function filePagesOf(facts: AppFacts, definitions: Definitions): Map<string, FilePage> {
  const context = facts.contextFor(definitions);
  const pages = new Map<string, FilePage>();
  for (const [name, file] of pagesByFile(context.environment)) {
    if (findQuietly(definitions, name)?.template) continue;
    const definition = resultOrNothing(() => findPage(context, name));
    if (definition) pages.set(name, { file, definition });
  }
  return pages;
}

/** A definition or a pattern that only adds its settings to files is no page of its own, and needs no template. */
export function noteSettingsOfFiles(facts: AppFacts): void {
  const { catalogue } = facts.app;
  for (const locale of catalogue.locales) {
    const definitions = catalogue.forLocale(locale);
    const context = facts.contextFor(definitions);
    for (const { definition } of filePagesOf(facts, definitions).values()) {
      if (definition.pattern !== undefined) facts.addPart(definition.pattern);
    }
    for (const name of componentsByFile(context.environment).keys()) {
      const definition = resultOrNothing(() => findComponent(context, name));
      if (definition && !definition.template) facts.addPart(definition.pattern ?? name);
    }
  }
}

/** Tells which files are the templates or attributes of something else. Such a file is a part, and no page. */
export class FileUsers {
  /** By path, the names of the definitions and templates that use it. */
  readonly #users = new Map<string, Set<string>>();
  readonly #foreignTexts: readonly string[];

  constructor(facts: AppFacts, graphs: readonly PageGraph[]) {
    for (const { name, templates } of graphs) for (const path of templates.keys()) this.#add(path, name);
    // No template may insert the attribute yet.
    for (const declaration of facts.app.groups.flatMap(({ definitions }) => definitions)) {
      for (const [, { value, type }] of attributesIn(declaration)) {
        if (type !== 'string') this.#add(toText(value), declaration.name ?? '');
      }
    }
    this.#foreignTexts = [...facts.foreign].map((path) => facts.templates.all.get(path)?.text ?? '');
  }

  /** Whether anything but the page of that name uses a file. */
  isPart(file: string, pageName: string): boolean {
    const isUsed = [...(this.#users.get(file) ?? [])].some((user) => user !== pageName);
    return isUsed || this.#foreignTexts.some((text) => text.includes(file));
  }

  #add(path: string, user: string): void {
    this.#users.set(path, (this.#users.get(path) ?? new Set()).add(user));
  }
}

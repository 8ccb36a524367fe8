import { parseTemplate } from '../../../lib/engine/compile/trees.js';
import { DEFAULT_LIMITS } from '../../../lib/engine/model/limits.js';
import { TileworkError } from '../../../lib/index.js';
import { freemarkerPlugin } from '../../../lib/languages/freemarker/plugin.js';
import { tilesTagsPlugin } from '../../../lib/taglibs/tiles/plugin.js';
import { app } from '../../support/app.js';

/** Renders `source` as /page.ftl, beside the other `files`. */
export function render(source, model = {}, options = {}, files = {}) {
  const tiles = app({ '/page.ftl': source, ...files }, undefined, { onError() {}, ...options });
  return tiles.renderTemplateSync('/page.ftl', model);
}

/** What a tool is told while /page.ftl is parsed once. */
export function errorsOf(source, others = {}) {
  const texts = new Map(Object.entries({ '/page.ftl': source, ...others }));
  const errors = [];
  parseTemplate('/page.ftl', {
    compat: false,
    limits: DEFAULT_LIMITS,
    libraries: tilesTagsPlugin.tagLibraries,
    templateLanguages: freemarkerPlugin.templateLanguages,
    files: { exists: (path) => texts.has(path), list: () => [...texts.keys()] },
    read(path) {
      if (!texts.has(path)) throw new TileworkError('TEMPLATE_NOT_FOUND', `No template ${path}`);
      return texts.get(path);
    },
    report: (error, skipped) => errors.push({ error, ...skipped }),
  });
  return errors;
}

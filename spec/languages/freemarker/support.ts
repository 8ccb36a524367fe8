import { DEFAULT_LIMITS } from '../../../lib/engine/model/limits.js';
import { lower } from '../../../lib/engine/tree/lower.js';
import { reportForTemplate } from '../../../lib/engine/tree/recovery.js';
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
  const context = {
    compat: false,
    limits: DEFAULT_LIMITS,
    libraries: tilesTagsPlugin.tagLibraries,
    files: { exists: (path) => texts.has(path), list: () => [...texts.keys()] },
    read(path) {
      if (!texts.has(path)) throw new TileworkError('TEMPLATE_NOT_FOUND', `No template ${path}`);
      return texts.get(path);
    },
    report: reportForTemplate('/page.ftl', (error, skipped) => errors.push({ error, ...skipped })),
  };
  const [freemarker] = freemarkerPlugin.templateLanguages;
  lower(freemarker.parse('/page.ftl', context), context);
  return errors;
}

import type { AssetUse, Checks, CheckedTemplate } from '../../../engine/plugin.js';
import { factsOf } from '../facts.js';
import { componentWarnings } from './components.js';
import { foreignText } from './foreign-text.js';
import { messageWarnings } from './messages.js';

/** An asset whose slot no template has is written at the end of the page, which is what this name asks for. */
const END_OF_PAGE = 'end';

export const checks: Checks = {
  assetsIn,

  *warnings(app) {
    for (const template of app.templates) {
      const facts = factsOf(template);
      if (!facts) continue;
      yield* facts.warnings;
      yield* foreignText(template, facts);
      // After an error, such as a missing end tag, an element may seem to be the child of the wrong component.
      if (template.errors.length === 0) yield* componentWarnings(facts, app);
    }
    yield* messageWarnings(app);
  },
};

function assetsIn(template: CheckedTemplate): AssetUse | undefined {
  const facts = factsOf(template);
  if (!facts) return undefined;
  const spellSlot = (name: string): string => `<t:assets name="${name}"/>`;
  return { slots: [...facts.assetSlots, END_OF_PAGE], assets: facts.assets, spellSlot };
}

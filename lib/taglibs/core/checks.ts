import { elementsWithTag, knownText, type CheckedApp, type Checks, type Warning } from '../../engine/plugin.js';
import { isTextThatIsNeverTrue } from '../../java/checks/conditions.js';
import { ifTag, when } from './flow.js';

export const checks: Checks = { warnings: testsThatAreText };

/** Finds `test="user.admin"` and `test="${n} > 2"`. Other languages than the default have another syntax for a test. */
function* testsThatAreText(app: CheckedApp): Generator<Warning> {
  const elements = app.templates.filter(({ language }) => language.isDefault).flatMap((template) => template.elements);
  for (const { attributes, written, at } of elementsWithTag(elements, ifTag, when)) {
    const test = attributes.get('test');
    if (!test || !isTextThatIsNeverTrue(test, app)) continue;
    const text = knownText(test);
    const hint =
      text === undefined
        ? 'Put the whole condition in one ${…}, with nothing around it, not even a space.'
        : `Write test="\${${text.trim() || '…'}}".`;
    yield { code: 'TEXT_AS_CONDITION', reason: `The test of <${written}> is text, and so is never true`, hint, ...at };
  }
}

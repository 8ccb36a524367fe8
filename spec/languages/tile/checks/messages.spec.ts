import { expect } from 'chai';
import { findingsOf } from '../../../support/warnings.js';

const ABC = { a: 'A', b: 'B', c: 'C' };
const USES_ABC = "${t('a')}${t('b')}${t('c')}";

/** `bundles` has the messages of each JSON file, or its text, by the file's name. */
async function check(source, bundles, options = {}) {
  const textOf = (messages) => (typeof messages === 'string' ? messages : JSON.stringify(messages));
  const files = Object.fromEntries(Object.entries(bundles).map(([name, all]) => [`/${name}.json`, textOf(all)]));
  const findings = await findingsOf(source, { template: '/own.tile', files, options });
  return findings.map(({ severity, code, file, reason, hint }) => `${severity} ${code} ${file} ${reason}. ${hint}`);
}

describe('check, for the messages of .tile templates', () => {
  const manyKeys = Array.from({ length: 12 }, (_, index) => `k${index}`);
  for (const [name, source, bundles, expected, options] of [
    ['a key that no bundle has', "${t('titel')}", { messages: { title: 'T' } }, /NOT_FOUND \/own.tile .*"title"/],
    ['a key inside an expression', "${t('z') + ':'}", { messages: ABC }, /NOT_FOUND .*"z"/],
    ['basenames without files', "${t('a')}", {}, /NOT_FOUND .*bundle site/, { messages: { basenames: ['site'] } }],
    [
      'what a language lacks, and not again for its region',
      USES_ABC,
      { messages: ABC, messages_fr: { a: 'A' }, messages_fr_CA: {} },
      /UNTRANSLATED \/messages_fr.json The locale fr lacks the messages "b", "c"\./,
    ],
    [
      'what a regional translation lacks',
      USES_ABC,
      { messages: ABC, messages_pt_BR: { a: 'A', b: 'B' } },
      /UNTRANSLATED .*pt-BR lacks the message "c"/,
    ],
    [
      'what the default file lacks',
      "${t('a')}",
      { messages: {}, messages_fr: ABC },
      /UNTRANSLATED \/messages.json The default locale lacks/,
    ],
    [
      'many keys at once',
      manyKeys.map((key) => `\${t('${key}')}`).join(''),
      { messages: Object.fromEntries(manyKeys.map((key) => [key, key])), messages_fr: {} },
      /"k9" and 2 more/,
    ],
    [
      'a message that does not parse',
      "${t('a')}",
      { messages: ABC, messages_fr: { a: '{n' } },
      /MESSAGE_INVALID \/messages_fr.json .*closing brace/,
    ],
    ['a quoted value', "${t('a')}", { messages: { a: "l'{name}" } }, /FORMAT_DOUBTFUL \/messages.json .*apostrophe/],
    ['a broken file, and nothing else', USES_ABC, { messages: '{ "a": ' }, /FILE_UNREADABLE \/messages.json/],
  ]) {
    it(`warns of ${name}`, async () => {
      const findings = await check(source, bundles, options);
      expect(findings).to.have.length(1);
      expect(findings[0])
        .to.match(/^warning /)
        .and.match(expected);
    });
  }

  for (const [name, source, bundles, options] of [
    ['a region that inherits', USES_ABC, { messages: ABC, messages_fr: ABC, messages_fr_CA: { a: 'A' } }],
    ['a region that adjusts the default file', USES_ABC, { messages: ABC, messages_en_GB: { a: 'A' } }],
    ['an app with no bundle', USES_ABC, {}],
    ['messages.translate', USES_ABC, { messages: {} }, { messages: { translate: () => 'T' } }],
    ['a global t', USES_ABC, { messages: {} }, { globals: { t: () => 'T' } }],
    ['a t of the option functions', USES_ABC, { messages: {} }, { functions: { t: () => 'T' } }],
    ['a computed key', "${t('a.' + name)}", { messages: {} }],
    ['messages that are not used', "${t('a')}", { messages: { a: 'A', b: '{n' }, messages_fr: { a: 'A' } }],
    ['apostrophes that are meant', "${t('a')}", { messages: { a: "l''{name}, l'eau, '{name}'" } }],
    ['keys of two bundles', "${t('a')}${t('z')}", { x: ABC, y: { z: 'Z' } }, { messages: { basenames: ['x', 'y'] } }],
  ]) {
    it(`is silent about ${name}`, async () => expect(await check(source, bundles, options)).to.eql([]));
  }
});

import fc from 'fast-check';

const one = (...values) => fc.constantFrom(...values);
const some = (fields) => fc.record(fields, { requiredKeys: [] });
const few = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });

const awkward = one(
  ...'<>&"\' \t\n\r\\/,é😀\u00a0\u2028\ufeff\x01\x85',
  ']]>',
  '&amp;',
  '&#65;',
  '<!--',
  '${a}',
  '{1}',
);
const text = fc.string({ unit: fc.oneof(awkward, one('a', '007')), maxLength: 4 });
const name = fc.oneof(one('a', 'b', '1', '__proto__', 'constructor', 'value', 'link'), text);
const byName = (arbitrary) => few(fc.tuple(name, arbitrary)).map(Object.fromEntries);
const plain = fc.oneof(text, one(0, -1.5, 1e20, 1e21, true, false, null));
// XML trims an element's text of control characters too.
const description = text.map((each) => each.replaceAll('\x01', ''));
const role = fc.oneof(text, few(text));
const duration = one(1, 0.5, 1500, '250ms', '1.5 s', '5m', '2h', '1d');
const policy = { fallback: text, timeout: duration, cache: duration, cacheKey: text };
const asset = fc
  .tuple(some({ slot: text }), one('script', 'module', 'style', 'markup'), text)
  .map(([rest, kind, value]) => ({ ...rest, [kind]: value }));

function attribute(depth, settings, listSettings) {
  const value = fc.oneof(plain, few(plain), byName(text), byName(few(plain)));
  const single = { value, expression: text, type: text, role, ...policy, ...settings };
  if (depth === 0) return fc.oneof(plain, some(single));
  const items = few(attribute(depth - 1));
  return fc.oneof(
    plain,
    items,
    some(single),
    some({ ...single, definition: definition(depth - 1, { name }) }),
    fc.record({ items, role, ...settings, ...listSettings }, { requiredKeys: ['items'] }),
  );
}

function definition(depth, more = {}) {
  const inherit = { inherit: fc.boolean() };
  return some({
    ...{ extends: text, template: text, templateExpression: text, templateType: text, preparer: text },
    ...{ contentType: text, description, role, assets: few(asset), ...policy, ...more },
    attributes: byName(attribute(depth, { cascade: fc.boolean() }, inherit)),
    cascaded: byName(attribute(0)),
  }).filter(({ attributes = {}, cascaded = {} }) =>
    Object.entries(attributes).every(([key, member]) => !(member?.cascade && Object.hasOwn(cascaded, key))),
  );
}

/** The content of a valid JSON definitions file. */
export const validFile = few(fc.tuple(name.filter(Boolean), definition(2))).map((entries) => ({
  definitions: Object.fromEntries(entries),
}));

const TOKENS = [
  ...[
    '<',
    '>',
    '</',
    '/>',
    '<!',
    '<?',
    '?>',
    '-->',
    '<![CDATA[',
    '<a:b ',
    '=',
    '=""',
    '&',
    ';',
    '&e;',
    '&m;',
    '&#x',
    '%',
  ],
  ...['<!DOCTYPE t [', '<!ENTITY e "&#38;', '<!ENTITY m "<put ', '">', ']>', '<put name="x">', '</put>', ' json="'],
  ...['{', '}', '[', ']', ':', '//', '/*', '\\u', '-', '1e', 'null', '"items":', '"definition":', '\0', '\ud800'],
];

/** The texts of `texts` with a few pieces cut, moved or put in. */
export function damaged(texts) {
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.oneof(one('', ...TOKENS), awkward, fc.nat()));
  const apply = (whole, [place, cut, piece]) => {
    const [at, from] = [place, piece].map((offset) => offset % (whole.length + 1));
    return (
      whole.slice(0, at) + (typeof piece === 'string' ? piece : whole.slice(from, from + 30)) + whole.slice(at + cut)
    );
  };
  return fc
    .tuple(texts, fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([whole, all]) => all.reduce(apply, whole));
}

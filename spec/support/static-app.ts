import fc from 'fast-check';

// Random apps with no conditions, roles, data or preparers, so that all that a page does can be known without
// rendering it. Some files and definitions are missing, and some tiles insert each other for ever.

const one = (...values) => fc.constantFrom(...values);
const often = (usual, rare, weight) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const perhaps = (arbitrary, weight = 3) => often(one(undefined), arbitrary, weight);
const several = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength }).map((parts) => parts.join(''));
const written = (attributes) =>
  Object.entries(attributes)
    .flatMap(([name, value]) => (value === undefined ? [] : ` ${name}="${value}"`))
    .join('');
const tag = (name, attributes, body = one('')) =>
  fc.tuple(fc.record(attributes), body).map(([values, inner]) => `<${name}${written(values)}>${inner}</${name}>`);

const attributeName = one('a', 'b');
const path = often(one('/t0.html', '/t1.html', '/t2.html', '/leaf.html', '/leaf.html'), one('/none.html'), 25);
const name = often(one('d1', 'd2', 'part', 'p/leaf', 'p/t1', '/v/one.html'), one('p/none', '/v/none.html'), 10);

/** A value with its type. */
const typed = fc.oneof(
  { weight: 3, arbitrary: fc.record({ value: one('text') }) },
  { weight: 4, arbitrary: fc.record({ value: path, type: perhaps(one('template', 'string')) }) },
  { weight: 4, arbitrary: fc.record({ value: name, type: perhaps(one('definition', 'string')) }) },
);
const broken = one({ value: 'none', type: 'definition' }, { value: 'x', type: 'odd' }, { value: '/../x.html' });
const typedOrBroken = often(typed, broken, 40);

/** Nothing ever inserts the page `shop`, but its name is the text of `active`, of `title` and of an item in `menu`. */
const NAMES_OF_SHOP = { active: 'shop', title: 'shop', menu: ['shop', 'text'] };
const PRINTS_NAMES =
  '<tiles:getAsString name="active" ignore="true"/><tiles:importAttribute name="menu" ignore="true"/>' +
  '<c:forEach var="item" items="${menu}">${item}</c:forEach>';

function templateText({ hasValuesInTags, hasFallbacks }) {
  const fallback = hasFallbacks ? perhaps(fc.oneof(one('sorry'), path, name)) : one(undefined);
  const byName = { name: attributeName, ignore: often(one(true), one(undefined), 2) };
  const reading = [
    { weight: 6, arbitrary: tag('tiles:insertAttribute', { ...byName, fallback }) },
    { weight: 1, arbitrary: tag('tiles:getAsString', { ...byName, fallback }) },
    { weight: 1, arbitrary: tag('tiles:importAttribute', byName) },
  ];
  if (!hasValuesInTags) return several(fc.oneof(...reading), 3);

  const put = fc
    .tuple(attributeName, typedOrBroken, fc.boolean())
    .map(([key, value, cascade]) => `<tiles:putAttribute${written({ name: key, ...value, cascade })}/>`);
  const puts = several(put, 2);
  const value = fc.oneof(one('text'), path, name);
  const giving = [
    put,
    tag('tiles:insertAttribute', { name: attributeName, defaultValue: value }, puts),
    tag('tiles:insertAttribute', { value }, puts),
    tag('tiles:insertTemplate', { template: often(path, one('leaf.html', '/leaf.html?q=1', ''), 3), fallback }, puts),
    tag('tiles:insertDefinition', { name, template: perhaps(often(path, one(''), 3)), fallback }, puts),
    tag('jsp:include', { page: path }),
  ];
  return several(fc.oneof(...reading, ...giving.map((arbitrary) => ({ weight: 1, arbitrary }))), 3);
}

function definition(features, parent, value = typedOrBroken, depth = 1) {
  const fallback = features.hasFallbacks ? perhaps(fc.oneof(one('sorry'), path, name)) : one(undefined);
  const nested = () => fc.record({ definition: definition(features, 'd2', value, 0) });
  const attribute = fc
    .tuple(depth > 0 ? often(value, nested(), 6) : value, often(one(false), one(true), 3), fallback)
    .map(([content, cascade, ownFallback]) => ({ ...content, cascade, fallback: ownFallback }));
  const content = fc.oneof(
    { weight: 16, arbitrary: fc.record({ template: path }) },
    { weight: 2, arbitrary: one({}) },
    { weight: 1, arbitrary: fc.record({ template: name, templateType: one('definition') }) },
  );
  const settings = fc.record({
    extends: perhaps(one(parent), 1),
    fallback,
    attributes: fc.record({ a: attribute, b: attribute }, { requiredKeys: [] }),
  });
  return fc.tuple(content, settings).map((parts) => Object.assign({}, ...parts));
}

function appWith(features) {
  const text = templateText(features).map((body) => PRINTS_NAMES + body);
  const withCapture = often(typedOrBroken, one({ value: '/{1}.html' }, { value: 'is {1}' }), 2);
  const naming = (arbitrary) =>
    arbitrary.map((each) => ({ ...each, attributes: { ...each.attributes, ...NAMES_OF_SHOP } }));
  return fc.record({
    features: fc.constant(features),
    files: fc.record({
      '/leaf.html': one('L'),
      '/shop.html': one('S'),
      '/v/one.html': one('V'),
      '/inserts-a.html': one('<tiles:insertAttribute name="a"/>'),
      ...Object.fromEntries(['/t0.html', '/t1.html', '/t2.html'].map((file) => [file, text])),
    }),
    definitions: fc.record({
      d0: naming(definition(features, 'd1')),
      d1: definition(features, 'd2'),
      d2: definition(features, undefined, typedOrBroken, 0),
      other: naming(definition(features, 'p/leaf')),
      part: definition(features, undefined),
      shop: one({ template: '/shop.html' }),
      'p/*': definition(features, 'd2', withCapture),
      // It matches the path of its own file, which is not always there.
      '/v/*': one({ template: '/inserts-a.html', attributes: { a: '/v/{1}' } }),
    }),
  });
}

/** The names to render. */
export const STATIC_NAMES = ['d0', 'd1', 'other', 'part', 'shop', 'p/leaf', 'p/t0', '/v/one.html', '/v/none.html'];

export const staticApp = fc.oneof(
  ...[false, true].flatMap((hasValuesInTags) =>
    [false, true].map((hasFallbacks) => ({
      arbitrary: appWith({ hasValuesInTags, hasFallbacks }),
      weight: hasFallbacks ? 1 : 2,
    })),
  ),
);

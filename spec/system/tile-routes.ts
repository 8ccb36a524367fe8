// The ways in which the value `v` reaches a place from /page.tile. Each route is the files of an application.

import { app } from '../support/app.js';

const setup = (names) => `<script t:setup>const { ${names} } = props</script>`;

/** A .tile template needs no backslash before the `${` of a script's template literal. */
const inTile = (place, standIn) => place.replace('\\${', '${').replaceAll('§', () => standIn);

const route = (page, component = '', more = {}) => ({
  '/page.tile': page,
  '/components/place.tile': component,
  ...more,
});

const CALLS = {
  prop: ['<x-place a="${v}"/>', '<x-place t:attrs="{ a: v }"/>', '<x-place a="${v}${null}"/>'],
  cached: ['<x-place a="${v}" t:cache="1m" t:cache-key="v"/>'],
  body: ['<x-place>${v}</x-place>', '<x-place><x-value/></x-place>'],
  named: ['<x-place><t:group t:slot="a">${v}</t:group></x-place>'],
};

const VALUE = { '/components/value.tile': '${v}' };
const CACHED_VALUE = '<x-place><x-value t:cache="1m" t:cache-key="v"/></x-place>';

/** With `compat`, a JSP template has no contexts, so what a .tile template gives it is escaped as for text. */
const NEEDS_NO_CONTEXT = /^<(?:p>|title>|textarea>|p id=t title=["'])/;

/** The name and the attributes of a place that is one start tag. */
const ONE_TAG = /^<(p|a|iframe) (.*?)>(?:<\/iframe>)?$/;

/** `place` has § for the value. */
export function tileRoutesTo(place) {
  const [, element, attributes] = ONE_TAG.exec(place) ?? [];
  const toA = [...CALLS.prop, ...CALLS.cached, ...CALLS.named];
  const toBody = [...CALLS.body, CACHED_VALUE];
  const into = (calls, component) => calls.map((call) => route(call, component, VALUE));
  const routes = [...throughLayout(place, 'a', toA), ...throughLayout(place, 'body', toBody)];

  // In a template literal, `${…}` is the browser's.
  if (!place.includes('`')) {
    routes.push(route(inTile(place, '${v}')));
    routes.push(...into(toA, setup('a') + inTile(place, '${a}')));
    routes.push(...into(toBody, setup('body') + inTile(place, '${body}')));
  }
  // A tag cannot stand in another.
  if (!element && !/<\w+ [^>]*§/.test(place)) {
    routes.push(...into(toA, inTile(place, '<t:slot name="a"/>')));
    routes.push(...into(toBody, inTile(place, '<t:slot/>')));
  }
  if (element) routes.push(...throughRest(element, inTile(attributes, '${v}')));
  return routes;
}

/** The routes by which `v` is all of an attribute of `<element id=t>`. */
export function wholeValueRoutes(element, name) {
  const written = `id=t ${name}="\${v}"`;
  const object = `{ id: 't', '${name}': v }`;
  return [
    route(`<${element} ${written}>`),
    route(`<${element} id=t ${name}=\${v}>`),
    route('<x-place a="${v}"/>', `${setup('a')}<${element} id=t ${name}="\${a}">`),
    route(`<${element} ${name}="" t:attrs="${object}"/>`),
    ...throughRest(element, written),
    ...throughRest(element, `t:attrs="${object}"`),
  ];
}

/** The routes by which the object `v` gives attributes to `<element id=t>`. */
export function objectRoutes(element) {
  return [route(`<${element} id=t t:attrs="v"></${element}>`), ...throughRest(element, 'id=t t:attrs="v"')];
}

/** Each document that a route gives, with its value: with and without `compat` and the inliner, and again when cached. */
export async function renderTile(files, values) {
  const documents = [];
  for (const options of [{}, { compat: true }, { inline: false }]) {
    const layout = files['/layout.jsp'];
    if (options.compat && layout && !NEEDS_NO_CONTEXT.test(layout)) continue;
    const tiles = app(files, undefined, { onError() {}, ...options });
    for (const v of [...values, ...values]) documents.push([await tiles.renderTemplate('/page.tile', { v }), v]);
  }
  return documents;
}

function throughRest(element, attributes) {
  const component = `${setup('...rest')}<${element} t:attrs="rest"></${element}>`;
  const outer = { '/components/outer.tile': `${setup('...rest')}<x-place t:attrs="rest"/>` };
  return [route(`<x-place ${attributes} />`, component), route(`<x-outer ${attributes} />`, component, outer)];
}

function throughLayout(place, name, calls) {
  const layout = {
    '/layout.jsp': place.replaceAll('§', `<tiles:insertAttribute name="${name}"/>`),
    '/tiles.json': JSON.stringify({ definitions: { place: { template: '/layout.jsp' } } }),
  };
  return calls.map((call) => ({ '/page.tile': call, ...layout, ...VALUE }));
}

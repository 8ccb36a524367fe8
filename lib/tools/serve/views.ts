import { environmentOf } from '../../engine/container/container.js';
import type { Container } from '../../engine/container/types.js';
import { HTML } from '../../engine/escape/contexts/output-context.js';
import { writerFor } from '../../engine/escape/writers/writer.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import { locate } from '../../engine/model/errors.js';
import { html } from '../../engine/model/html.js';
import { mixed, raw, type Markup } from '../../engine/model/markup.js';
import { excerpt, type Sources } from '../excerpt.js';
import { pageNames } from '../pages.js';

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --accent: light-dark(#0b5cad, #7db8f5); font: 14px/1.5 system-ui, sans-serif; }
* { box-sizing: border-box; }
body { margin: 0; }
.shell { display: grid; grid-template: auto 1fr / minmax(9rem, 16rem) 1fr; height: 100vh; }
nav { grid-row: span 2; overflow: auto; padding: .75rem; border-right: 1px solid var(--line); background: #8881; }
nav h1 { margin: 0 .5rem; font-size: 1.1rem; }
nav h2 { margin: 1rem .5rem .25rem; font-size: .75rem; letter-spacing: .05em; text-transform: uppercase; opacity: .7; }
nav a { display: block; padding: .2rem .5rem; border-radius: .3rem; color: inherit; text-decoration: none; overflow-wrap: anywhere; }
nav a:hover { background: #8883; }
nav a[aria-current] { background: var(--accent); color: Canvas; }
form { display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; padding: .6rem 1rem; border-bottom: 1px solid var(--line); }
input, button { font: inherit; }
input:not([type]) { padding: .15rem .4rem; }
form a { margin-left: auto; color: var(--accent); }
iframe { width: 100%; height: 100%; border: 0; background: white; color-scheme: light; }
.error { max-width: 60rem; margin: 2rem auto; padding: 0 1.5rem; }
.error h1 { font-size: 1.3rem; overflow-wrap: anywhere; }
.error b { color: light-dark(#b3261e, #ff8a80); }
.error pre { overflow: auto; padding: 1rem; border-radius: .4rem; background: #8882; }`;

function documentOf(title: string, kind: string, body: Markup): string {
  return writerFor(HTML)(html`<!doctype html><html lang="en"><meta charset="utf-8"><title>${title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
${raw(`<style>${STYLE}</style>`)}<body class="${kind}">${body}</body></html>`);
}

export function errorView(failure: unknown, sources: Sources): string {
  const error = locate(failure, undefined);
  const { code, reason, file, line, column, chain, hint } = error;
  const lines = excerpt(error, sources);
  return documentOf(
    code,
    'error',
    html`<b>${code}</b><h1>${reason}</h1>
<p><code>${[file, line, column].filter(Boolean).join(':')}</code></p>
${lines.length > 0 ? html`<pre>${lines.join('\n')}</pre>` : ''}<p>${hint ?? ''}</p>
${chain.length > 1 ? html`<p>In ${chain.slice(-20).join(' › ')}</p>` : ''}`,
  );
}

/** The index of definitions and the switches, around a frame. The query is the whole state. */
export function shellView(tiles: Container, query: URLSearchParams): string {
  const locale = query.get('_locale') ?? '';
  const definitions = tiles.list({ locale });
  const pages = new Set(pageNames(tiles, locale));
  const current = query.get('_show') ?? [...pages][0] ?? definitions[0]?.name ?? '';
  const withQuery = (key: string, name: string): string => {
    const others = [...query].filter(([each]) => each !== '_show');
    return `/?${new URLSearchParams([[key, name], ...others])}`;
  };
  const section = (title: string, names: readonly string[]): Markup => {
    const link = (name: string): Markup =>
      html`<a href="${withQuery('_show', name)}" ${raw(name === current ? 'aria-current="page"' : '')}>${name}</a>`;
    return names.length > 0 ? html`<h2>${title}</h2>${mixed(...names.map(link))}` : html``;
  };
  const box = (name: string, value: string, label: string): Markup =>
    html`<label><input type="checkbox" name="${name}" value="${value}" ${raw(query.getAll(name).includes(value) ? 'checked' : '')}> ${label}</label>`;
  const roles = new Set([...rolesOf(tiles, locale), ...query.getAll('_role').filter(Boolean)]);
  const namesWhere = (pattern: boolean): string[] =>
    definitions.filter((each) => each.pattern === pattern && !pages.has(each.name)).map(({ name }) => name);

  return documentOf(
    `${current} · Tilework`,
    'shell',
    html`<nav><h1>Tilework</h1>
${section('Pages', [...pages])}${section('Patterns', namesWhere(true))}${section('Layouts and parts', namesWhere(false))}</nav>
<form><label>Name <input name="_show" value="${current}" size="24"></label>
<label>Locale <input name="_locale" value="${locale}" size="7" list="locales" placeholder="default"></label>
<datalist id="locales">${mixed(...tiles.locales.map((each) => html`<option value="${each}">`))}</datalist>
${mixed(...[...roles].map((role) => box('_role', role, role)))}
<input name="_role" size="9" placeholder="add a role" aria-label="Add a role">
${box('_outline', 'on', 'Outline tiles')}<button>Show</button>
<a href="${withQuery('_page', current)}" target="_blank">Open alone</a></form>
<iframe title="The page" src="${withQuery('_page', current)}"></iframe>`,
  );
}

function rolesOf(tiles: Container, locale: string): string[] {
  const ofAttribute = ({ roles = [], items = [], definition }: Attribute): string[] => [
    ...roles,
    ...items.flatMap(ofAttribute),
    ...(definition ? ofDefinition(definition) : []),
  ];
  const ofDefinition = ({ roles = [], attributes, cascaded }: Definition): string[] => [
    ...roles,
    ...[...attributes.values(), ...cascaded.values()].flatMap(ofAttribute),
  ];
  return [...environmentOf(tiles).catalogue.forLocale(locale).declared.values()].flatMap(ofDefinition).sort();
}

// The preview's own page.

import type { Container } from '../../engine/container/types.js';
import { HTML } from '../../engine/escape/contexts/output-context.js';
import { writerFor } from '../../engine/escape/writers/writer.js';
import { html } from '../../engine/model/html.js';
import { mixed, raw, type Markup } from '../../engine/model/markup.js';
import { pageNames, roleNames } from '../graph/container.js';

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
iframe { width: 100%; height: 100%; border: 0; background: white; color-scheme: light; }`;

function documentOf(title: string, body: Markup): string {
  return writerFor(HTML)(html`<!doctype html><html lang="en"><meta charset="utf-8"><title>${title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
${raw(`<style>${STYLE}</style>`)}<body class="shell">${body}</body></html>`);
}

/** The index of definitions and the switches, around an iframe with the page. All its state is in the query. */
export function shellView(tiles: Container, query: URLSearchParams): string {
  const locale = query.get('_locale') ?? '';
  const definitions = tiles.list({ locale });
  const pages = new Set(pageNames(tiles, locale));
  const current = query.get('_show') ?? [...pages][0] ?? definitions[0]?.name ?? '';
  const urlWith = (key: string, name: string): string => {
    const others = [...query].filter(([each]) => each !== '_show');
    return `/?${new URLSearchParams([[key, name], ...others])}`;
  };
  const section = (title: string, names: readonly string[]): Markup => {
    const link = (name: string): Markup =>
      html`<a href="${urlWith('_show', name)}" ${raw(name === current ? 'aria-current="page"' : '')}>${name}</a>`;
    return names.length > 0 ? html`<h2>${title}</h2>${mixed(...names.map(link))}` : html``;
  };
  const checkbox = (name: string, value: string, label: string): Markup =>
    html`<label><input type="checkbox" name="${name}" value="${value}" ${raw(query.getAll(name).includes(value) ? 'checked' : '')}> ${label}</label>`;
  const roles = new Set([...roleNames(tiles, locale), ...query.getAll('_role').filter(Boolean)]);
  const patterns = definitions.filter(({ pattern }) => pattern).map(({ name }) => name);
  const parts = definitions.filter(({ name, pattern }) => !pattern && !pages.has(name)).map(({ name }) => name);

  return documentOf(
    `${current} · Tilework`,
    html`<nav><h1>Tilework</h1>
${section('Pages', [...pages])}${section('Patterns', patterns)}${section('Layouts and parts', parts)}</nav>
<form><label>Name <input name="_show" value="${current}" size="24"></label>
<label>Locale <input name="_locale" value="${locale}" size="7" list="locales" placeholder="default"></label>
<datalist id="locales">${mixed(...tiles.locales.map((each) => html`<option value="${each}">`))}</datalist>
${mixed(...[...roles].map((role) => checkbox('_role', role, role)))}
<input name="_role" size="9" placeholder="add a role" aria-label="Add a role">
${checkbox('_outline', 'on', 'Outline tiles')}<button>Show</button>
<a href="${urlWith('_page', current)}" target="_blank">Open alone</a></form>
<iframe title="The page" src="${urlWith('_page', current)}"></iframe>`,
  );
}

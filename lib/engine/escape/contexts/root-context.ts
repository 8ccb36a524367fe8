import { HTML, PLAIN, XML, type OutputContext } from './output-context.js';

/**
 * What the file extensions of template languages say of a template's output. Plugins supply this, by extension in
 * lower case. `inner` means that the extension before this one decides, so that `mail.txt.EXTENSION` is plain text.
 */
export type OutputFormats = Readonly<Record<string, 'xml' | 'inner'>>;

const TEXT_EXTENSION = /^\.(?:txt|text)$/;
const XML_EXTENSION = /^\.(?:xml|rss|atom|rdf|xsl|xslt|xsd|wsdl|kml|gpx|opml)$/;

/** The output context in which a template starts. An extension that is not known means HTML, which escapes most. */
export function rootContextOf(path: string, formats: OutputFormats): OutputContext {
  const name = path.toLowerCase();
  let extension = lastExtension(name);
  if (formats[extension] === 'inner') extension = lastExtension(name.slice(0, -extension.length));
  if (TEXT_EXTENSION.test(extension)) return PLAIN;
  return XML_EXTENSION.test(extension) || formats[extension] === 'xml' ? XML : HTML;
}

function lastExtension(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot < 0 ? '' : name.slice(dot);
}

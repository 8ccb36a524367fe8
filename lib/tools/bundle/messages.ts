import { stemOf, variantsOf } from '../../engine/definitions/file-locale.js';
import { isBundleFormat } from '../../engine/features/messages/read.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import { BASENAMES } from '../../taglibs/struts/bean.js';

/** Other JSON and properties files may hold secrets, so a file must be named as a bundle or be translated. */
export function messageFiles(files: TemplateFiles, basenames: readonly string[]): [string, string | Uint8Array][] {
  const paths = [...files.list()].filter((path) => isBundleFormat(path) && !files.isDefinitions(path));
  const endings = [...BASENAMES, ...basenames]
    .map((name) => name.trim().replace(/^classpath\*?:\/?|^\//, ''))
    .flatMap((name) => [`/${name}`, `/${name.replaceAll('.', '/')}`]);
  const translated = new Set(paths.flatMap((path) => variantsOf(path).map(({ stem }) => stem)));
  const isBundle = (stem: string): boolean => translated.has(stem) || endings.some((end) => stem.endsWith(end));
  return paths
    .filter((path) => [stemOf(path), ...variantsOf(path).map(({ stem }) => stem)].some(isBundle))
    .map((path) => [path, asText(files.content(path)!)]);
}

/** Text takes a quarter of the room of a list of bytes. Other encodings are for the reader of bundles to tell. */
function asText(content: string | Uint8Array): string | Uint8Array {
  if (typeof content === 'string') return content;
  const text = new TextDecoder().decode(content);
  return /[\0\ufffd]/.test(text) ? content : text;
}

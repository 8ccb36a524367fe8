import { quoted, TileworkError, toText, type CompiledTag } from '../../engine/plugin.js';
import { includePath, includeWithParams } from '../../java/tags/include.js';
import { setOrWrite } from '../../java/tags/result.js';

/** Begins with a scheme or a host. */
const REMOTE_URL = /^\s*([a-z][a-z\d+.-]*:|\/\/)/i;

export const importTag: CompiledTag = {
  required: ['url'],
  optional: ['var', 'scope', 'charEncoding', 'context', 'varReader'],
  compile(tag, code) {
    if (tag.has('context')) tag.fail('cannot import from another "context"');
    if (tag.has('varReader')) tag.fail('cannot have a "varReader"', 'Use var.');
    const url = includePath(tag, code, 'url');
    // A path that is known to be local is left as it is, so that its template can be inlined.
    const template = url.kind === 'constant' && isLocal(toText(url.value)) ? url : code.call(localPath, url);
    const { before, include } = includeWithParams(tag, code, template);
    if (!tag.has('var')) return [...before, include];
    const text = code.temporary();
    return [...before, ...code.capture(text, [include], false), ...setOrWrite(tag, code, code.variable(text))];
  },
};

function isLocal(url: string): boolean {
  return url !== '' && !REMOTE_URL.test(url);
}

export function localPath(value: unknown): string {
  const url = toText(value);
  if (isLocal(url)) return url;
  if (url === '') throw new TileworkError('TAG_INVALID', '<c:import> has an empty "url"');
  throw new TileworkError('UNSUPPORTED', `<c:import> takes only a local path, and not the URL ${quoted(url)}`, {
    hint: "Fetch it in a preparer's load.",
  });
}

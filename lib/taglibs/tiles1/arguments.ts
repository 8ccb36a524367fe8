// The attributes that several tags of Tiles 1 share.

import { toText, type Code, type CodeBuilder, type TagUse, type Value } from '../../engine/plugin.js';
import { beanNamed, beanProperty } from '../../java/tags/beans.js';

export const BEAN_ARGUMENTS = ['beanName', 'beanProperty', 'beanScope'];

/** The values of `beanScope` that mean the tile's attributes. */
const TILE_SCOPES = ['tile', 'component', 'template'];

/** What a tag's `beanName`, `beanProperty` and `beanScope` select. `before` must run before the value is read. */
export function selectedBean(tag: TagUse, code: CodeBuilder): { before: Code[]; value: Value } | undefined {
  const name = tag.data('beanName');
  if (!name) return undefined;
  const scope = tag.literal('beanScope');
  const ignore = tag.flag('ignore');
  const readFrom = (bean: Value): Value => code.call(beanProperty, bean, name, tag.data('beanProperty'), ignore);
  if (!TILE_SCOPES.includes(scope ?? '')) return { before: [], value: readFrom(beanNamed(code, name, scope)) };
  const imported = code.temporary();
  return {
    before: [code.set(imported, code.constant(undefined)), code.import(name, imported, ignore)],
    value: readFrom(code.variable(imported)),
  };
}

/** The renderer that a `type` of Tiles 1, or else `direct`, stands for. */
export function rendererOf(type: unknown, direct: unknown): string | undefined {
  switch (toText(type).toLowerCase()) {
    case '':
      if (direct == null) return undefined;
      return toText(direct).toLowerCase() === 'true' ? 'string' : 'template';
    case 'page':
    case 'template':
      return 'template';
    case 'instance':
    case 'definition':
      return 'definition';
    case 'object':
    case 'string':
      return 'string';
    default:
      return toText(type);
  }
}

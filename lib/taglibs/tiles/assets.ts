import { addAsset, openSlot, type CompiledTag } from '../../engine/plugin.js';
import { valueOrBody } from '../../java/tags/value-or-body.js';

const ASSET_KINDS = ['script', 'module', 'style', 'markup'];

export const asset: CompiledTag = {
  optional: ['slot', ...ASSET_KINDS],
  compile(tag, code) {
    const given = ASSET_KINDS.filter((kind) => tag.has(kind));
    if (given.length + Number(tag.hasBody) !== 1) tag.fail(`needs exactly one of ${ASSET_KINDS.join(', ')} and a body`);
    const [kind = 'markup'] = given;
    const { before, value } = valueOrBody(tag, code, kind);
    const slot = tag.data('slot') ?? code.constant('head');
    return [
      ...before,
      code.run(code.call(addAsset, code.context, slot, code.constant(kind), value, code.constant(tag.at))),
    ];
  },
};

export const slot: CompiledTag = {
  optional: ['name', 'wait'],
  empty: true,
  compile: (tag, code) =>
    code.write(code.call(openSlot, code.context, tag.data('name') ?? code.constant('head'), tag.flag('wait'))),
};

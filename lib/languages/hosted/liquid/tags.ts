// Tiles' operations as Liquid's tags.

import { toText } from '../../../engine/plugin.js';
import type { NamedValues } from '../engine.js';
import type { Host } from '../host.js';
import { callWithKeywords, invalidCall, type Operation } from '../operations.js';
import { fileRunOf } from './context.js';
import type { Coroutine, Liquid, LiquidContext, OutputTemplate, Token } from './types.js';

/** `"name", key: value`. A value is a variable or a literal, as in the tag `render`. */
const ARGUMENT = /[\s,]*(?:([\w-]+)\s*:\s*)?((?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^\s,"'|:])+)[\s,]*/gy;

export function tagOf(operation: Operation, liquid: Liquid, host: Host): object {
  const { outputDelimiterLeft: open, outputDelimiterRight: close } = liquid.options;
  return class {
    readonly #arguments: (readonly [string, OutputTemplate])[];

    constructor(readonly token: Token) {
      const found = [...token.args.matchAll(ARGUMENT)];
      if (found.map(([all]) => all).join('') !== token.args || found.slice(1).some(([, name]) => !name))
        throw invalidCall(operation, `cannot read "${token.args}"`, `Write ${operation} "name", option: value.`);
      this.#arguments = found.map(([, name = '', value]) => {
        const [output] = liquid.parse(`${open} ${value} | raw ${close}`) as [OutputTemplate];
        // `raw` was there only to keep Liquid from adding its escaping.
        output.value.filters.length = 0;
        return [name, output];
      });
    }

    *render(context: LiquidContext): Coroutine<string | void> {
      const values: NamedValues = Object.create(null);
      for (const [name, output] of this.#arguments) values[name] = yield output.value.value(context, false);
      const { '': subject, ...keywords } = values;
      const call = (options: NamedValues): unknown =>
        host.runIn(fileRunOf(context), () => callWithKeywords(host, operation, subject, options));
      if (operation !== 'importAttribute') return String(call(keywords));
      const { toName = subject ?? keywords.name, ...rest } = keywords;
      context.bottom()[toText(toName)] = call(rest);
    }
  };
}

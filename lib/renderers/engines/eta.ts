import { TileworkError } from '../../core/errors.js';
import { isErrorObject } from '../../core/realms.js';
import { numberOf, type Language, type Variables } from './language.js';
import { functionsOf } from './operations.js';
import { htmlOf } from './values.js';

type Compiled = (this: Eta, variables: Variables, options: object) => string;

interface Eta {
  config: { functionHeader: string; escapeFunction(value: unknown): string };
  compile(source: string, options: object): Compiled;
  render(name: string | Compiled, variables: Variables, options: object): string;
}

export const eta: Language<Eta | { Eta: new () => Eta }> = {
  title: 'Eta',
  package: 'eta',
  extensions: ['.eta'],
  reserved: ['cache', 'views'],
  accepts: (given) => typeof (given.Eta ?? given.compileToString) === 'function',
  start(given, options, host) {
    const base = 'Eta' in given ? new given.Eta() : given;
    const config = { ...base.config, ...options };
    const functions = functionsOf(host);
    const lines = new WeakMap<object, number>();
    /** What an include or a layout inherits, such as the blocks. */
    let inherited: object = {};

    // Compiled code calls these on `this`, so the application's instance is left as it is.
    const own: Eta = Object.assign(Object.create(base), {
      functions,
      config: {
        ...config,
        debug: true,
        functionHeader: `var { ${Object.keys(functions).join(', ')} } = this.functions;\n${config.functionHeader}`,
        escapeFunction: (value: unknown) => htmlOf(host.tile, value) ?? config.escapeFunction(value),
      },
      render(name: string | Compiled, variables: Variables, from: object): string {
        if (typeof name !== 'string' || name.startsWith('@')) return base.render.call(own, name, variables, from);
        const path = host.find(name);
        host.template(path);
        inherited = from;
        return host.run(path, variables);
      },
      renderAsync() {
        throw new TileworkError('UNSUPPORTED', 'An Eta template cannot wait', { hint: 'Load the data in a preparer.' });
      },
      RuntimeErr(error: unknown, _source: string, line: number) {
        if (isErrorObject(error)) lines.set(error, line);
        throw error;
      },
    });

    return {
      compile(source) {
        const template = own.compile(source, { async: false });
        return (variables) => {
          const from = inherited;
          inherited = {};
          return template.call(own, variables, from);
        };
      },
      faultOf(error) {
        if (lines.has(error)) return { line: lines.get(error) };
        const [, reason, line, column] = /^(.*) at line (\d+) col (\d+)/.exec(error.message) ?? [];
        // After "Bad template syntax" comes the fault, and then all of the generated code.
        return { reason: reason ?? error.message.split('\n')[2], line: numberOf(line), column: numberOf(column) };
      },
    };
  },
};

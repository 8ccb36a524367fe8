// The adapter for Velocity. velocityjs only parses: Tilework runs the template itself.

import { tooManyNodes, type Limits } from '../../engine/plugin.js';
import { optionalNumber, type NamedValues, type Template } from '../hosted/engine.js';
import type { EngineAdapter } from '../hosted/host.js';
import { Interpreter, type Sources } from './interpreter.js';
import { parse, type Velocity } from './parse.js';
import { Literal, type Node } from './tree.js';

type VelocityTemplate = Template & { readonly nodes: readonly Node[] };

export const velocity: EngineAdapter<Velocity, VelocityTemplate> = {
  title: 'Velocity',
  package: 'velocityjs',
  extensions: ['.vm'],
  rootFirst: true,
  knowsMarkup: true,
  reserved: ['customMethodHandlers', 'env', 'escape', 'unescape', 'valueMapper'],
  accepts: (given) => typeof given.parse === 'function' && 'Helper' in given,
  start(given, options, host) {
    const strings = new WeakMap<object, { text: string; nodes: readonly Node[] }>();
    const sources: Sources = {
      file: (path) => host.template(path).nodes,
      string(origin, text, at) {
        const known = strings.get(origin);
        if (known?.text === text) return known.nodes;
        const nodes = parse(given, text, at.file, at);
        strings.set(origin, { text, nodes });
        return nodes;
      },
      sourceOf: (term) => given.Helper.getRefText(term),
    };
    const libraries = [options.libraries ?? []].flat();

    function render(nodes: readonly Node[], variables: NamedValues): string {
      const interpreter = new Interpreter(host, sources, variables);
      for (const library of libraries) interpreter.declareMacros(sources.file(host.find(library, '/')));
      interpreter.declareMacros(nodes);
      let html = '';
      for (const part of interpreter.capture(nodes).mixedParts)
        html += part instanceof Literal ? part.authoredText : host.tile.toHtml(part);
      return html;
    }

    return {
      compile(source, path) {
        checkSize(source, path, host.limits);
        const nodes = parse(given, source, path);
        return Object.assign((variables: NamedValues) => render(nodes, variables), { nodes });
      },
      factsOf: ({ message }) => ({
        line: optionalNumber(/^\w+ error on line (\d+)/.exec(message)?.[1]),
        reason: /\n(Expecting .*)/.exec(message)?.[1],
      }),
    };
  },
};

/** The time that velocityjs takes grows with the square of the references and directives, so they are counted first. */
function checkSize(source: string, file: string, limits: Limits): void {
  const start = /[$#]+/g;
  for (let count = 1; start.test(source); count++) if (count > limits.nodeCount) throw tooManyNodes(limits, { file });
}

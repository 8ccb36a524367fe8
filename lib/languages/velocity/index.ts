import { tooManyNodes, type Limits } from '../../engine/plugin.js';
import { numberOf, type Language, type Template } from '../hosted/language.js';
import { Run, type Sources } from './run.js';
import { Literal, parse, type Node, type Term, type Velocity } from './tree.js';

export const velocity: Language<Velocity> = {
  title: 'Velocity',
  package: 'velocityjs',
  extensions: ['.vm'],
  rootFirst: true,
  knowsMarkup: true,
  reserved: ['customMethodHandlers', 'env', 'escape', 'unescape', 'valueMapper'],
  accepts: (given) => typeof given.parse === 'function' && 'Helper' in given,
  start(given, options, host) {
    const trees = new WeakMap<Template, readonly Node[]>();
    const strings = new WeakMap<Term, readonly [string, readonly Node[]]>();
    const sources: Sources = {
      file: (path) => trees.get(host.template(path))!,
      string(term, text, at) {
        if (strings.get(term)?.[0] !== text) strings.set(term, [text, parse(given, text, at.file, at)]);
        return strings.get(term)![1];
      },
      textOf: (term) => given.Helper.getRefText(term),
    };
    const libraries = [options.libraries ?? []].flat();
    return {
      compile(source, path) {
        checkSize(source, path, host.limits);
        const nodes = parse(given, source, path);
        const template: Template = (variables) => {
          const run = new Run(host, sources, variables);
          for (const library of libraries) run.declare(sources.file(host.find(library, '/')));
          let html = '';
          for (const part of run.capture(run.declare(nodes)).mixedParts)
            html += part instanceof Literal ? part.authoredText : host.tile.toHtml(part);
          return html;
        };
        trees.set(template, nodes);
        return template;
      },
      faultOf: ({ message }) => ({
        line: numberOf(/^\w+ error on line (\d+)/.exec(message)?.[1]),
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

import { InvalidArgumentError, type Command } from 'commander';
import { readModel } from '../../data.js';
import { writeAtomically } from '../../output.js';
import { renderPage } from '../../pages.js';
import { collect, parseLocale, withContainer, withProjectFlags, type ProjectFlags } from '../project.js';

type Params = Record<string, string[]>;

interface Flags extends ProjectFlags {
  readonly data?: string;
  readonly locale?: string;
  readonly role?: string[];
  readonly param?: Params;
  readonly fragment?: string[];
  readonly out?: string;
}

export function register(program: Command): void {
  withProjectFlags(program.command('render'))
    .description('print a page')
    .argument('<name>', "a page's name, or a template's path")
    .option('--data <file>', 'the model, as JSON; - is standard input')
    .option('--locale <locale>', 'such as fr-CA', parseLocale)
    .option('--role <role>', "one of the visitor's roles; repeatable", collect)
    .option('--param <name=value>', 'a query parameter; repeatable', addParam)
    .option('--fragment <attribute>', 'render only this attribute; repeatable', collect)
    .option('--out <file>', 'write the page here')
    .action(async (name: string, flags: Flags) => {
      const model = flags.data === undefined ? {} : await readModel(flags.data);
      const options = { locale: flags.locale, roles: flags.role, params: flags.param, fragments: flags.fragment };
      const page = await withContainer(flags, (tiles) => renderPage(tiles, name, model, options));
      if (flags.out === undefined || flags.out === '-') process.stdout.write(page);
      else writeAtomically(flags.out, page);
    });
}

function addParam(text: string, params: Params = {}): Params {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as q=rake.');
  const name = text.slice(0, equals);
  const earlier = Object.hasOwn(params, name) ? params[name] : undefined;
  return { ...params, [name]: collect(text.slice(equals + 1), earlier) };
}

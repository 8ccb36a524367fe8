// Extends Handlebars' code generator.

/** A piece of generated code. */
type Code = unknown;

/** Handlebars' code generator, as far as we extend it. It keeps the code of each value on a stack. */
export interface Generator {
  /** The class that generates the code of a block. */
  compiler: unknown;
  readonly source: { readonly currentLocation?: { readonly start: { line: number; column: number } } };
  compile(code: object, options: object, context: undefined, asObject: true): Record<string, unknown>;
  push(code: Code): void;
  popStack(): Code;
  lookupOnContext(...args: unknown[]): void;
  lookupBlockParam(...args: unknown[]): void;
  lookupData(...args: unknown[]): void;
  invokeHelper(...args: unknown[]): void;
  invokeKnownHelper(...args: unknown[]): void;
  invokeAmbiguous(...args: unknown[]): void;
  setupParams(name: string, count: number, params?: Code[]): { name: Code };
  append(): void;
  matchExistingProgram(child: unknown): unknown;
}

/** Given a function, these helpers call it, and would take its promise for the value. */
const CALL_THEIR_ARGUMENT = ['if', 'unless', 'each', 'with'];

/**
 * A generator whose code sets the host's position before each look-up and each call, passes what a helper gives through
 * `container.settled`, and prints unescaped through `container.unescaped`. A registered partial has no `file`.
 */
export function generatorFor(Base: new () => Generator, file: string | undefined): Generator {
  class TrackingGenerator extends Base {
    override compiler = TrackingGenerator;

    override lookupOnContext(...args: unknown[]): void {
      super.lookupOnContext(...args);
      this.push(this.#withPosition(this.popStack()));
    }

    override lookupBlockParam(...args: unknown[]): void {
      super.lookupBlockParam(...args);
      this.push(this.#withPosition(this.popStack()));
    }

    override lookupData(...args: unknown[]): void {
      super.lookupData(...args);
      this.push(this.#withPosition(this.popStack()));
    }

    /** The options of a helper or a partial are its last argument, so they are evaluated just before the call. */
    override setupParams(name: string, count: number, params?: Code[]): { name: Code } {
      const options = super.setupParams(name, count, params);
      if (params && count === 1 && CALL_THEIR_ARGUMENT.includes(name))
        params[0] = ['container.settling(', params[0], ')'];
      return { ...options, name: this.#withPosition(options.name) };
    }

    override invokeHelper(...args: unknown[]): void {
      super.invokeHelper(...args);
      this.#passTo('settled');
    }

    override invokeKnownHelper(...args: unknown[]): void {
      super.invokeKnownHelper(...args);
      this.#passTo('settled');
    }

    override invokeAmbiguous(...args: unknown[]): void {
      super.invokeAmbiguous(...args);
      this.#passTo('settled');
    }

    override append(): void {
      this.#passTo('unescaped');
      super.append();
    }

    /** Two blocks of the same text would share their code, and so their positions. */
    override matchExistingProgram(): undefined {
      return undefined;
    }

    #passTo(method: string): void {
      this.push([`container.${method}(`, this.popStack(), ')']);
    }

    #withPosition(code: Code): Code {
      const start = this.source.currentLocation?.start;
      if (file === undefined || !start) return code;
      const position = { file, line: start.line, column: start.column + 1 };
      return [`(container.host.fileRun.at = ${JSON.stringify(position)}, `, code, ')'];
    }
  }
  return new TrackingGenerator();
}

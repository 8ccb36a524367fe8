import { afterText, afterValue, HTML, type OutputContext } from '../../engine/plugin.js';

export const TEMPLATE_LITERAL_ADVICE = 'If this is a template literal for the browser, write "\\${" for "${".';

/** Follows a template as it is scanned, to tell whether a `${` stands in a template literal of JavaScript. */
export class TemplateLiterals {
  #outputContext: OutputContext = HTML;
  /** Texts, and undefined for each value. They are parsed only once there is a backtick, and most files have none. */
  #pending: (string | undefined)[] = [];
  #hasBacktick = false;
  /** Whether there has been an odd number of backticks outside scripts. */
  #isOdd = false;

  addText(text: string): void {
    this.#pending.push(text);
    this.#hasBacktick ||= text.includes('`');
  }

  addValue(): void {
    this.#pending.push(undefined);
  }

  isInside(): boolean {
    if (!this.#hasBacktick) return false;
    for (const text of this.#pending) {
      if (text === undefined) this.#outputContext = afterValue(this.#outputContext);
      else for (const piece of text.split(/(?<=`)/)) this.#follow(piece);
    }
    this.#pending = [];
    // Backticks outside a script count too, because another file may include this one in a script.
    return this.#outputContext.states.some(({ language, mode }) =>
      language === 'script' ? mode.startsWith('`') : this.#isOdd,
    );
  }

  /** The piece has one backtick at its end, or none. */
  #follow(piece: string): void {
    this.#outputContext = afterText(this.#outputContext, piece);
    const isInScript = this.#outputContext.states.some(({ language }) => language === 'script');
    if (piece.endsWith('`') && !isInScript) this.#isOdd = !this.#isOdd;
  }
}

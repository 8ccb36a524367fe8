import { afterText, afterValue, HTML, type OutputContext } from '../../engine/plugin.js';

export const LITERAL_ADVICE = 'If this is a template literal for the browser, write "\\${" for "${".';

/** Follows a template as it is scanned, to tell whether a `${` stands in a template literal of the browser's. */
export class TemplateLiterals {
  #place: OutputContext = HTML;
  /** Texts, and undefined for each value. They are followed only if a backtick comes, which in most files none does. */
  #pending: (string | undefined)[] = [];
  #hasBacktick = false;
  /** Outside a script, whether an odd number of backticks has come. */
  #isOdd = false;

  addText(text: string): void {
    this.#pending.push(text);
    this.#hasBacktick ||= text.includes('`');
  }

  addValue(): void {
    this.#pending.push(undefined);
  }

  get isInside(): boolean {
    if (!this.#hasBacktick) return false;
    for (const piece of this.#pending) {
      if (piece === undefined) this.#place = afterValue(this.#place);
      else for (const part of piece.split(/(?<=`)/)) this.#follow(part);
    }
    this.#pending = [];
    // A file may be a piece of a script, which only the page around it shows.
    return this.#place.states.some(({ language, mode }) =>
      language === 'script' ? mode.startsWith('`') : this.#isOdd,
    );
  }

  /** `text` has a backtick at its end, or none. */
  #follow(text: string): void {
    this.#place = afterText(this.#place, text);
    const isInScript = this.#place.states.some(({ language }) => language === 'script');
    if (text.endsWith('`') && !isInScript) this.#isOdd = !this.#isOdd;
  }
}

/** Data that has been formatted. In a script it is its original value: the text `19.50` is the number 19.5 there. */
export class Printed {
  readonly #text: string;
  readonly #json: unknown;

  constructor(text: string, json: unknown) {
    this.#text = text;
    this.#json = json;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): unknown {
    return this.#json;
  }
}

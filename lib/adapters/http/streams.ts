const DECODER = new TextDecoder();
const OPENING_BYTES = 256;

export interface OpenedStream {
  readonly body: ReadableStream<Uint8Array>;
  /** The start of its text. */
  readonly openingText: string;
}

/**
 * Reads a page's first chunk before any header is sent, so that an early error is an ordinary one. A later error
 * reaches the reader of the body once `onLateError` is done.
 */
export async function openStream(
  page: ReadableStream<Uint8Array>,
  onLateError: (error: unknown) => unknown,
): Promise<OpenedStream> {
  const reader = page.getReader();
  const first = await reader.read();
  const openingText = DECODER.decode(first.value?.subarray(0, OPENING_BYTES));
  let unsent: typeof first | undefined = first;
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const chunk = unsent ?? (await reader.read().catch(rethrowLate));
        unsent = undefined;
        if (chunk.done) controller.close();
        else controller.enqueue(chunk.value);
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  );
  async function rethrowLate(error: unknown): Promise<never> {
    await onLateError(error);
    throw error;
  }
  return { body, openingText };
}

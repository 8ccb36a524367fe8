import type { TileworkError } from '../model/errors.js';

type OnError = (error: TileworkError) => unknown;

const logMessage: OnError = (error) => console.error(`tilework: ${error.message}`);

/** Calls the option `onError`. One that throws or rejects must not turn a handled error into an unhandled one. */
export function errorReporterOf(onError: OnError | undefined): (error: TileworkError) => void {
  const report = async (error: TileworkError): Promise<unknown> => (onError ?? logMessage)(error);
  return (error) => {
    report(error).catch((thrown) => console.error(thrown));
  };
}

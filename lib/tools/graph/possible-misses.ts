import type { AppFacts } from './facts.js';
import type { PossibleMiss, Walk } from './walk.js';

/**
 * Once all walks are over, makes an error of each attribute that a guessed file needs and that nothing in the
 * application gives it. That error is certain only if every file that fits the path has one.
 */
export function reportPossibleMisses(facts: AppFacts, walks: readonly Walk[]): void {
  const unparsedTexts = [...facts.templates.all].flatMap(([path, { nodes, text }]) =>
    nodes && !facts.foreign.has(path) ? [] : text,
  );
  const mayBeGiven = ({ at, name, guessedFile: { file } }: PossibleMiss): boolean => {
    const baseName = file.slice(file.lastIndexOf('/') + 1);
    return facts.isEverGiven(at?.file, name) || unparsedTexts.some((text) => text.includes(baseName));
  };
  for (const walk of walks) {
    const misses = walk.possibleMisses.filter((miss) => !mayBeGiven(miss));
    const failingFiles = new Set(misses.filter(({ isFatal }) => isFatal).map(({ guessedFile }) => guessedFile.file));
    for (const { error, at, guessedFile, isFatal } of misses) {
      const allFail = guessedFile.candidates.every((file) => failingFiles.has(file));
      walk.errors.push({ error, at, certainty: isFatal && guessedFile.isCertain && allFail ? 'certain' : 'doubtful' });
    }
  }
}

import { closest } from 'fastest-levenshtein';

/** A sentence to put after "unknown name". */
export function didYouMean(given: string, names: string[]): string {
  return names.length > 0 ? ` Did you mean "${closest(given, names)}"?` : '';
}

import { createRequire } from 'node:module';

const MACRO_SPECIFIER = /(?<=['"])@?automacros\/\w+\.macro(?:\.js)?(?=['"])/g;

/** Whether a text names a macro module. A comment or a string counts too: it does not parse. */
export const mayUseMacros = (source: string): boolean => source.search(MACRO_SPECIFIER) >= 0;

/** The entry files of the macro modules that a source names. */
export function macroFilesOf(source: string, filename: string): string[] {
  return [...new Set(source.match(MACRO_SPECIFIER))].flatMap((specifier) => {
    try {
      return createRequire(filename).resolve(specifier);
    } catch {
      // Only a comment or a string names it, or the expansion will report it.
      return [];
    }
  });
}

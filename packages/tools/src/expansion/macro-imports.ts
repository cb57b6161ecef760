const MACRO_SPECIFIER = /(?<=['"])@?automacros\/\w+\.macro(?:\.js)?(?=['"])/g;

/** The macro modules that a source text names. Comments and strings count too: it does not parse. */
export const macrosNamedIn = (source: string): string[] => [
  ...new Set(source.match(MACRO_SPECIFIER)),
];

export const mayUseMacros = (source: string): boolean => source.search(MACRO_SPECIFIER) >= 0;

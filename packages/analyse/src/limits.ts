/** Far above real use. Beyond one, an input gets a message in place of all the memory or time there is. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  /** Of brackets, and of conditionals. */
  nesting: 1000,
  /** Of namespaces and classes. */
  scopeDepth: 100,
  includeDepth: 200,
  /** Of macros within macros. */
  macroDepth: 200,
  /** What one use of a macro may come to. */
  macroTokens: 200_000,
  /** What the macros and included tables of one file may add to it. */
  addedTokens: 3_000_000,
} as const;

/** What a caller gives in place of the settings file's values. Paths are relative to `cwd`. */
export interface Overrides {
  cwd?: string;
  /** The settings file. By default, george.yaml in `cwd`, or else in the one folder of `sources`. */
  config?: string;
  /** The keys of george.yaml, in place of what that file says. */
  settings?: Record<string, unknown>;
  sources?: readonly string[];
  output?: string;
  formats?: readonly string[];
  /** Searched before the settings file's own. */
  includes?: readonly string[];
  /** Defined after the settings file's own, so that they win. */
  defines?: readonly string[];
  make?: string;
  compileCommands?: string;
  sourcePages?: boolean;
  referenceDocx?: string;
  splitChapters?: boolean;
  formFeeds?: boolean;
}

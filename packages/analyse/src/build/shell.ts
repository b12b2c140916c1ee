/** One command of a line, less its redirections. */
export interface ShellCommand {
  words: string[];
  /** How many parentheses are open around it. A `cd` lasts no longer than they do. */
  depth: number;
}

/** An operator, a redirection, or a word with its quotes and substitutions. */
const PART =
  /([;&|()\n])|(\d*[<>]+&?)|((?:'[^']*'|"(?:[^"\\]|\\[\s\S])*"|`[^`]*`|\$\((?:[^()]|\([^()]*\))*\)|\\[\s\S]|[^\s;&|()<>])+)/g;
const QUOTING = /'([^']*)'|"((?:[^"\\]|\\[\s\S])*)"|`[^`]*`|\$\((?:[^()]|\([^()]*\))*\)|\\([\s\S])/g;

/** Cuts a line into commands as a shell would, but runs nothing: a substituted command comes to no text. */
export function splitCommands(line: string): ShellCommand[] {
  const commands: ShellCommand[] = [];
  let current: ShellCommand | undefined;
  let depth = 0;
  let isRedirected = false;
  for (const [, operator, redirection, word = ''] of line.replaceAll('\\\n', '').matchAll(PART)) {
    if (operator) {
      current = undefined;
      depth = Math.max(0, depth + Number(operator === '(') - Number(operator === ')'));
    } else if (!redirection && !isRedirected) {
      if (!current) {
        current = { words: [], depth };
        commands.push(current);
      }
      const text = unquote(word);
      if (text !== '') current.words.push(text);
    }
    isRedirected = redirection !== undefined;
  }
  return commands;
}

/** The words of a text that holds no commands, as a response file does. */
export function splitWords(text: string): string[] {
  return (text.match(/(?:'[^']*'|"(?:[^"\\]|\\[\s\S])*"|\\[\s\S]|\S)+/g) ?? []).map(unquote);
}

function unquote(word: string): string {
  return word.replace(
    QUOTING,
    (_, single?: string, double?: string, escaped?: string) =>
      single ?? double?.replace(/\\([\\"$`])/g, '$1') ?? escaped ?? '',
  );
}

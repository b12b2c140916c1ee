// A team's keywords in flat text, whose only heading is a line of capitals.
import type { Convention } from '../conventions.ts';
import { keywordAt } from './mask.ts';

/** The convention, with `THREADS: text` and its other spellings read as that heading above the text. */
export function withKeywordHeadings({ detect, read }: Convention): Convention {
  return {
    detect,
    read(comment, options) {
      const { keywords } = options;
      if (!keywords?.size) return read(comment, options);
      const text = comment.text.replace(/^([ \t]*\* ?)(\S.*)/gm, (typed, margin: string, line: string) => {
        const { rubric, rest = '' } = keywordAt(line, keywords) ?? {};
        if (!rubric) return typed;
        const heading = rubric.role === 'description' ? 'DESCRIPTION' : rubric.key.toUpperCase();
        return `${margin}${heading}\n${margin}${rest.trim()}`;
      });
      const capitals = new Map([...keywords].map(([word, title]) => [word.toUpperCase(), title]));
      return read({ ...comment, text }, { ...options, keywords: capitals });
    },
  };
}

// A plug-in that adds a language: Lua functions, with the `---` comments above them.
const FUNCTION = /^((?:---.*\n)*)(function ([\w.:]+)\((.*?)\))/gm;

/** @type {import('george-docs').Plugin} */
export default {
  languages: [
    {
      name: 'lua',
      files: ['.lua'],
      parse: (text) =>
        [...text.matchAll(FUNCTION)].map(({ 1: comment, 2: signature, 3: name, 4: parameters, index }) => ({
          kind: 'function',
          name,
          signature,
          line: text.slice(0, index + comment.length).split('\n').length,
          parameters: parameters.match(/[\w.]+/g) ?? [],
          comment: comment.replace(/^--- ?/gm, ''),
        })),
    },
  ],
};

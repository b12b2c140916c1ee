declare module 'diff3/onp.js' {
  /** The comparison that diff3 is built on. Each difference is an offset and a length in both lists. */
  export default class Comparison {
    constructor(a: readonly string[], b: readonly string[]);
    compose(): { file1: [number, number]; file2: [number, number] }[];
  }
}

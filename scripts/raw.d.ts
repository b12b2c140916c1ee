/** An import that ends in `?raw` gives the file's text. See build.mjs. */
declare module '*?raw' {
  const text: string;
  export default text;
}

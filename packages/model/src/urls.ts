const SAFE_SCHEMES = new Set(['http', 'https', 'ftp', 'mailto']);

/**
 * The address, percent-encoded, if a reader may follow it. A scheme that could run code or open a
 * local file gives nothing: the format then shows the link's text alone. So does a path, unless the
 * format is one that is read in a browser and asks for `relative` addresses.
 */
export function safeUrl(url: string, relative = false): string | undefined {
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url.trim())?.[1]?.toLowerCase();
  const isPath = /^(?![/\\])[^:\\]+$/.test(url.trim().split(/[?#]/, 1)[0] ?? '');
  if (!(scheme ? SAFE_SCHEMES.has(scheme) : relative && isPath)) return undefined;
  return (
    url
      .trim()
      // A reader that resolves entities would find a scheme in `javascript&colon;`.
      .replace(/^[^/?#]*/, (opening) => (scheme ? opening : opening.replaceAll('&', '%26')))
      .replace(/\p{Cs}/gu, '\ufffd')
      .replace(/%(?![\da-f]{2})|[^\w%:/?#@!$&'()*+,;=.~-]/giu, encodeURIComponent)
  );
}

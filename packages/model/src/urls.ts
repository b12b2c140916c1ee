const SAFE_SCHEMES = new Set(['http', 'https', 'ftp', 'mailto']);

/**
 * The address, percent-encoded, if a reader may follow it. A scheme that could run code or open a
 * local file, and an address with no scheme, give nothing: the format then shows the link's text alone.
 */
export function safeUrl(url: string): string | undefined {
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url.trim())?.[1]?.toLowerCase();
  if (!scheme || !SAFE_SCHEMES.has(scheme)) return undefined;
  return url
    .trim()
    .replace(/\p{Cs}/gu, '\ufffd')
    .replace(/%(?![\da-f]{2})|[^\w%:/?#@!$&'()*+,;=.~-]/giu, encodeURIComponent);
}

// What Word, Word for the web and Google Docs do to a DOCX file by themselves. None of it changes any text.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

/** Makes a change of each part of the document into a change of the file. */
export const inParts =
  (change, pattern = /^word\/[^/]*\.xml$/) =>
  (content) => {
    const parts = unzipSync(content);
    for (const name of Object.keys(parts))
      if (pattern.test(name)) parts[name] = strToU8(change(strFromU8(parts[name]), name));
    return zipSync(parts, { level: 0 });
  };

export const inBody = (change) => inParts(change, /^word\/document\.xml$/);

const ATTRIBUTE = /\s+[\w:]+\s*=\s*(?:"[^"]*"|'[^']*')/g;
const TAG = new RegExp(`<([\\w:]+)((?:${ATTRIBUTE.source})*)\\s*(/?)>`, 'g');
const respelt = (spell) =>
  inParts((xml) =>
    xml.replace(TAG, (_, name, all, slash) => `<${name}${spell(all.match(ATTRIBUTE) ?? [], slash)}>`),
  );

/** Makes ids that a file does not have yet. */
function idsFor(xml) {
  const taken = new Set(xml.match(/(?<=["'])\d+(?=["'])/g));
  let last = 7000;
  return () => {
    while (taken.has(String(++last)));
    return last;
  };
}

export function control(content, id) {
  const settings = `<w:tag w:val="goog_rdk_${id}"/><w:id w:val="${id}"/>`;
  return `<w:sdt><w:sdtPr>${settings}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
}

/** Wraps every so many elements of a name in a control, outside drawings. */
function wrapped(xml, name, every) {
  const newId = idsFor(xml);
  const starts = [];
  let [count, drawings] = [0, 0];
  return xml.replace(
    new RegExp(`<(/?)w:(${name}|txbxContent)(?:\\s[^>]*)?(?<!/)>`, 'g'),
    (tag, slash, found) => {
      if (found !== name) drawings += slash ? -1 : 1;
      if (found !== name || drawings > 0) return tag;
      if (slash) return tag + starts.pop();
      const [open, close] = ++count % every === 0 ? control('\0', newId()).split('\0') : ['', ''];
      starts.push(close);
      return open + tag;
    },
  );
}

const ANCHOR = /_g[0-9a-z]{14}/g;

export const habits = {
  attributeOrder: respelt((attributes, slash) => attributes.reverse().join('') + slash),
  spacedTags: respelt((attributes, slash) => `${attributes.join('')}${slash && ' /'}`),
  singleQuotes: respelt(
    (attributes, slash) => attributes.map((one) => one.replace(/"([^"']*)"$/, "'$1'")).join('') + slash,
  ),
  contentControls: inBody((xml) =>
    Object.entries({ r: 4, p: 3, tc: 5, tr: 2, tbl: 2 }).reduce((all, pair) => wrapped(all, ...pair), xml),
  ),
  /** Each reaches from one paragraph into the next but one. */
  addedBookmarks: inBody((xml) => {
    const newId = idsFor(xml);
    const stems = ['OLE_LINK', '_Toc', '_Hlk', 'bookmark=id.x'];
    let [count, id] = [0];
    const marked = xml.replace(/<\/w:p>/g, (end) => {
      const step = count++ % 5;
      if (step === 2) return `<w:bookmarkEnd w:id="${id}"/>${end}`;
      if (step > 0) return end;
      id = newId();
      return `<w:bookmarkStart w:id="${id}" w:name="${stems[id % stems.length]}${id}"/>${end}`;
    });
    const isOpen = [1, 2].includes(count % 5);
    return isOpen ? marked.replace(/<\/w:p>(?![\s\S]*<\/w:p>)/, `<w:bookmarkEnd w:id="${id}"/>$&`) : marked;
  }),
  renamedBookmarks: inBody((xml) => {
    const names = [...xml.matchAll(/<w:bookmarkStart[^>]*>/g)].flatMap(([tag]) => tag.match(ANCHOR) ?? []);
    const [own, newId] = [new Set(names), idsFor(xml)];
    const round = xml.split('bookmark=').length + newId();
    return xml.replace(ANCHOR, (name) => (own.has(name) ? `bookmark=id.${name.slice(2)}${round}` : name));
  }),
  /** As when each heading is typed again. */
  lostBookmarks: inBody((xml) => {
    const idOf = (tag) => /w:id=["'](\d+)/.exec(tag)[1];
    const starts = xml.match(/<w:bookmarkStart[^>]*["']_g[^>]*>/g) ?? [];
    const lost = new Set(starts.map(idOf));
    return xml.replace(/<w:bookmark(?:Start|End)[^>]*>/g, (tag) => (lost.has(idOf(tag)) ? '' : tag));
  }),
  anonymisedAuthors: inParts((xml) =>
    xml
      .replace(/w:author=(["']).*?\1/g, 'w:author="Author"')
      .replace(/w:initials=(["']).*?\1/g, 'w:initials="A"')
      .replace(/ w:date=(["']).*?\1/g, ''),
  ),
};

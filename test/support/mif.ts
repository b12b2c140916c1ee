// Stands in for FrameMaker: a strict reader, and a save. Neither shares code with the product.

const INSIDE = {
  TextFlow: 'TFTag TFAutoConnect FlowDir Notes Para',
  Para: 'Unique PgfTag Pgf PgfNumString PgfReferenced PgfEndCond ParaLine',
  ParaLine:
    'TextRectID String Char Font Marker XRef XRefEnd Variable ATbl AFrame FNote Conditional Unconditional',
  Tbls: 'Tbl',
  Tbl: 'TblID TblTag TblFormat Unique TblNumColumns TblColumnWidth TableColumn TblTitle TblH TblBody TblF',
  TblH: 'Row',
  TblBody: 'Row',
  CellContent: 'Notes Para',
  AFrames: 'Frame',
  PgfCatalog: 'Pgf',
  FontCatalog: 'Font',
  VariableFormats: 'VariableFormat',
};
const OUTERMOST =
  /^(?:MIFFile|\w*Units|\w+Catalog|\w+Formats|Views|Document|BookComponent|InitialAutoNums|Dictionary\w*|InlineComponentsInfo|AFrames|Tbls|Page|TextFlow)$/;
const ESCAPES = { '\\': '\\', '>': '>', q: "'", Q: '`', t: '\t', n: '\n' };

function statementsOf(text) {
  const open = [{ name: '', children: [], data: [] }];
  const token = /\s+|#.*|<(\w+)|>|`((?:[^\\'`>\n]|\\[\\>qQtn]|\\x[\da-f]{2} )*)'|([^\s<>`'#]+)/y;
  while (token.lastIndex < text.length) {
    const at = token.lastIndex;
    const [found, name, string, word] = token.exec(text) ?? [];
    if (!found) throw new Error(`bad syntax at ${text.slice(at, at + 40)}`);
    const parent = open.at(-1);
    if (name) {
      const allowed = parent.name
        ? (INSIDE[parent.name]?.split(' ').includes(name) ?? true)
        : OUTERMOST.test(name);
      if (!allowed) throw new Error(`${name} may not stand in ${parent.name || 'the file'}`);
      open.push({ name, children: [], data: [] });
      parent.children.push(open.at(-1));
    } else if (found === '>') {
      if (open.pop().name === '') throw new Error('a > closes nothing');
    } else if (string !== undefined) {
      parent.raw = string;
      parent.value = string.replace(/\\(x.. |.)/g, (_, sign) => ESCAPES[sign] ?? '\xa0');
    } else if (word) {
      if (!parent.name || parent.name in INSIDE) throw new Error(`stray ${word} in ${parent.name}`);
      parent.data.push(word);
      parent.value ??= word;
    }
  }
  if (open.length > 1) throw new Error(`${open.at(-1).name} is not closed`);
  return open[0];
}

export const find = (node, name) =>
  node.children.flatMap((child) => (child.name === name ? [child] : find(child, name)));
const own = (node, name) => node.children.filter((child) => child.name === name);
const valueIn = (node, name) => own(node, name)[0]?.value;
const CHARACTERS = { Tab: '\t', HardReturn: '\n', HardSpace: '\xa0', SoftHyphen: '' };

function textOf(paragraph) {
  return own(paragraph, 'ParaLine')
    .flatMap(({ children }) => children)
    .map(({ name, value }) => (name === 'String' ? value : name === 'Char' ? (CHARACTERS[value] ?? '?') : ''))
    .join('');
}

function check(root) {
  const values = (parent, name) =>
    own(root, parent).flatMap((each) => find(each, name).map(({ value }) => value));
  const text = { children: [...own(root, 'Tbls'), ...own(root, 'TextFlow')] };
  const used = (name) => find(text, name).map(({ value }) => value);
  const defined = (name, known) => {
    const set = new Set(known);
    const missing = used(name).find((value) => value !== '' && !set.has(value));
    if (missing !== undefined) throw new Error(`${name} ${missing} is not defined`);
  };
  const paired = (anchors, ids, what) => {
    if (new Set(ids).size < ids.length || String(anchors.toSorted()) !== String(ids.toSorted()))
      throw new Error(`${what} ${ids} and their anchors ${anchors} do not pair`);
  };
  paired(used('ATbl'), values('Tbls', 'TblID'), 'tables');
  paired(
    used('AFrame'),
    own(root, 'AFrames').flatMap(({ children }) => children.map((frame) => valueIn(frame, 'ID'))),
    'frames',
  );
  defined('TextRectID', values('Page', 'ID'));
  defined('XRefName', values('XRefFormats', 'XRefName'));
  defined('VariableName', values('VariableFormats', 'VariableName'));
  if (used('XRef').length !== used('XRefEnd').length) throw new Error('an XRef has no end');
  for (const table of find(root, 'Tbl')) {
    if (own(table, 'TblBody').length !== 1) throw new Error('a table has one body');
    const counts = [own(table, 'TblColumnWidth'), ...find(table, 'Row').map((row) => own(row, 'Cell'))];
    if (counts.some(({ length }) => length !== Number(valueIn(table, 'TblNumColumns'))))
      throw new Error('a row lacks cells');
  }
  return { defined, values };
}

/** Throws at the first fault. With `whole`, every tag and every target must be defined too. */
export function readMif(content, whole = true) {
  const text = Buffer.from(content).toString();
  if (!/^<MIFFile [\d.]+>/.test(text)) throw new Error('no MIFFile');
  const root = statementsOf(text);
  const { defined, values } = check(root);
  const markers = (type) =>
    find(root, 'Marker')
      .filter((each) => valueIn(each, 'MType') === type)
      .map((each) => valueIn(each, 'MText'));
  const [index, hypertext] = [markers('2'), markers('8')];
  if (whole) {
    defined('XRefSrcText', markers('9'));
    defined('PgfTag', values('PgfCatalog', 'PgfTag'));
    defined('FTag', values('FontCatalog', 'FTag'));
    const commands = new Set(hypertext);
    const dead = hypertext.find(
      (command) => command.startsWith('gotolink ') && !commands.has(command.replace('goto', 'new')),
    );
    if (dead) throw new Error(`${dead} leads nowhere`);
  }
  const tables = new Map(find(root, 'Tbl').map((table) => [valueIn(table, 'TblID'), table]));
  let tag = '';
  for (const paragraph of find(root, 'Para')) {
    tag = find(paragraph, 'PgfTag').at(-1)?.value ?? tag;
    Object.assign(paragraph, { tag, text: textOf(paragraph) });
  }
  const paragraphs = own(own(root, 'TextFlow').at(-1), 'Para').flatMap((paragraph) => [
    paragraph,
    ...find(paragraph, 'ATbl').flatMap(({ value }) => find(tables.get(value), 'Para')),
  ]);
  return { root, paragraphs, index, hypertext, texts: paragraphs.map(({ text }) => text) };
}

const statement = (name, value) => ({ name, children: [], data: value === undefined ? [] : [String(value)] });

/** Wraps a paragraph's strings into new lines, some of them in the middle of a word. */
function rewrap(paragraph) {
  const lines = [statement('ParaLine')];
  for (const item of own(paragraph, 'ParaLine').flatMap(({ children }) => children)) {
    const pieces = item.name === 'String' ? (item.raw.match(/(?:\\x.. |\\.|.){1,23}/gsu) ?? []) : [item.raw];
    for (const [index, raw] of pieces.entries()) {
      if (index > 0 && /\w$/.test(pieces[index - 1]))
        lines.at(-1).children.push(statement('Char', 'SoftHyphen'));
      if (index > 0) lines.push(statement('ParaLine'));
      lines.at(-1).children.push({ ...item, raw });
    }
  }
  paragraph.children = [...paragraph.children.filter(({ name }) => name !== 'ParaLine'), ...lines];
}

function written({ name, raw, data, children }, indent = '') {
  const spelt = data.map((word, index) =>
    data[index + 1] === 'pt' && !word.includes('.') ? `${word}.0` : word,
  );
  const head = `${indent}<${[name, ...(raw === undefined ? spelt : [`\`${raw}'`])].join(' ')}`;
  if (children.length === 0 && !(name in INSIDE)) return `${head}>\n`;
  return `${head} \n${children.map((child) => written(child, `${indent} `)).join('')}${indent}> # end of ${name}\n`;
}

/** What the files that FrameMaker saves show: no comment of ours, its own ids, numbers, lines and catalogues. */
export function saveAsFrameMaker(content, lineEnd = '\n') {
  const { root } = readMif(content, false);
  const add = (name, child) => {
    for (const node of find(root, name)) if (!own(node, child().name)[0]) node.children.unshift(child());
  };
  let unique = 990000;
  for (const name of ['Para', 'Marker', 'XRef', 'Frame', 'Variable'])
    add(name, () => statement('Unique', unique++));
  add('Marker', () => ({ ...statement('MCurrPage'), raw: '7' }));
  add('XRef', () => statement('XRefSrcIsElem', 'No'));
  add('CellContent', () => statement('Notes'));
  for (const font of [...find(root, 'Font'), ...find(root, 'PgfFont')])
    font.children.push(statement('FLocked', 'No'));
  for (const line of find(root, 'ParaLine')) {
    line.children = line.children.flatMap((item, index) => {
      const isPage = item.name === 'XRefEnd' && line.children[index - 1]?.name === 'XRef';
      return isPage ? [{ ...statement('String'), raw: '12' }, item] : item;
    });
  }
  let tag = '';
  for (const paragraph of find(root, 'Para')) {
    rewrap(paragraph);
    const repeats = paragraph.tag === tag && !own(paragraph, 'Pgf')[0] && /Body|Line/.test(tag);
    if (repeats) paragraph.children = paragraph.children.filter(({ name }) => name !== 'PgfTag');
    tag = paragraph.tag;
  }
  const frames = own(root, 'AFrames').flatMap(({ children }) =>
    children.flatMap((frame) => own(frame, 'ID')),
  );
  for (const id of [...find(root, 'TblID'), ...find(root, 'ATbl'), ...find(root, 'AFrame'), ...frames])
    id.data = [String(9000 - id.value)];
  own(root, 'Tbls')[0]?.children.reverse();
  root.children.splice(2, 0, {
    ...statement('ConditionCatalog'),
    children: [{ ...statement('Condition'), children: [{ ...statement('CTag'), raw: 'Comment' }] }],
  });
  const body = root.children.slice(1).map((node) => written(node));
  return Buffer.from(
    `<MIFFile 2019> # Generated by FrameMaker 2019\n${body.join('')}# End of MIFFile\n`.replaceAll(
      '\n',
      lineEnd,
    ),
  );
}

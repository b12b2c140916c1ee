// What Word, Word for the web and Google Docs do to a manual, and two people's Word files merged with each other.
import { readFileSync } from 'node:fs';
import { loadMerger } from '@george/merge';
import { describe, expect, test } from 'vitest';
import { paragraphsOf, patched, replacement } from '../packages/merge/src/core/text.ts';
import { edit, split } from '../packages/merge/src/docx/splitter.ts';
import { everyNode } from './support/every-node.ts';
import { generate, Project } from './support/merge-project.ts';
import { useOffice } from './support/office.ts';
import { testWith } from './support/tools.ts';
import {
  faultsOf,
  field,
  inParagraph,
  insert,
  looseEndsOf,
  note,
  noteIn,
  partOf,
  pointer,
  readOut,
  retype,
  saved,
  textBox,
  words,
} from './support/word-file.ts';
import { control, habits, inBody } from './support/word-habits.ts';

const OPEN = `/** Opens the valve.
 *
 * Pressure builds up slowly behind the gate.
 *
 * Call valve_shut() when the tank is full.
 * @param v the valve to open
 * @param rate turns for each second
 * @param limit highest pressure allowed */
int valve_open(int v, int rate, int limit);
`;
const SHUT = `/** Closes the valve.
 *
 * It acts at once, whatever flows through it.
 *
 * Seals wear out after many cycles. */
void valve_shut(int v);
`;
const FLOW =
  '/** Measures the flow.\n *\n * The unit is litres for each minute. */\ndouble valve_flow(int v);\n';
const VENT = '/** Vents the line.\n *\n * See valve_shut() first. */\nvoid valve_vent(void);\n';
const HEADER = OPEN + SHUT + FLOW;
const PAGE_BREAK = '<w:r><w:br w:type="page"/></w:r>';

const merger = await loadMerger('docx');
const office = useOffice();
const pandoc = (name, body) => testWith(['pandoc'], name, body);
const count = (text, part) => text.split(part).length - 1;
const changed = (content, ...changes) => changes.reduce((file, change) => change(file), content);
const heading = (name) => new RegExp(`"Heading3".*>${name}<`);

const built = new Map();

/** The manual of the header after some replacements, which are old and new text by turns. */
async function manual(...pairs) {
  let source = HEADER;
  for (let at = 0; at < pairs.length; at += 2) source = source.replaceAll(pairs[at], pairs[at + 1]);
  if (!built.has(source))
    built.set(source, readFileSync((await Project.of({ 'valve.h': source }, ['docx'])).manuals[0].paths[0]));
  return built.get(source);
}

async function merge(base, edited, fresh, options) {
  const set = (content) => new Map([['manual.docx', content]]);
  const { files, report } = await merger.merge({
    base: set(base),
    edited: set(edited),
    fresh: set(fresh),
    ...options,
  });
  const findings = report.findings.map(({ kind, yours, theirs }) => [kind, yours, theirs]);
  return { content: files.get('manual.docx'), findings, kept: report.kept };
}

/** Edits the first manual, changes the source, and expects a merge with no finding and no loose end. */
async function rebuilt(edits, pairs, options) {
  const base = await manual();
  const { content, findings } = await merge(base, changed(base, ...edits), await manual(...pairs), options);
  expect(findings).toEqual([]);
  expect(looseEndsOf(content)).toEqual([]);
  return content;
}

describe('a habit is no edit', () => {
  const RELEASE = [
    ...['each second', 'each hour', 'flows through', 'leaks from', 'valve_flow', 'valve_meter'],
    ...[' * @param limit highest pressure allowed', ' * @param cap when to give up', 'int limit', 'int cap'],
    ...[' * Pressure builds up slowly behind the gate.\n', '', SHUT.slice(-24), SHUT.slice(-24) + VENT],
  ];
  const all = (content) =>
    changed(
      content,
      ...Object.values(habits)
        .reverse()
        .filter((one) => one !== habits.lostBookmarks),
    );

  for (const [name, habit] of Object.entries({ ...habits, all })) {
    pandoc(`${name}: the manual says what a fresh one does, and all its links lead somewhere`, async () => {
      for (const pairs of [RELEASE, [OPEN, '']]) {
        const [base, fresh] = [await manual(), await manual(...pairs)];
        const { content, findings, kept } = await merge(base, habit(base), fresh);
        expect({ findings, kept, loose: looseEndsOf(content) }).toEqual({ findings: [], kept: 0, loose: [] });
        // pandoc does not look into the controls around rows and cells.
        const bare = inBody((xml) => xml.replace(/<w:sdtPr.*?<\/w:sdtPr>|<\/?w:sdt(?:Content)?>/g, ''));
        expect(readOut(bare(content))).toBe(readOut(fresh));
        if (name === 'all') expect(await faultsOf(content)).toEqual([]);
      }
    });

    test(`${name}: every kind of content reads as before`, async () => {
      const [content] = (await generate('docx', everyNode)).values();
      const read = (file) =>
        JSON.stringify(split(file).blocks, ['kind', 'text', 'level', 'objects', 'children'], 1);
      expect(read(habit(content))).toBe(read(content));
    });
  }

  pandoc('tracked changes are made in a file with all of them', async () => {
    const content = await rebuilt([all], RELEASE, { trackChanges: true });
    expect(readOut(content)).toMatch(/whatever leaks from it/);
    expect(readOut(content, 'reject')).toMatch(/whatever flows through it/);
    expect(await faultsOf(content)).toEqual([]);
  });
});

describe('a content control', () => {
  const inside = (content) =>
    /<w:sdtContent>(.*)<\/w:sdtContent>/.exec(partOf(content))?.[1].replace(/<[^>]*>/g, '');
  const around = (first, last) => (content) => {
    const [open, close] = control('\0', 5).split('\0');
    return changed(
      content,
      inParagraph(last, (xml) => xml + close),
      inParagraph(first, (xml) => open + xml),
    );
  };

  test('stays around a paragraph that changes, and new text goes outside it', async () => {
    const content = await rebuilt(
      [around('Seals wear', 'Seals wear')],
      ['many cycles.', 'few cycles.\n *\n * Oil them.'],
    );
    expect(inside(content)).toBe('Seals wear out after few cycles.');
    expect(partOf(content)).toContain('Oil them.');
  });

  test('stays one control around words that change, and apart from its neighbour', async () => {
    const controls = control(words('whatever flows through'), 5) + control(words(' it'), 6);
    const edits = [retype('whatever flows through it', 'HERE'), insert('HERE', controls), retype('HERE', '')];
    const content = await rebuilt(edits, ['flows through', 'really leaks from']);
    const controlled = partOf(content).match(/<w:sdt>.*?<\/w:sdt>/g);
    expect(controlled.map((xml) => xml.replace(/<[^>]*>/g, ''))).toEqual([
      'whatever really leaks from',
      ' it',
    ]);
  });

  test('stays around a table whose row changes', async () => {
    const wrap = inBody((xml) =>
      xml.replace(/<w:tbl>(?:(?!<w:tbl>).)*each second.*?<\/w:tbl>/, (table) => control(table, 5)),
    );
    expect(inside(await rebuilt([wrap], ['each second', 'each hour']))).toMatch(
      /to open.*each hour.*allowed/,
    );
  });

  test('keeps the rest of its paragraphs when one goes, and goes with the last', async () => {
    const edits = [around('It acts at once', 'Seals wear')];
    const first = [' * It acts at once, whatever flows through it.\n', ''];
    expect(inside(await rebuilt(edits, first))).toBe('Seals wear out after many cycles.');
    expect(partOf(await rebuilt(edits, [SHUT, '']))).not.toContain('w:sdt');
  });

  pandoc('that reaches over a heading leaves a valid file when an entry moves', async () => {
    for (const pairs of [
      [HEADER, FLOW + OPEN + SHUT],
      [HEADER, SHUT + FLOW + OPEN],
      [HEADER, FLOW + SHUT + OPEN],
    ]) {
      const content = await rebuilt(
        [around('Seals wear', 'The unit is'), around('Call ', 'It acts at')],
        pairs,
      );
      expect(readOut(content)).toBe(readOut(await manual(...pairs)));
      if (pairs[1].startsWith(FLOW + SHUT)) expect(await faultsOf(content)).toEqual([]);
    }
  });
});

describe('bookmarks', () => {
  const named = (name) => `<w:bookmarkStart w:id="8" w:name="${name}"/><w:bookmarkEnd w:id="8"/>`;

  test('a heading that was typed again gets its own back', async () => {
    const [anchor] = /_g\w+(?=(?:(?!<w:p>).)*>valve_shut<\/w:t><\/w:r><w:r><w:fldChar)/.exec(
      partOf(await manual()),
    );
    const typed = `<w:p><w:pPr><w:pStyle w:val="Heading3"/></w:pPr>${words('valve_shut (urgent)')}</w:p>`;
    const content = await rebuilt([inParagraph(heading('valve_shut'), () => typed)], [FLOW, FLOW + VENT]);
    expect(partOf(content)).toMatch(
      new RegExp(`urgent\\)</w:t></w:r><w:bookmarkStart w:id="\\d+" w:name="${anchor}"`),
    );
  });

  pandoc('nothing leads to an entry that the writer deleted, and the words stay', async () => {
    const deleted = inBody((xml) =>
      xml.replace(
        /<w:p>(?:(?!<w:p>).)*"Heading3"(?:(?!<w:p>).)*>valve_shut<.*?(?=<w:p><w:pPr><w:pStyle w:val="Heading3")/,
        '',
      ),
    );
    const added = readOut(await rebuilt([deleted], [FLOW, FLOW + VENT]));
    expect(added).toContain('See valve_shut() first.');
    expect(added).not.toMatch(/Seals wear|valve_shut, \d/);
    expect(readOut(await rebuilt([deleted], ['litres', 'pints']))).toContain('Call valve_shut() when');
  });

  test('a link in a paragraph of the writer’s follows a renamed entry', async () => {
    const copy = inParagraph(
      'Call ',
      (xml) => xml + xml.replace('Call ', 'Never use ').replace(/ when.*full/, ' alone'),
    );
    const content = await rebuilt([copy], ['valve_shut', 'valve_close']);
    expect(partOf(content)).toMatch(/Never use <\/w:t><\/w:r><w:hyperlink/);
  });

  test.each([
    ['has a name of its own', [insert('Seals', named('seals'))]],
    [
      'is the target of a cross-reference',
      [insert('Seals', named('_Ref12')), insert('litres', field('REF _Ref12', 'Seals'))],
    ],
  ])('one that %s is the writer’s, and stays', async (_, edits) => {
    const base = await manual();
    const { content, findings } = await merge(base, changed(base, ...edits), await manual(SHUT, ''));
    expect(findings.map(([kind]) => kind)).toEqual(['orphan']);
    expect(looseEndsOf(content)).toEqual([]);
  });
});

describe('a page break', () => {
  const breaks = (content) =>
    count(partOf(content).replace(/<w:del [^>]*[^/]>.*?<\/w:del>/g, ''), 'w:type="page"');

  test.each([
    [
      'in a paragraph of its own',
      inParagraph(heading('valve_flow'), (xml) => `<w:p>${PAGE_BREAK}</w:p>${xml}`),
    ],
    ['among the words that change', insert('whatever flows', PAGE_BREAK)],
    ['at the end of a paragraph', insert('many cycles.', PAGE_BREAK)],
    ['in the contents', inParagraph(/"TOC3".*valve_shut/, (xml) => xml.replace('</w:p>', `${PAGE_BREAK}$&`))],
  ])('%s outlasts a rewording and a removal', async (_, change) => {
    for (const trackChanges of [false, true])
      for (const pairs of [
        ['flows through', 'leaks from'],
        [SHUT, ''],
      ]) {
        const base = await manual();
        const { content, findings } = await merge(base, change(base), await manual(...pairs), {
          trackChanges,
        });
        expect([findings, breaks(content)]).toEqual([[], 1]);
      }
  });

  test('that is a paragraph’s setting, and a section break, outlast the paragraph', async () => {
    const settings = '<w:pageBreakBefore/><w:sectPr><w:pgSz w:w="9000" w:h="9000"/></w:sectPr></w:pPr>';
    const content = await rebuilt(
      [inParagraph('Seals', (xml) => xml.replace('</w:pPr>', settings))],
      [SHUT, ''],
    );
    expect([breaks(content), count(partOf(content), 'w:h="9000"')]).toEqual([1, 1]);
  });

  test('stands once when its paragraph returns from an older file', async () => {
    const older = split(insert('many cycles.', PAGE_BREAK)(await manual()));
    const edited = split(await rebuilt([() => older.content], [SHUT, '']));
    const content = byItself(edited, (editor) => [
      { ...saying(edited, 'The unit'), text: editor.adopt(saying(older, 'Seals'), older) },
    ]);
    expect(breaks(content)).toBe(1);
  });
});

const saying = (file, start) => paragraphsOf(file.blocks).find(({ text }) => text.startsWith(start));

/** Patches a file with no base and no fresh one at hand. */
function byItself(file, patchesOf) {
  const editor = edit({ edited: file }, { trackChanges: false, notify: expect.unreachable });
  return editor.finish(patched(file.source, { start: 0, end: file.source.length }, patchesOf(editor)));
}

describe('a mark', () => {
  const LEAKS = ['flows through', 'leaks from'];
  const DRIPS = ['flows through', 'drips off'];
  const [YOURS, THEIRS] = ['runs past', 'drips off'].map((part) => `It acts at once, whatever ${part} it.`);
  const reply = (content) =>
    changed(
      content,
      inParagraph('commentReference', (xml) => xml.replace('</w:p>', `${pointer('comment', 7)}$&`)),
      noteIn('comment', 7, 'Ask Bob.'),
    );
  const unsigned = retype(' [george]', '');

  async function conflicted(pairs = LEAKS) {
    const base = await manual();
    return (await merge(base, retype('flows through', 'runs past')(base), await manual(...pairs))).content;
  }

  for (const [name, changes] of Object.entries({
    'its author is gone': [habits.anonymisedAuthors],
    'the first release made it': [unsigned],
    'the first release made it and its author is gone': [unsigned, habits.anonymisedAuthors],
    'it has a reply': [reply],
    'it has a reply and no authors': [reply, habits.anonymisedAuthors, habits.attributeOrder],
  }))
    pandoc(`follows the source when ${name}`, async () => {
      const edited = changed(await conflicted(), ...changes);
      const { content, findings } = await merge(await manual(...LEAKS), edited, await manual(...DRIPS));
      expect(findings).toEqual([['conflict', YOURS, THEIRS]]);
      expect(readOut(content, 'reject').match(/It acts.*/g)).toEqual([YOURS]);
      expect(readOut(content).match(/It acts.*/g)).toEqual([YOURS, THEIRS]);
      const comments = readOut(content, 'all', 'markdown');
      expect([count(comments, 'The source changed'), count(comments, 'Ask Bob')]).toEqual([
        1,
        Number(changes.includes(reply)),
      ]);
    });

  test('on an orphan is known without its author', async () => {
    const [base, fresh] = [await manual(), await manual(SHUT, '')];
    const { content } = await merge(base, retype('Seals', 'Gaskets')(base), fresh);
    const again = await merge(fresh, habits.anonymisedAuthors(content), base);
    expect(partOf(content)).toContain('No longer in the source');
    expect(partOf(again.content)).not.toContain('No longer in the source');
  });

  test('that was accepted is none, though its comment stays and the writer tracks a word in it', async () => {
    const accepted = inBody((xml) => xml.replace(/<\/?w:ins\b[^>]*>/g, ''));
    const tracked = insert('leaks', `<w:ins w:id="9" w:author="Ann">${words(' slowly')}</w:ins>`);
    const file = split(changed(await conflicted(), accepted, tracked, habits.anonymisedAuthors));
    expect(file.blocks.filter(({ marked }) => marked)).toEqual([]);
  });

  pandoc('leaves its replies, and words typed into its comment, when it is removed', async () => {
    const file = split(changed(await conflicted(), reply, retype('[george]', '[george] I agree.')));
    const content = byItself(file, (editor) =>
      file.blocks.filter(({ marked }) => marked).map((mark) => replacement(mark, editor.remove(mark, file))),
    );
    expect(readOut(content, 'all', 'markdown')).toMatch(/runs past it\..*I agree.*Ask Bob/);
    expect(partOf(content)).not.toMatch(/leaks|w:ins /);
  });

  pandoc('gives its words as ordinary text, with their formatting and links', async () => {
    const file = split(reply(await conflicted(['flows through', '**leaks** from valve_flow() into'])));
    const [mine, mark] = [saying(file, 'It acts'), file.blocks.find(({ marked }) => marked)];
    const pieces = [{ text: mark.text, fresh: { paragraph: mark, offset: 0 } }];
    const content = byItself(file, (editor) => [
      replacement(mine, editor.rewrite({ edited: mine, pieces, files: { edited: file, fresh: file } })),
      replacement(mark, editor.remove(mark, file)),
    ]);
    expect(readOut(content, 'reject', 'markdown').match(/It acts.*/g)).toEqual([
      expect.stringMatching(
        /^It acts at once, whatever \*\*leaks\*\* from \[.*valve_flow\(\).*\]\(#.*\) into it\.$/,
      ),
    ]);
    expect(
      partOf(content, 'comments')
        .replace(/<[^>]*>/g, '')
        .trim(),
    ).toBe('Ask Bob.');
    expect([partOf(content).match(/<w:ins /g), await faultsOf(content)]).toEqual([null, []]);
  });

  testWith(
    ['soffice', 'pandoc'],
    'keeps a reply through saves in LibreOffice, and Reject All leaves the writer’s words',
    async () => {
      const path = saved(changed(await conflicted(), reply, habits.anonymisedAuthors));
      await office(path);
      const { content, findings } = await merge(
        await manual(...LEAKS),
        readFileSync(path),
        await manual(...DRIPS),
      );
      expect(findings).toEqual([['conflict', YOURS, THEIRS]]);
      const again = saved(content);
      await office(again, [{ command: 'RejectAllTrackedChanges' }]);
      expect(readOut(readFileSync(again)).match(/It acts.*/g)).toEqual([YOURS]);
      expect(partOf(readFileSync(again), 'comments')).toContain('Ask Bob.');
    },
  );
});

describe('of two files that people saved', () => {
  const KINDS = {
    footnote: (text, id) => note('footnote', 'Seals', text, id),
    endnote: (text, id) => note('endnote', 'Seals', text, id),
    comment: (text, id) => note('comment', 'Seals', text, id),
    'text box': (text) => insert('Seals', textBox(text)),
    field: (text) => insert('Seals', field('QUOTE x', text)),
    'simple field': (text) => insert('Seals', `<w:fldSimple w:instr="QUOTE x">${words(text)}</w:fldSimple>`),
  };
  const reworded = retype('many cycles', 'few cycles');
  /** What the file shows of the words that these tests put into it, by the notes that its text refers to. */
  const shown = (content) => {
    const body = partOf(content).replace(/<mc:Fallback>.*?<\/mc:Fallback>/g, '');
    const notes = [...body.matchAll(/<w:(\w+)Reference w:id="(\d+)"/g)].map(
      ([, kind, id]) =>
        new RegExp(`<w:${kind} w:id="${id}".*?</w:${kind}>`).exec(partOf(content, `${kind}s`))[0],
    );
    return ([body, ...notes].join('').match(/\w+ words|few cycles/g) ?? []).sort();
  };

  describe.each(Object.entries(KINDS))('a %s', (_, put) => {
    async function outcome(old, mine, theirs, ...edits) {
      const plain = await manual();
      const version = (text, id) => (text ? put(`${text} words`, id)(plain) : plain);
      const edited = changed(version(mine, 41), ...edits);
      const { content, findings } = await merge(version(old, 41), edited, version(theirs, 41));
      return [shown(content), findings.map((finding) => finding.join(' ').replace(/ +/g, ' '))];
    }

    test.each([
      ['that the other adds arrives', '', '', 'New', ['New words']],
      ['that the other changes is changed', 'Old', 'Old', 'New', ['New words']],
      ['that the other removes goes', 'Old', 'Old', '', []],
      ['that both add stands once', '', 'New', 'New', ['New words']],
      ['that one changes stays', 'Old', 'My', 'Old', ['My words']],
    ])('%s', async (_, old, mine, theirs, expected) => {
      expect(await outcome(old, mine, theirs, reworded)).toEqual([[...expected, 'few cycles'], []]);
    });

    test('that both change is reported with both versions', async () => {
      expect(await outcome('Old', 'My', 'New')).toEqual([
        ['My words'],
        [expect.stringMatching(/^overruled.*My words.*New words/)],
      ]);
    });

    test.each([
      ['one changes and the other removes', 'Old', 'My', ''],
      ['one removes and the other changes', 'Old', '', 'New'],
      ['each adds in one place', '', 'My', 'New'],
    ])('that %s is kept or reported', async (_, old, mine, theirs) => {
      const [found, findings] = await outcome(old, mine, theirs);
      if (mine) expect(found).toContain('My words');
      if (theirs) expect([...found, ...findings].join()).toContain('New words');
      if (old) expect(findings).toHaveLength(1);
    });

    test('that the other changes in a deleted paragraph is reported', async () => {
      expect(
        await outcome(
          'Old',
          '',
          'New',
          inParagraph('Seals', () => ''),
        ),
      ).toEqual([[], [expect.stringMatching(/New words/)]]);
    });
  });

  pandoc('notes with the same ids stay apart, in old paragraphs, new ones, tables and marks', async () => {
    const base = await manual();
    const mine = changed(
      base,
      note('footnote', 'Seals', 'Mine.'),
      note('comment', 'litres', 'My remark.'),
      retype('flows through', 'runs past'),
    );
    const theirs = changed(
      base,
      inParagraph('The unit', (xml) => `${xml}<w:p>${words('A new thought.')}</w:p>`),
      note('footnote', 'A new thought', 'On the thought.'),
      note('footnote', 'each second', 'In the table.', 42),
      retype('flows through', 'leaks from'),
      note('footnote', 'leaks', 'In the mark.', 43),
      note('comment', 'Pressure', 'Their remark.'),
      insert('wear out', textBox('Boxed')),
    );
    const { content, findings } = await merge(base, mine, theirs);
    expect(findings.map(([kind]) => kind)).toEqual(['conflict']);
    const text = readOut(content, 'all', 'markdown');
    const noteAt = (at) =>
      new RegExp(`^\\[\\^${new RegExp(`${at}[^\\n^]*\\^(\\d)`).exec(text)[1]}\\]: (.*)`, 'm').exec(text)[1];
    expect(['Seals', 'A new thought', 'each second', 'leaks'].map(noteAt)).toEqual([
      'Mine.',
      'On the thought.',
      'In the table.',
      'In the mark.',
    ]);
    expect(text).toMatch(/Pressure\[Their remark.*litres\[My remark/s);
    expect(await faultsOf(content)).toEqual([]);
  });

  test('a text box keeps the size that one gave it, with the words of the other', async () => {
    const boxed = async (...box) => insert('Seals', textBox(...box))(await manual());
    const { content } = await merge(
      await boxed('Old words'),
      await boxed('Old words', 200),
      await boxed('New words'),
    );
    expect(partOf(content).match(/width:\d+|\w+ words/g)).toEqual(['New words', 'width:200', 'New words']);
  });

  pandoc('the formatting of each stays', async () => {
    const base = await manual();
    const styled = (format) =>
      retype('<w:r><w:t xml:space="preserve">Seals', `<w:r><w:rPr>${format}</w:rPr><w:t>Seals`)(base);
    const { content } = await merge(base, styled('<w:i/>'), styled('<w:b/>'));
    expect(readOut(content, 'accept', 'markdown')).toContain('***Seals wear out after many cycles.***');
  });

  pandoc('what the other typed into the contents is kept or reported', async () => {
    const base = await manual();
    const theirs = inParagraph(
      /"TOC3".*valve_shut/,
      (xml) => `${xml.replace('>valve_shut<', '>valve_shut (start here)<')}<w:p>${words('Read on.')}</w:p>`,
    )(base);
    const { content, findings } = await merge(base, reworded(base), theirs);
    expect(readOut(content)).toContain('valve_shut (start here)');
    expect(findings).toEqual([['overruled', '', 'Read on.']]);
  });

  pandoc('contents that the other’s word processor made again lead to this file’s headings', async () => {
    const base = await manual();
    const updated = inBody((xml) =>
      xml
        .replace(/<w:p><w:pPr><w:pStyle w:val="TOC\d.*?<\/w:p>/g, (line) => line.replaceAll('_g', '_Toc'))
        .replace(
          /<w:bookmarkStart w:id="(\d+)" w:name="_g(\w+)"\/>/g,
          '$&<w:bookmarkStart w:id="-$1" w:name="_Toc$2"/><w:bookmarkEnd w:id="-$1"/>',
        ),
    );
    const { content, findings } = await merge(base, reworded(base), updated(base));
    expect([findings, looseEndsOf(content)]).toEqual([[], []]);
    expect(readOut(content)).toBe(readOut(reworded(base)));
  });
});

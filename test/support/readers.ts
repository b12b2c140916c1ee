// Each of our readers as one function from text to a document, with a sample that uses most of its syntax.
import { compose, composeArticle } from '@george/compose';
import { readDoctextFile } from '@george/read/doctext';
import { readMan } from '@george/read/man';
import { readSourcePages } from '@george/read/src2man';
import { readTxt2man } from '@george/read/txt2man';
import { readXml } from '@george/read/xml';
import { sectionOf } from '../../packages/compat/src/doctext/page.ts';
import { render } from '../../packages/project/src/render.ts';
import { SAMPLES, starred } from '../../packages/read/src/samples.ts';
import { cpp } from './analysed.ts';
import { everyNode } from './every-node.ts';

const report = () => {};
const options = { file: 'a', report };

const MARKDOWN = `# Guide {#guide}

Some *light*, **bold _nested_** and ~~old~~ \`code\`, [a link](https://a.org "T"), [one more][b] and a note[^1].
![picture](a.png) &copy; H<sub>2</sub>O<br><a name="here"></a> [back](#guide)

## Lists

1. one
   - [x] inner
2. two

> [!NOTE]
> Quoted.

| a | b |
|:--|--:|
| 1 | 2 |

<table><tr><th colspan=2>a<tr><td rowspan=2><ul><li>b</ul><td>c</table>
<dl><dt>term<dd>meaning</dl>

\`\`\`c
int a;
\`\`\`

---
[b]: https://b.org
[^1]: The note.
`;

const COMMANDS = starred(String.raw`@brief Opens. @ingroup g
@tparam T a type @retval -1 failed @throws Error when full
@par Title
@parblock
@note A \b bold \ref ring_open "link", {@link Box#put put} and \f$ x^2 \f$. @anchor here @addindex term
@endparblock
@verbatim
  as typed
@endverbatim
@if A one @else two @endif @image html a.png "Caption" width=10cm
@copydoc Box::put @deprecated Old. @internal hidden @endinternal @pair{a,b}
@defgroup g Group
@{
@page p Page
@tableofcontents @subpage p @section s Section
${MARKDOWN}`);

const FLAT = String.raw`NAME
  ring, ring2 - keeps \fBitems\fP \(co
SYNOPSIS
  ring [-v] [-o file] path ...
  int ring_open(int size, char *name);
DESCRIPTION
  See ls(1) and path.

  - one
    * inner
  1. first
  -o file  Writes there.

      as typed
  PART
  .dot and 'quote
`;

const ROFF = String.raw`.TH RING 1 2024-01-01 "Ring 1" Manual
.de Xx
.ie \\n(.$>1 \\$1 \\*(Aq
.el \{\
.B \\$@
.\}
..
.ds Aq \(aq\s-1x\s0
.nr n 2*(3+\w'ab')
.SH NAME
ring \- keeps items
.SS Part
.Xx a b
.TP 8n
.BI \-o " file"
Writes \f[I]there\fR\h'2m'\u2\d\[u00E9].\c
.RS 4
.IP \(bu 2
.UR https://a.org
link
.UE
.RE
.nf
.in +4
as	typed
.fi
.TS
tab(;) box;
c s
l r.
a
_
T{
b
T};\^
.TE
.BR ls (1)
`;

async function commentReader() {
  const analysis = await cpp('/** A. */ int ring_open(int size);\nstruct Box { /** B. */ void put(); };');
  const [symbol, ...others] = analysis.symbols;
  const aliases = new Map([['pair{2}', '(\\1, @pair{\\2,\\1})']]);
  return (text) =>
    compose(
      {
        files: analysis.files,
        symbols: [{ ...symbol, comments: [{ ...symbol.comments[0], text }] }, ...others],
      },
      { metadata: { title: 'Test' }, report, comments: { aliases, namedBlocks: new Map() } },
    );
}

/** `load` gives the function, and `samples` the texts. */
export const READERS = {
  comments: { load: commentReader, samples: () => [...Object.values(SAMPLES), COMMANDS] },
  Markdown: {
    load: () => (text) => composeArticle({ path: 'a.md', name: 'a.md', text }, { report }),
    samples: () => [MARKDOWN],
  },
  txt2man: { load: () => (text) => readTxt2man(text, options), samples: () => [FLAT] },
  src2man: {
    load: () => (text) => readSourcePages(text, options)[0]?.document,
    samples: () => [
      `${SAMPLES.src2man}\nvoid *ring_pop(struct ring *r /* it */, int (*f)(void))\n{\n}\n`,
      `/** 3\n${FLAT.replace(/^/gm, ' * ')}\n */\n#define A(b) \\\n b\n/** 3type\n * s - t\n */\ntypedef struct { int a; } s;`,
    ],
  },
  doctext: {
    load: () => (text) => {
      const pages = readDoctextFile(text, 'a', { report, ignored: [], namedBlocks: new Map() });
      const children = pages.slice(0, 1).map((page) => sectionOf(page, { isMan: true, manSection: '3' }));
      return { type: 'root', metadata: { title: 'Test' }, children };
    },
    samples: () => [
      `/*I "a.h" I*/\n/*N shared\n  Text.\n.N shared\nN*/\n${SAMPLES.doctext.replace('.Bqs', '.N shared\n.Bqs')}\nint RingPush(Ring r, int x)\n{}`,
      '/*E\n  Kind - what it is\n\n  Values:\n+ A - one\n- B - two\nE*/\ntypedef enum { A, B } Kind;',
    ],
  },
  man: {
    load: () => (text) => readMan(text, options),
    samples: async () => [ROFF, (await render(everyNode, 'man', { report })).content],
  },
  XML: {
    load: () => (text) => readXml(text, options),
    samples: async () => [
      (await render(everyNode, 'xml', { report })).content.replace(/<Catalog(\w*)>[\s\S]*<\/Catalog\1>/, ''),
    ],
  },
};

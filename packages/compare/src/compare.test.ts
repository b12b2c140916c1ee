import { describe, expect, test } from 'vitest';
import { cpp } from '../../../test/support/analysed.ts';
import { compare, compareParameters, recordsOf } from './index.ts';

const records = async (source) => [...recordsOf((await cpp(`${source}\n`)).symbols).values()];
const doc = (...paragraphs) => `\n/**\n * ${paragraphs.join('\n *\n * ')}\n */\n`;
const type = (name, members, text = '') => `${text && doc(text)}class ${name} {\npublic:\n${members}\n};\n`;

function label({ name, kind, parameters = [], qualifiers = '' }) {
  return kind === 'function' ? `${name}(${parameters.map((one) => one.type).join()})${qualifiers}` : name;
}

/** The matches that are not `same`, which must be the same ones on the way back. */
async function matches(old, fresh) {
  const [before, after] = [await records(old), await records(fresh)];
  const pairs = (outcomes) => outcomes.filter((one) => one.before && one.after && one.fate !== 'same');
  const line = (fate, a, b) => `${fate} ${label(a)} > ${label(b)}`;
  const found = pairs(compare(before, after)).map((one) => line(one.fate, one.before, one.after));
  const back = pairs(compare(after, before)).map((one) => line(one.fate, one.after, one.before));
  expect(back.toSorted()).toEqual(found.toSorted());
  return found;
}

const cases = (rows) =>
  test.each(rows)('%s', async (_, old, fresh, ...expected) => {
    expect(await matches(old, fresh)).toEqual(expected);
  });

const DRAIN = `${doc('Drains a ring.', 'Waiting readers are woken.', '@param r the handle')}void drain(int r);`;
const FLUSH = DRAIN.replace('drain', 'flush');
const RESET = `${doc('Resets a ring.', 'Counters return to zero.')}void reset(int r);`;
const BY_NAME = `${doc('Drains a ring by name.', 'The name is looked up first.')}void drain(const char *name);`;

test('every fate, with the old records first and in their order', async () => {
  const before = await records(`int kept(); int grown(); int gone(); ${DRAIN} ${RESET}`);
  const after = await records(`char born; namespace io {${RESET}} ${FLUSH}\nint grown(int); int  kept( );`);
  expect(compare(before, after).map((one) => `${one.fate} ${(one.before ?? one.after).name}`)).toEqual([
    'same kept',
    'changed grown',
    'removed gone',
    'renamed drain',
    'moved reset',
    'added born',
    'added io',
  ]);
});

describe('one name', () => {
  cases([
    ['the only function changes its parameters', DRAIN, BY_NAME, 'changed drain(int) > drain(const char *)'],
    [
      'the same types outweigh any comment',
      DRAIN,
      FLUSH + RESET.replace('reset', 'drain'),
      'changed drain(int) > drain(int)',
    ],
    [
      'types are the same however they are spelt',
      'void f(char const *s, unsigned n, const int v[]); void f(int);',
      'void f(const char *const text, unsigned int size, const int *v); void f(int);',
      'changed f(char const *,unsigned,const int[]) > f(const char *const,unsigned int,const int *)',
    ],
    ['an overload comes before it', DRAIN, BY_NAME + DRAIN],
    ['an overload outlives it', DRAIN + BY_NAME, BY_NAME],
    [
      'an overload takes the place of another',
      'void f(int v); void f(float v);',
      'void f(int v); void f(File v);',
    ],
    [
      'const tells overloads apart',
      type('A', 'int at(int i); int at(int i) const;'),
      type('A', 'long at(int i) const;'),
      'changed A::at(int)const > A::at(int)const',
    ],
    [
      'overloads take their arguments in another way',
      'void put(const Point &v); void put(Uint8 v); void put(const std::string &v);',
      'void put(std::string_view v); void put(std::uint8_t v); void put(Point v);',
      'changed put(const Point &) > put(Point)',
      'changed put(Uint8) > put(std::uint8_t)',
      'changed put(const std::string &) > put(std::string_view)',
    ],
    [
      'overloads keep the names of their parameters',
      'void read(long count); void read(char *into, long count);',
      'void read(char *into, size_t count); void read(size_t count);',
      'changed read(long) > read(size_t)',
      'changed read(char *,long) > read(char *,size_t)',
    ],
    [
      'an overload keeps its description',
      `void drain(); ${DRAIN}`,
      `void drain(); ${BY_NAME} ${DRAIN.replace('int r', 'Ring *ring')}`,
      'changed drain(int) > drain(Ring *)',
    ],
    [
      'a description goes to one overload and the parameters to another',
      `${doc('Loads a private key.')}void key(Id id, Vector bits);`,
      `${doc('Decodes the ASN.1 form.')}void key(Id id, Span bits); ${doc('Loads a private key.')}void key(Group g);`,
    ],
    [
      'an overload gains a parameter',
      'void f(); void f(File *file);',
      'void f(); void f(File *in, int style = 0);',
      'changed f(File *) > f(File *,int)',
    ],
    ['two overloads could be it', 'void f(File *a);', 'void f(File *a, int b); void f(File *a, char c);'],
    [
      'a struct stands beside a function',
      'struct stat { int size; }; int stat(int fd);',
      'int stat(long fd); struct stat { int size; };',
      'changed stat(int) > stat(long)',
    ],
  ]);
});

describe('deleted functions and copies', () => {
  cases([
    ['the only constructor', type('A', 'A(File *file);'), type('A', 'A(const A &) = delete;')],
    ['the same types', type('A', 'A(const A &);'), type('A', 'A(const A &) = delete;')],
    ['the same comment', DRAIN, FLUSH.replace(';', ' = delete;')],
    ['a copy is no other constructor', type('A', 'A(); A(File *from);'), type('A', 'A(); A(const A &from);')],
    [
      'one that stays deleted',
      type('A', 'A(const A &) = delete;'),
      type('A', 'A(const A &other) = delete;'),
      'changed A::A(const A &) > A::A(const A &)',
    ],
  ]);
});

describe('another name', () => {
  const both = (text, ...names) => names.map((name) => `${doc(text)}void ${name}(int r);`).join('');
  const family = (prefix, ...names) => names.map((name) => `int ${prefix}_${name}(${prefix} *c);`).join('\n');
  cases([
    ['with the same description', DRAIN, FLUSH, 'renamed drain(int) > flush(int)'],
    ['reworded', DRAIN, FLUSH.replace('Drains', 'Flushes'), 'renamed drain(int) > flush(int)'],
    ['spelt in another way', 'int getSize();', 'long get_size();', 'renamed getSize() > get_size()'],
    ['without a comment', 'int motor_start(int id);', 'int flash_erase(int id);'],
    ['with another description', DRAIN, RESET],
    ['with boilerplate', both('Not yet implemented.', 'one'), both('Not yet implemented.', 'two')],
    ['with what others say too', both('Tunes the radio.', 'a', 'b'), both('Tunes the radio.', 'a', 'c')],
    [
      'with the same words on parameters',
      both('@param r a ring to use', 'a'),
      both('@param r a ring to use', 'b'),
    ],
    ['that two could be', DRAIN, FLUSH + DRAIN.replace('drain', 'empty')],
    ['that was already there', `${DRAIN}\nvoid flush(int r);`, FLUSH, 'changed flush(int) > flush(int)'],
    [
      'that is its opposite',
      both('Controls the valve.', 'valve_open'),
      both('Controls the valve.', 'valve_close'),
    ],
    [
      'by a new prefix for many',
      family('git_cred', 'free', 'user', 'key'),
      family('git_credential', 'key', 'free', 'user'),
      ...['free', 'user', 'key'].map(
        (name) => `renamed git_cred_${name}(git_cred *) > git_credential_${name}(git_credential *)`,
      ),
    ],
    ['by a new prefix for two', family('motor', 'init', 'free'), family('flash', 'init', 'free')],
  ]);
});

describe('members', () => {
  const special = (name) => `${name}(int size);\n/** Destructor. */\n~${name}();\nint size;`;
  cases([
    [
      'follow their class',
      type('Ring', special('Ring'), 'Holds the newest items.'),
      type('Queue', special('Queue'), 'Holds the newest items.'),
      'renamed Ring > Queue',
      'renamed Ring::Ring(int) > Queue::Queue(int)',
      'renamed Ring::~Ring() > Queue::~Queue()',
      'moved Ring::size > Queue::size',
    ],
    [
      'follow their namespace',
      `namespace io { int count; ${DRAIN} }`,
      `namespace net { int count; ${DRAIN} }`,
      'renamed io > net',
      'moved io::count > net::count',
      'moved io::drain(int) > net::drain(int)',
    ],
    [
      'follow a class that is renamed and changes its namespace',
      `namespace io { ${type('Ring', DRAIN, 'A ring.')} }`,
      `namespace net { ${type('Queue', DRAIN, 'A ring.')} }`,
      'renamed io > net',
      'renamed io::Ring > net::Queue',
      'moved io::Ring::drain(int) > net::Queue::drain(int)',
    ],
    [
      'follow a namespace that has no comments',
      'namespace io { int open(int); int shut(int); void sync(); }',
      'namespace net { int open(int); int shut(int); void sync(); }',
      'renamed io > net',
      ...['open(int)', 'shut(int)', 'sync()'].map((name) => `moved io::${name} > net::${name}`),
    ],
    ['may have been functions', DRAIN, type('Ring', DRAIN), 'moved drain(int) > Ring::drain(int)'],
    [
      'follow a type whose old name is an alias',
      'struct cred { int kind; };',
      'struct credential { int kind; }; typedef struct credential cred;',
      'changed cred > cred',
      'moved cred::kind > credential::kind',
    ],
    [
      'do not follow a type that the alias only mentions',
      'struct list { int size; };',
      'struct item { int size; }; using list = std::vector<item>;',
      'changed list > list',
    ],
    [
      'do not pass to an unrelated class',
      type('Ring', special('Ring'), 'Holds the newest items.'),
      type('Font', special('Font'), 'Draws glyphs.'),
    ],
    [
      'change class on a description of their own',
      type('A', DRAIN) + type('B', ''),
      type('A', '') + type('B', DRAIN),
      'moved A::drain(int) > B::drain(int)',
    ],
    [
      'do not change class on a name',
      type('A', 'void clear();') + type('B', ''),
      type('A', '') + type('B', 'void clear();'),
    ],
  ]);
});

describe('enumerators and fields', () => {
  cases([
    ['a value is no evidence', 'enum E { KEPT, OLD = 1 };', 'enum E { KEPT, FRESH = 1 };'],
    ['nor is a place and a type', 'struct S { int a; int width; };', 'struct S { int a; int flags; };'],
    [
      'a description is',
      'struct S { int n; /**< Slots that hold an item. */ };',
      'struct S { long used; /**< Slots that hold an item. */ };',
      'renamed S::n > S::used',
    ],
    [
      'an enum becomes scoped',
      'enum Color { COLOR_RED, COLOR_GREEN };',
      'enum class Color { Green, Red };',
      'changed Color > Color',
      'renamed COLOR_RED > Color::Red',
      'renamed COLOR_GREEN > Color::Green',
    ],
    ['an enum is known by its enumerators', 'enum a_t { X, Y };', 'enum b_t { X, Y };', 'renamed a_t > b_t'],
  ]);
});

test.each([
  ['reordered', 'int a, int b', 'int b, int a', { a: 'a', b: 'b' }],
  ['renamed in its place', 'int a, int b', 'int a, int c', { a: 'a', b: 'c' }],
  ['replaced by another type', 'int a, int b', 'int a, char *c', { a: 'a', b: undefined }],
  ['renamed while the list grows', 'File *f', 'File *file, int flags', { f: 'file' }],
  ['one of two that could be it', 'int a', 'int b, int c', { a: undefined }],
  ['removed before another', 'int a, int b', 'int b', { a: undefined, b: 'b' }],
  ['replaced by its opposite', 'int width', 'int height', { width: undefined }],
  ['unnamed', 'int, int a', 'int b, int', { a: undefined }],
  [
    'known by its description',
    'int len /**< slots wanted */, int mode',
    'int mode, long size /**< slots wanted */',
    { len: 'size', mode: 'mode' },
  ],
  [
    'described as another thing',
    'int a /**< slots wanted */',
    'int b /**< timeout in seconds */',
    { a: undefined },
  ],
])('a parameter: %s', async (_, old, fresh, expected) => {
  const [[before], [after]] = [await records(`void f(${old});`), await records(`void f(${fresh});`)];
  expect(Object.fromEntries(compareParameters(before, after))).toStrictEqual(expected);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analysed, c, cpp } from '../../../../test/support/analysed.ts';

const parametersOf = ({ parameters }) => parameters.map(({ name, type }) => `${name}:${type}`);

describe('C', () => {
  test.each([
    ['int f(void)', 'function', 'f', 'int', []],
    [
      'const char *f(int, char **argv, ...)',
      'function',
      'f',
      'const char *',
      [':int', 'argv:char **', ':...'],
    ],
    ['int (*swap(int (*next)(char)))(char)', 'function', 'swap', 'int (*)(char)', ['next:int (*)(char)']],
    ['int (max)(int a, int b[2])', 'function', 'max', 'int', ['a:int', 'b:int[2]']],
    ['int CRC32(DWORD, HANDLE H)', 'function', 'CRC32', 'int', [':DWORD', 'H:HANDLE']],
    ['STACK_OF(X509) *certs(void)', 'function', 'certs', 'STACK_OF(X509) *', []],
    ['void (*hook)(int code)', 'variable', 'hook', 'void (*)(int code)', ['code:int']],
    ['extern unsigned long table[2][3]', 'variable', 'table', 'unsigned long[2][3]', []],
    ['int class', 'variable', 'class', 'int', []],
    ['typedef int visit(struct node *n)', 'typedef', 'visit', 'int (struct node *n)', ['n:struct node *']],
    ['typedef DWORD HRESULT', 'typedef', 'HRESULT', 'DWORD', []],
    ['typedef int bool', 'typedef', 'bool', 'int', []],
  ])('%s', async (signature, kind, name, type, parameters) => {
    const { all, messages } = await c(`${signature};`);
    expect(messages).toEqual([]);
    expect(all).toMatchObject([{ signature, kind, name, language: 'c' }]);
    expect(all[0].type.replaceAll(' ', '')).toBe(type.replaceAll(' ', ''));
    expect(parametersOf(all[0])).toEqual(parameters);
  });

  test('a declaration may declare several things', async () => {
    expect((await c('static int a = 1, *b, f(void);')).signatures).toEqual([
      'static int a = 1',
      'static int *b',
      'static int f(void)',
    ]);
  });

  test('K&R definitions get their parameters’ types', async () => {
    const { signatures } = await analysed({
      'a.c': 'int walk(n, p, visit)\nlong n, *p;\nint (*visit)();\n{ }\nreset(level)\nint level;\n{ }',
    });
    expect(signatures).toEqual(['int walk(long n, long *p, int (*visit)())', 'reset(int level)']);
  });

  test('a typedef names an unnamed struct, and is one symbol with a struct of its own name', async () => {
    const { all } = await c(`typedef struct { char tag; } __attribute__((packed)) hdr, *hdr_p;
typedef struct ring ring; struct ring { unsigned full : 1, : 7; };
typedef struct node_s { int v; } node_t; typedef struct handle handle;`);
    expect(all.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
      'struct hdr',
      'variable hdr::tag',
      'typedef hdr_p',
      'struct ring',
      'variable ring::full',
      'struct node_s',
      'variable node_s::v',
      'typedef node_t',
      'typedef handle',
    ]);
    expect(all.at(-1).traits).toEqual(['opaque']);
  });

  test('types inside a struct have the scopes that C gives them', async () => {
    const { names } = await c(
      'struct s { union { int i; }; struct { int x; } at; struct in { int z; } v; enum { A } k; };',
    );
    expect(names).toEqual(['in', 'in::z', 's', 's::i', 's::at', 's::at::x', 's::v', 's::', 'A', 's::k']);
  });

  test('a long table is left out of a signature', async () => {
    expect((await c(`int t[] = { ${'1, '.repeat(99)} };`)).signatures).toEqual(['int t[] = { ... }']);
  });
});

describe('C++', () => {
  test.each([
    ['explicit Box(int a = 1, std::map<int, int> m = {}) noexcept', 'Box', ['explicit', 'constructor']],
    ['virtual ~Box() = default', '~Box', ['virtual', 'destructor']],
    ['Box& operator =(const Box&) & = delete', 'operator=', ['deleted']],
    ['virtual int operator()(int) const = 0', 'operator()', ['virtual', 'const', 'pure']],
    ['bool operator<(const Box& o) const', 'operator<', ['const']],
    ['static void* operator new[](size_t n)', 'operator new[]', ['static']],
    ['operator std::vector<int>*()', 'operator std::vector<int>*', []],
    ['template <class U> auto get(U&&... u) -> std::enable_if_t<N < 5, int> requires Small<U>', 'get', []],
    ['int (Box::*method)(char)', 'method', []],
    ['std::function<void(int)> done{nullptr}', 'done', []],
    ['using Handler = int (Box::*)(char)', 'Handler', []],
  ])('a class may hold %s', async (signature, shortName, traits) => {
    const { get, messages } = await cpp(`struct Box { ${signature}; };`);
    expect(messages).toEqual([]);
    expect(get('Box').members).toMatchObject([{ signature, shortName, traits, access: 'public' }]);
  });

  test('the layout marks the template clause, the name and each parameter', async () => {
    const [symbol] = (await cpp('template <class T, int N = 2>\nT *\npick( T a ,int n = f(1, 2) );')).all;
    const { template, name, parameters } = symbol.layout;
    expect([template, name, ...parameters].map((span) => symbol.signature.slice(...span))).toEqual([
      'template <class T, int N = 2>',
      'pick',
      'T a',
      'int n = f(1, 2)',
    ]);
    expect(symbol.templateParameters).toEqual([
      { name: 'T', type: 'class' },
      { name: 'N', type: 'int', defaultValue: '2' },
    ]);
    expect(symbol.parameters[1].defaultValue).toBe('f(1, 2)');
  });

  test('bases and access are recorded, with Qt’s labels', async () => {
    const { get } = await cpp(
      'class A final : B<1, 2>, public virtual n::C {\nQ_OBJECT\nint a;\nprotected slots:\nvoid b();\nsignals:\nvoid d();\n};',
    );
    expect(get('A').bases).toEqual([
      { name: 'B<1, 2>', access: 'private', virtual: false },
      { name: 'n::C', access: 'public', virtual: true },
    ]);
    expect(get('A').members.map(({ access }) => access)).toEqual(['private', 'protected', 'public']);
  });

  test('names are qualified, less inline namespaces and unscoped enums', async () => {
    const { names } = await cpp(
      'namespace a::b { inline namespace v1 { enum E { X }; enum class F : char { Y }; } }\nextern "C" { int g; }',
    );
    expect(names).toEqual(['a', 'a::b', 'a::b::E', 'a::b::X', 'a::b::F', 'a::b::F::Y', 'g']);
  });

  test('initialisers, handlers and statements that declare nothing are passed over', async () => {
    const result =
      await cpp(`template <class T> struct V { V() try : a{1}, n::B<T>{2}, b(3) { } catch (...) { }
friend class W; friend void swap(V&, V&); using B::B; static_assert(true, ""); };
template <> struct V<int> {}; extern template struct V<char>; template <class T> V(T) -> V<T>;
class Foreign; namespace fs = std::filesystem; template <class T> concept Small = sizeof(T) < 4;`);
    expect(result).toMatchObject({ names: ['V', 'V::V', 'V<int>', 'Small'], messages: [] });
  });

  test('an object with constructor arguments is a variable', async () => {
    expect((await cpp('Box box(3, "lid");')).all).toMatchObject([
      { kind: 'variable', type: 'Box', parameters: [] },
    ]);
  });
});

test.each([
  ['class LIB_API Box LIB_FINAL {};', 'class Box'],
  ['class __declspec(dllexport) ALIGN(8) Lid {};', 'class Lid'],
  ['LIB_NODISCARD int size() LIB_NOEXCEPT;', 'int size()'],
  ['API DWORD WINAPI GetThing(IN HANDLE h, int n UNUSED);', 'DWORD GetThing(HANDLE h, int n)'],
  ['lib_export Foo make();', 'Foo make()'],
  ['LIB_API(int)\nstart(int rate);', 'int start(int rate)'],
  ['DWORD\ncount(void);', 'DWORD count(void)'],
  ['__printf(1, 2) int say(const char *f, ...) __nonnull((1)) __THROW;', 'int say(const char *f, ...)'],
  ['int old OF((int a));', 'int old(int a)'],
  ['typedef void (CALLBACK *PROC)(int);', 'typedef void (*PROC)(int)'],
  ['int x ALIGNED(8);', 'int x'],
  ['LIST_ENTRY *LIST_ENTRY_by_NID(int n);', 'LIST_ENTRY *LIST_ENTRY_by_NID(int n)'],
  ['API_FUNC(void) _Lib_NO_RETURN fail(int n);', 'void fail(int n)'],
  ['unsigned long __unused[4];', 'unsigned long __unused[4]'],
  ['void pass(int __unused);', 'void pass(int)'],
  ['LIB_BEGIN_NAMESPACE\nint v;\nLIB_END_NAMESPACE', 'int v'],
  ['DECLARE_THING(a)\nmodule_init(start);\nTEST(a, b) { int x; }\nint v;', 'int v'],
])('macros that are defined nowhere are seen through in %j', async (text, signature) => {
  expect(await cpp(text)).toMatchObject({ signatures: [signature], messages: [] });
});

describe('bad input', () => {
  test.each([
    ['an open parenthesis', 'int bad(int a;', []],
    ['a missing semicolon', 'int bad(void)', []],
    ['rubbish', '@@ what ?? ;', []],
    ['a stray brace', '}', []],
    ['a body that is never closed', 'int open(void) {\n  return 1;', ['open']],
    ['a struct that is never closed', 'struct open {\n  int a;', ['open', 'open::a']],
  ])('%s gets a warning with its line, and its neighbours are kept', async (_, text, kept) => {
    expect(await c(`int before;\n${text}\nint after(void);`)).toMatchObject({
      names: ['before', ...kept, 'after'],
      messages: ['a.h:2:parse-error'],
    });
  });

  test('an unterminated comment gets a warning', async () => {
    expect(await c('int a;\n/* on and on\nint b;')).toMatchObject({
      names: ['a'],
      messages: ['a.h:2:unterminated-comment'],
    });
  });

  test.each([
    '(',
    '{',
    'struct s {',
    'namespace n {',
    'a<',
    '#if A\n',
    'F(',
    '/**/ *',
    '#if (',
    'enum {',
    'template<',
  ])('thousands of %j end cleanly', async (text) => {
    expect((await cpp(`#define F(x) x\nint first;\n${text.repeat(3000)}`)).names[0]).toBe('first');
  });

  test('any soup of tokens gives symbols whose layout fits their signature', async () => {
    const words = `int a B_API struct class enum typedef template operator namespace using const extern "C" ( ) { } [ ] < > ; ; , : :: * & = ~ ... 1 /**d*/ \n#if\tX\n \n#else\n \n#endif\n \n#define\ta(x)\tx##x\n`;
    const soup = fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 40, size: 'max' });
    const texts = fc.sample(soup, { seed: 7, numRuns: 300 });
    const { all } = await analysed(
      Object.fromEntries(texts.map((text, at) => [`f${at}.${at % 3 ? 'hpp' : 'c'}`, text.join(' ')])),
    );
    expect(all.length).toBeGreaterThan(10);
    for (const { layout, signature } of all) {
      for (const [start, end] of [layout.name ?? [0, 0], ...layout.parameters]) {
        expect(start <= end && end <= signature.length, signature).toBe(true);
      }
    }
  });
});

test('macros beside the name of a namespace, or after a struct, are no names', async () => {
  const { names } = await cpp(
    'namespace __ext LIB_VISIBILITY(default) { struct old {} LIB_DEPRECATED; }\nnamespace LIB_API n {}',
  );
  expect(names).toEqual(['__ext', '__ext::old', 'n']);
});

test('a function lists what its body calls, wherever it is defined', async () => {
  const body = `{ Lock guard(m); if (ready(1)) io::read<int>(p->size(), sizeof(int)); this->shut(); CHECK(x); return ready(2); }`;
  const { get } = await analysed({
    'a.hpp': '#define CHECK(x) fail()\nint run();\nint bare();',
    'a.cpp': `#include "a.hpp"\nint run() ${body}`,
  });
  expect(get('run').calls).toEqual(['ready', 'io::read', 'shut', 'CHECK', 'fail']);
  expect(get('bare').calls).toBeUndefined();
});

test.each([
  ['LIB_API', true],
  ['LIB_API(t) extern __attribute__((visibility("default"))) t', true],
  ['NET_API LIB_EXPORT', true],
  ['OPEN extern "C" {', true],
  ['CLOSE }', true],
  ['NS namespace lib { inline namespace v1 {', true],
  ['CC __stdcall', true],
  ['OLD(why) [[deprecated(why)]]', true],
  ['HAS_THREADS', false],
  ['LIB_END SEEK_END', false],
  ['LIB_API 3', false],
  ['SAME(x) x', false],
  ['DECLARE_ERROR(n) DECLARE_ERROR_CODE(n, 0)', false],
  ['INIT {}', false],
])('#define %s is decoration: %s', async (text, expected) => {
  expect((await c(`#define ${text}`)).all[0].traits.includes('decoration')).toBe(expected);
});

test('Qt’s properties, flags, signals and slots are members', async () => {
  const { all, messages } = await cpp(`class Q_GUI_EXPORT W : public QObject {
  Q_OBJECT
  Q_PROPERTY(int size READ size NOTIFY changed)
public:
  Q_DECLARE_FLAGS(Modes, Mode)
  Q_SIGNAL void one();
public Q_SLOTS:
  void set(int s);
signals:
  void changed();
private:
  void own();
};`);
  expect(messages).toEqual([]);
  expect(
    all.slice(1).map(({ shortName, access, traits }) => [shortName, access, ...traits].join(' ')),
  ).toEqual([
    'size public property',
    'Modes public',
    'one public signal',
    'set public slot',
    'changed public signal',
    'own private',
  ]);
});

test('C23 is read, and so is a K&R function that returns a function', async () => {
  const source = `constexpr int n = 1'000;\nenum e : unsigned char { A };\ntypeof(n) m;\nunsigned _BitInt(9) b;\nint (*pick(k))() long k; { }`;
  const result = await analysed({ 'a.c': source });
  expect(result).toMatchObject({ names: ['n', 'e', 'A', 'm', 'b', 'pick'], messages: [] });
  expect(result.get('pick').parameters).toEqual([{ name: 'k', type: 'long' }]);
});

test('a specialisation lies in the scope of its template', async () => {
  const source =
    'namespace n { template<class T> struct V; }\ntemplate<> struct n::V<int> { int i; };\nauto [a, b] = pair();';
  expect(await cpp(source)).toMatchObject({ names: ['n', 'n::V<int>', 'n::V<int>::i'], messages: [] });
});

test('an alias names the unnamed type that it defines', async () => {
  const { get, names, comments } = await cpp(
    '/// How.\nusing Mode = enum { FAST, SLOW };\nusing Cell = union { int n; };',
  );
  expect(names).toEqual(['Mode', 'FAST', 'SLOW', 'Cell', 'Cell::n']);
  expect(get('Mode')).toMatchObject({ kind: 'enum', signature: 'using Mode = enum { ... }' });
  expect(comments).toEqual({ Mode: 'How.' });
});

test.each([
  ['namespace n {\n#ifdef TOOL\npublic:\n#endif\nenum E {}; }', ['namespace n', 'enum E']],
  ['bool ::lib::ready = true;', ['bool ::lib::ready = true']],
  ['#define COMMA ,\nPair<int COMMA int> p;', ['Pair<int, int> p']],
])('%j gives %j', async (text, signatures) => {
  expect(await cpp(text)).toMatchObject({ signatures, messages: [] });
});

test('a macro is left out of a type each time that the same parameter is met', async () => {
  const { all } = await c('void (*a)(LIB_UNUSED int n);\nvoid (*b)(LIB_UNUSED int n);');
  expect(all.map(({ type }) => type)).toEqual(['void (*)(int n)', 'void (*)(int n)']);
});

test('a field may have the name of a keyword of C++ or Qt, after a type that is spelt like a macro', async () => {
  const inC = await c('struct s { __s32 private; DWORD namespace; DWORD friend[2]; DWORD public : 1; };');
  expect(inC.names).toEqual(['s', 's::private', 's::namespace', 's::friend', 's::public']);
  const inCpp = await cpp('class A { MY_OBJECT signals: void sent(); public: DWORD signals; };');
  expect(inCpp.names).toEqual(['A', 'A::sent', 'A::signals']);
});

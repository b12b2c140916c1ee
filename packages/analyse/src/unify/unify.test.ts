import { expect, test } from 'vitest';
import { analysed, cpp } from '../../../../test/support/analysed.ts';

test('a declaration and its definition are one symbol, in the header, with the names of both', async () => {
  const { all } = await analysed({
    'a.c': 'int fill(int litres, char *tag) { return 0; }',
    'a.h': '\nint fill(int, char *);',
  });
  expect(all).toMatchObject([{ file: 'a.h', line: 2, signature: 'int fill(int litres, char *tag)' }]);
  expect(all[0].layout.parameters.map((span) => all[0].signature.slice(...span))).toEqual([
    'int litres',
    'char *tag',
  ]);
});

test('a C header’s function may be defined in C++', async () => {
  const { all } = await analysed({
    'a.h': 'int f(int n);',
    'a.cpp': 'extern "C" int f(int n) { return n; }',
  });
  expect(all).toHaveLength(1);
});

test('what two source files keep to themselves stays apart', async () => {
  const text = 'struct state { int n; };\nstatic int step(void);\nint step(void) { return 0; }';
  const { names } = await analysed({ 'a.c': text, 'b.c': text });
  expect(names).toEqual(['state', 'state::n', 'step', 'state', 'state::n', 'step']);
});

test('a handle keeps its fields to the source file', async () => {
  const { all } = await analysed({
    'a.h': 'typedef struct ring ring;',
    'a.c': 'struct ring { int secret; };',
  });
  expect(all).toMatchObject([{ name: 'ring', file: 'a.h', members: [] }]);
});

test('each definition finds its overload, however it spells the types', async () => {
  const { get, names } = await analysed({
    'a.hpp':
      'namespace n { struct Box { struct Lid; void put(Lid l); void put(int); void put(int) const; static int count; }; }',
    'a.cpp': `using namespace n;
/** Const. */ void Box::put(const int i) const {}
/** Int. */ void n::Box::put(int i) {}
namespace n { /** Lid. */ void Box::put(Box::Lid l) {} }
void Box::Lid::shut() {}
struct Box::Lid { void shut(); };
int Box::count = 3;`,
  });
  const puts = get('n::Box').members.filter(({ shortName }) => shortName === 'put');
  expect(puts.map(({ comments }) => comments[0].text)).toEqual([
    '/** Lid. */',
    '/** Int. */',
    '/** Const. */',
  ]);
  expect(get('n::Box::count').value).toBe('3');
  expect(names.filter((name) => !name.startsWith('n'))).toEqual([]);
});

test('a template’s members are defined outside it', async () => {
  const { names } = await cpp(
    'template <class T> struct V { V(); T at(T t); };\ntemplate <class U> V<U>::V() {}\ntemplate <class U> U V<U>::at(U u) {}',
  );
  expect(names).toEqual(['V', 'V::V', 'V::at']);
});

test('overloads stay apart, even when only a namespace or a constraint tells them apart', async () => {
  const { names } = await cpp(`void f(a::T); void f(b::T);
template <class T> If<A<T>> g(T); template <class T> If<B<T>> g(T);`);
  expect(names).toEqual(['f', 'f', 'g', 'g']);
});

test('a namespace is one symbol, and a class is shown where it is defined', async () => {
  const { symbols, get } = await analysed({
    'a.hpp': 'namespace n { class B; int a; }',
    'b.hpp': 'namespace n { class B {}; }',
  });
  expect(symbols).toHaveLength(1);
  expect(get('n::B')).toMatchObject({ file: 'b.hpp', traits: [] });
});

test('names that objects inherit are ordinary names', async () => {
  const { names } = await cpp('struct constructor { int __proto__; }; int toString(int valueOf);');
  expect(names).toEqual(['constructor', 'constructor::__proto__', 'toString']);
});

// Declarations and comments that documentation tools are known to get wrong.
import { expect, test } from 'vitest';
import { george } from './support/cli.ts';
import { scratch } from './support/tools.ts';

function scan(files) {
  const { status, stdout, stderr } = george(scratch(files), ['scan', '--json']);
  expect(status).toBe(0);
  return { symbols: JSON.parse(stdout).symbols, stderr };
}

/** `function open(path): Opens it.` */
function brief({ kind, name, parameters, text }) {
  const list = parameters.length > 0 ? `(${parameters.map((parameter) => parameter.name).join(', ')})` : '';
  return `${kind} ${name}${list}${text && `: ${text.replace(/\s+/g, ' ')}`}`;
}

/** Everything that is listed, but for undocumented macros. */
function listed(files) {
  return scan(files)
    .symbols.filter(({ kind, text }) => kind !== 'macro' || text)
    .map(brief);
}

test('a symbol has the fields of the contract', () => {
  const header = '\n/** Logs a line.\n * @param format as for printf */\nint say(const char *format, ...);\n';
  expect(scan({ 'src/log.h': header }).symbols).toMatchObject([
    {
      kind: 'function',
      name: 'say',
      file: 'src/log.h',
      line: 4,
      signature: 'int say(const char *format, ...)',
      parameters: [{ name: 'format', type: 'const char *' }, { type: '...' }],
      text: expect.stringMatching(/Logs a line\.[\s\S]*as for printf/),
    },
  ]);
});

test('a macro from another header may wrap the return type', () => {
  const files = {
    'api.h': `#ifdef __cplusplus\n#define OPEN extern "C" {\n#define CLOSE }\n#else\n#define OPEN\n#define CLOSE\n#endif
#define FAN_API(t) extern __attribute__((visibility("default"))) t\n`,
    'fan.h': '#include "api.h"\nOPEN\n/** Spins up. */\nFAN_API(int) fan_run(int speed);\nCLOSE\n',
  };
  expect(listed(files)).toEqual(['function fan_run(speed): Spins up.']);
});

test('export macros that are defined nowhere are not taken for names', () => {
  const header = `/** A crate. */\nclass X_API Crate {\npublic:\n  /** Weighs it. */\n  X_NODISCARD int mass() const X_NOEXCEPT;\n};
/** A strap. */\nclass __declspec(dllexport) Strap {};\n`;
  expect(listed({ 'a.hpp': header })).toEqual([
    'class Crate: A crate.',
    'function Crate::mass: Weighs it.',
    'class Strap: A strap.',
  ]);
});

test('a packed struct takes the name of its typedef', () => {
  const header = '/** A frame. */\ntypedef struct { char kind; } __attribute__((packed)) frame;\n';
  expect(listed({ 'a.h': header })).toEqual(['struct frame: A frame.', 'variable frame::kind']);
});

test('a function may return a pointer to a function', () => {
  const header = '/** Sets the trap. */\nvoid (*set_trap(void (*trap)(int)))(int);\n';
  expect(listed({ 'a.h': header })).toEqual(['function set_trap(trap): Sets the trap.']);
});

test('definitions in the style of K&R are functions, and their parameters are not variables', () => {
  const source =
    '/** Sorts. */\nint order(n, less)\n\tlong n;\n\tint (*less)();\n{ return 0; }\n\n/** Quits. */\nquit(code)\n\tint code;\n{ }\n';
  expect(listed({ 'a.c': source })).toEqual([
    'function order(n, less): Sorts.',
    'function quit(code): Quits.',
  ]);
});

test('comments in and after a #define stay with their own symbols', () => {
  const header = `#define DEPTH 4 ///< Levels.\n#define EMPTY \n/** The mode. */\nextern int mode;
/** Multiplies. */\n#define MUL(x, y) ((x) /* by */ * (y))\n/** Comes next. */\nvoid next(void);\n`;
  expect(listed({ 'a.h': header }).sort()).toEqual([
    'function next: Comes next.',
    'macro DEPTH: Levels.',
    'macro MUL(x, y): Multiplies.',
    'variable mode: The mode.',
  ]);
});

test('C++ that the grammar lacks costs no symbol', () => {
  const header = `struct Style {};\nstruct Pen {\n  /** Draws. */\n  void draw(Style s = {});\n};
/** A stroke. */\nusing Stroke = int (Pen::*)(char);\ntemplate<class T> struct Ink {};\nextern template struct Ink<int>;
/** Ends. */\nvoid end();\n`;
  expect(listed({ 'a.hpp': header })).toEqual(
    expect.arrayContaining([
      'function Pen::draw(s): Draws.',
      expect.stringMatching(/^typedef Stroke.*: A stroke\.$/),
      'function end: Ends.',
    ]),
  );
});

test('comments that follow their declarations are found without a setting', () => {
  const header = `class Timer\n\t/// Counts down.\n{\npublic:\n\tvoid start();\n\t\t/// Starts it.\n
\tvoid stop();\n\t\t/// Stops it.\n\n\tint left() const;\n\t\t/// Returns the rest.\n};\n`;
  expect(listed({ 'a.hpp': header })).toEqual([
    'class Timer: Counts down.',
    'function Timer::start: Starts it.',
    'function Timer::stop: Stops it.',
    'function Timer::left: Returns the rest.',
  ]);
});

test('plain comments document code that has no others, and a licence documents nothing', () => {
  const header = `/* Copyright 2021 Example. All rights reserved. */\n\n// Lifts the gate.\nvoid gate_lift(int id);\n
struct gate {\n  int id;    /* Its number. */\n  int width; /* In metres. */\n};\n`;
  expect(listed({ 'a.h': header })).toEqual([
    'function gate_lift(id): Lifts the gate.',
    'struct gate',
    'variable gate::id: Its number.',
    'variable gate::width: In metres.',
  ]);
});

test('a declaration and its definition are one symbol', () => {
  const files = {
    'a.h': 'int oven_heat(int);\n',
    'a.c': '#include "a.h"\n/** Heats. */\nint oven_heat(int degrees) { return 0; }\n',
  };
  expect(listed(files)).toEqual(['function oven_heat(degrees): Heats.']);
});

test('a file that cannot be parsed gets a warning with its line, and the rest is documented', () => {
  const { symbols, stderr } = scan({
    'bad.h': 'int before(void);\n\nint ) broken ( = ;\n',
    'good.h': 'int good(void);\n',
  });
  expect(stderr).toMatch(/^bad.h:3:\d+: warning: /);
  expect(symbols.map(({ name }) => name)).toEqual(expect.arrayContaining(['before', 'good']));
});

test('kernel-doc describes members in the comment of their struct', () => {
  const header = '/**\n * struct stack - a pile\n * @top: next free slot\n */\nstruct stack { int top; };\n';
  expect(listed({ 'a.h': header })).toEqual([
    expect.stringMatching(/^struct stack: .*a pile/i),
    expect.stringMatching(/^variable stack::top: next free slot/i),
  ]);
});

test('doctext describes the parameters of the function after it', () => {
  const source =
    '/*@C\n   StackPush - Adds one\n\n   Input Parameters:\n+  s - the stack\n-  v - the value\n\n.seealso: StackPop()\n@*/\nint StackPush(Stack s, int v) { return 0; }\n';
  expect(listed({ 'a.c': source })).toEqual([
    expect.stringMatching(/^function StackPush\(s, v\): Adds one[^+]*the value/),
  ]);
});

test('a src2man block above a #define does not swallow the next', () => {
  const source =
    '/** 3\n * TOP - the most\n */\n#define TOP 9\n\n/** 3\n * pop - take one\n * RETURN VALUE\n * The newest.\n */\nint pop(int s) {\n}\n';
  expect(listed({ 'a.c': source }).sort()).toEqual([
    expect.stringMatching(/^function pop\(s\): .*The newest/),
    expect.stringMatching(/^macro TOP: .*the most$/i),
  ]);
});

test('dotted headings make entries in C and in a script', () => {
  const files = {
    'a.c':
      '/*\n** .FUNCTION\tstir()\n** .PURPOSE\n**\t\tStirs the\n**\t\tpot.\n*/\n\nint stir(n)\n\tint n;\n{ }\n',
    'b.sh': '#!/bin/sh\n# .FUNCTION tidy\n# .PURPOSE\n#   Sweeps up.\ntidy() { :; }\n',
  };
  expect(listed(files)).toEqual(['function stir(n): Stirs the pot.', 'function tidy: Sweeps up.']);
});

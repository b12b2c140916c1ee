import { collectIndex, plainText, walk } from '@george/model';
import { describe, expect, test } from 'vitest';
import { manualOf } from '../../../../test/support/manual.ts';

function diagramIn(section) {
  let found = null;
  walk(section, (node) => {
    if (node.type === 'diagram') found ??= node;
  });
  return found;
}

describe('classes with bases', () => {
  const shapes = {
    'a.hpp': `namespace geo {
struct Point { int x; };
class Shape { public: /** Paints it. */ virtual void draw(geo::Point at) const = 0; void move(); void move(int); void hide(); };
class Secret { public: void whisper(); };
class Circle : public Shape, private Secret, public std::exception { public: void draw(Point at) const; void hide(); };
class Ring : public Circle { public: /** Hollow. */ void draw(Point at) const override; };
}`,
  };

  test('list what they inherit, less what they hide or take privately', async () => {
    const { find } = await manualOf(shapes);
    const inherited = find('class-geo.Circle').children.find(({ name }) => name === 'inherited');
    expect(plainText(inherited)).toBe('Inherited members\nFrom Shape: move');
  });

  test('link overrides both ways, and an override with no comment takes that of its base', async () => {
    const { text } = await manualOf(shapes);
    expect(text('function-geo.Circle.draw')).toBe(
      'draw\nPaints it.\nvoid draw(Point at) const;\nImplements Shape::draw\nOverridden by\nRing::draw',
    );
    expect(text('function-geo.Ring.draw')).not.toContain('Paints it.');
    expect(text('function-geo.Circle.hide')).not.toContain('Overrides');
  });

  test('are drawn between their bases and derived classes, in order and without overlap', async () => {
    const { find } = await manualOf(shapes);
    const { boxes, arrows, width, height, outline } = diagramIn(find('class-geo.Circle'));
    const placed = boxes.toSorted((a, b) => a.x - b.x || a.y - b.y);
    expect(placed.map(({ label }) => label)).toEqual(['Shape', 'Secret', 'std::exception', 'Circle', 'Ring']);
    expect(placed[1].y).toBeGreaterThan(placed[0].y + placed[0].height);
    expect(boxes.every((box) => box.x + box.width <= width && box.y + box.height <= height)).toBe(true);
    expect(arrows).toHaveLength(4);
    expect(plainText(outline)).toBe('Derives from\nShape\nSecret\nstd::exception\nIs a base of\nRing');
  });

  test('are cut down when there are many', async () => {
    const derived = Array.from({ length: 50 }, (_, n) => `class D${n} : public B { public: B *base(); };`);
    const { find, text } = await manualOf({
      'a.hpp': `class B { public: int f(); };\n${derived.join('\n')}`,
    });
    const { boxes } = diagramIn(find('class-B'));
    expect(boxes).toHaveLength(9);
    expect(boxes.at(-1).label).toBe('and 43 more');
    expect(text('class-B')).toContain('D29::base and 20 more');
  });

  test('a type says which declarations use it', async () => {
    const { text } = await manualOf(shapes);
    expect(text('struct-geo.Point')).toContain('Used by\nShape::draw, Circle::draw, Ring::draw');
  });
});

test('a header is drawn between what it includes and what includes it', async () => {
  const { find } = await manualOf({
    'a.h': 'int a(void);',
    'b.h': '#include "a.h"\n#include <stdio.h>\nint b(void);',
    'c.h': '#include "b.h"\nint c(void);',
  });
  expect(plainText(diagramIn(find('file-b.h')))).toBe('Includes\na.h\nIs included by\nc.h');
});

test('deprecations and to-dos are gathered into lists that lead back', async () => {
  const { text, links } = await manualOf({
    'a.h': '/** Old.\n@deprecated Use newer. */\nint old(void);\nenum e { A, /** @todo Name it. */ B };',
  });
  expect(text('list-deprecated')).toBe('Deprecated items\nold\nUse newer.');
  expect(links('list-todo')).toEqual(['e::B > enum-e']);
});

test('there is an index for each kind, when there are several', async () => {
  const several = await manualOf({ 'a.h': 'int f(void);\n#define M 1\n' });
  expect(several.anchors.slice(-4)).toEqual(['index-by-kind', 'index-function', 'index-macro', 'index']);
  expect(collectIndex(several.document, 'macro')).toMatchObject([{ entries: [{ term: 'M' }] }]);
  expect((await manualOf({ 'a.h': 'int f(void);' })).anchors).not.toContain('index-by-kind');
});

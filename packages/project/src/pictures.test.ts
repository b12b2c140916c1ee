import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { samplePng } from '../../../test/support/every-node.ts';
import { scratch } from '../../../test/support/tools.ts';
import { pictureLoader, readPicture } from './pictures.ts';

function setUp() {
  const top = scratch({
    'secret.png': samplePng(),
    'ring/src/a.h': '',
    'ring/src/near by.png': samplePng(96, 48),
    'ring/src/false.png': 'words',
    'ring/doc/plan.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20"></svg>',
  });
  symlinkSync(join(top, 'secret.png'), join(top, 'ring/src/link.png'));
  const messages = [];
  const project = { cwd: join(top, 'ring'), sources: [join(top, 'ring/src')] };
  const load = pictureLoader(project, ({ message }) => messages.push(message));
  return { load: (url) => load(url, 'src/a.h'), messages };
}

test('a picture is found beside its source or from the top of the project, and measured in points', () => {
  const { load, messages } = setUp();
  expect(load('near%20by.png')).toMatchObject({ mediaType: 'image/png', width: 72, height: 36 });
  expect(load('doc/plan.svg')).toMatchObject({ mediaType: 'image/svg+xml', width: 30, height: 15 });
  expect(messages).toEqual([]);
});

test.each([
  ['../../secret.png', 'it is outside the project'],
  ['link.png', 'it is outside the project'],
  ['absent.png', 'there is no such file'],
  ['100%\0.png', 'there is no such file'],
  ['false.png', 'it is not a PNG, JPEG, GIF or SVG file'],
  ['../doc', 'it is not a PNG, JPEG, GIF or SVG file'],
  ['https://example.org/a.png', 'george fetches nothing'],
])('%j is left out, because %s', (url, cause) => {
  const { load, messages } = setUp();
  expect(load(url)).toBeUndefined();
  expect(messages).toEqual([expect.stringContaining(cause)]);
});

function svgWith(content, prolog = '') {
  const svg = `${prolog}<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4">${content}</svg>`;
  return readPicture(join(scratch({ 'a.svg': svg }), 'a.svg'));
}

test.each([
  ['<script>hit()</script>'],
  ['<g onload = "hit()"/>'],
  ['<a xlink:href="&#106;avascript:hit()"><text>a</text></a>'],
  ['<a><set attributeName="href" to="javascript:hit()"/></a>'],
  ['<image href="../secret.png"/>'],
  ["<use xlink:href='other.svg#a'/>"],
  ['<style>@import "../secret.css";</style>'],
  ['<rect fill="url( ../secret.svg#a)"/>'],
  ['<text>&a;</text>', '<!DOCTYPE svg [<!ENTITY a SYSTEM "secret.txt">]>'],
])('an SVG file with %s is left out', (...given) => {
  expect(svgWith(...given)).toBe('it holds a script, or refers to another file');
});

test('an SVG file may have links, its own parts, and words that look like code', () => {
  const content = `<a href="https://example.org"><use href="#a"/></a><a xlink:href="ring.html#a"/>
    <rect fill="url(#b)" style="fill: url(&quot;#b&quot;)"/><image href="data:image/png;base64,AA=="/>
    <text>turn once = script</text>`;
  expect(svgWith(content)).toMatchObject({ mediaType: 'image/svg+xml' });
});

import { expect, test } from 'vitest';
import { analysed } from '../../../../test/support/analysed.ts';

const markedOf = ({ files }) =>
  files.flatMap(({ comments }) => comments.filter(({ marked }) => marked).map(({ text }) => text));

test.each([
  [
    'run',
    'shell',
    '#!/usr/bin/env bash\n# Copyright 2020 Example\n\n# Runs.\nset -e\n  # .FUNCTION go\n  #   Goes.\n# \ncat <<E\n# .FUNCTION no\nE\n# Plain.\n',
  ],
  ['a.pl', 'perl', '# Runs.\nuse strict;\n=pod\n.FUNCTION go\n  Goes.\n=cut\n'],
  [
    'a.py',
    'python',
    '# -*- coding: utf-8 -*-\n"""Runs."""\nx = """\n# .FUNCTION no\n"""\ndef go():\n    """\n    .FUNCTION go\n      Goes.\n    """\n',
  ],
  ['a.tcl', 'tcl', '## Runs.\nset a 1\n# .FUNCTION go\n#   Goes.\n'],
  ['a.F', 'fortran', 'C     Runs.\n      X = 1\nC .FUNCTION go\n*   Goes.\n'],
  ['a.f90', 'fortran', '!> Runs.\ncall x\n!> .FUNCTION go\n!!   Goes.\n'],
  ['a.ads', 'ada', '------------\n--  Runs.\n------------\npackage A is\n-- .FUNCTION go\n--   Goes.\n'],
  ['Makefile', 'make', '# Runs.\nall:\n# .PHONY: all\nb:\n# .FUNCTION go\n#   Goes.\n'],
  ['a.lua', 'lua', '-- Runs.\nx = 1\n--[[\n.FUNCTION go\n  Goes.\n]]\n'],
])('%s is %s, and gives its header and the comments that name a subject', async (name, language, text) => {
  const syntaxes = [{ name: 'lua', files: ['.lua'], line: ['--'], block: ['--[[', ']]'] }];
  const result = await analysed({ [name]: text }, { syntaxes });
  expect(result.files).toMatchObject([{ path: name, language }]);
  expect(markedOf(result)).toEqual(['Runs.', '.FUNCTION go\n  Goes.']);
  expect(result.files[0].comments[0]).toMatchObject({ placement: 'free', stripped: true });
});

test('doctext blocks that touch are comments of their own', async () => {
  const result = await analysed({ 'a.f90': '!/*M\n! a - A.\n!M*/\n!/*D\n! b - B.\n!D*/\n' });
  expect(markedOf(result)).toEqual(['/*M\n a - A.\nM*/', '/*D\n b - B.\nD*/']);
});

test('beside C, a script counts only if it is named or uses a convention', async () => {
  const files = {
    'a.c': '',
    Makefile: '# Builds it.\nall:',
    'b.sh': '# Tidies.\n',
    'c.sh': '# Tests.\n',
    'd.py': '## @file\n# Plots.\n',
    'e.dox': "/** @page p It's one. */",
  };
  const result = await analysed(files, { paths: ['.', 'c.sh'] });
  expect(result.files.map(({ path }) => path)).toEqual(['a.c', 'c.sh', 'd.py', 'e.dox']);
  expect(result.free).toContain("@page p It's one.");
});

// Starts the built studio in a scratch project, and opens it in Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { CLI } from './cli.ts';
import { scratch, testWith, which } from './tools.ts';

export const SHAPES = `#pragma once
namespace geo {

/** A round shape. */
class Circle {
public:
  /**
   * Makes it larger.
   * @param factor how much
   * @return the new radius
   * @threads Any thread may call it.
   */
  double grow(double factor);
  /** Moves it sideways. */
  void move(int x);
  /** Moves it anywhere. */
  void move(int x, int y);
private:
  double radius;
};

/** A shape with corners. */
class Square {
public:
  /** Turns it by a quarter. */
  void turn();
};

int count_shapes(); int unused; // <img src=x onerror="document.title='run'">
}
`;

export const SETTINGS = `# The team's manual.
title: Shapes   # as on the box
sources: [include]

# Reviewers read the text.
formats: [txt]
`;

export const PROJECT = { 'george.yaml': SETTINGS, 'include/shapes.hpp': SHAPES };

/** Long enough for a loaded machine. */
export const PATIENCE = { timeout: 60_000 };

export async function startStudio(files = PROJECT, { env = {}, args = [] } = {}) {
  const cwd = scratch(files);
  const child = spawn(process.execPath, [CLI, 'studio', '--no-open', ...args], {
    cwd,
    env: { ...process.env, SOURCE_DATE_EPOCH: '1700000000', VISUAL: '', EDITOR: '', ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  const stop = () => child.kill() && ended;
  onTestFinished(stop);
  const [printed] = await Promise.race([once(child.stdout, 'data'), ended]);
  const address = new URL(String(printed));
  const base = `${address.origin}/${address.searchParams.get('token')}`;
  const call = async (name, input = {}) => {
    const response = await fetch(`${base}/api/${name}`, { method: 'POST', body: JSON.stringify(input) });
    return { status: response.status, body: await response.json() };
  };
  return { cwd, address, base, call, stop, read: (path) => readFileSync(join(cwd, path), 'utf8') };
}

let browser: Awaited<ReturnType<typeof chromium.launch>> | undefined;
afterAll(() => browser?.close());

export const inChromium = (name, body) => testWith(['chromium'], name, body);

/** The test fails on a script's error, a breach of the pages' policy, or a request that leaves the studio. */
export async function openStudio(screen, files = PROJECT, options = {}) {
  const studio = await startStudio(files, options);
  browser ??= await chromium.launch({ executablePath: which('chromium') });
  const context = await browser.newContext({ viewport: { width: 1400, height: 850 } });
  context.setDefaultTimeout(PATIENCE.timeout);
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (line) => line.text().includes('Content Security Policy') && faults.push(line.text()));
  page.on('request', (request) => {
    if (/^https?:/.test(request.url()) && !request.url().startsWith(studio.address.origin))
      faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${studio.address}#/${screen}`);
  return {
    ...studio,
    page,
    button: (name) => page.getByRole('button', { name, exact: true }),
    go: (name) => page.getByRole('link', { name, exact: true }).click(),
    frame: (title) => page.frameLocator(`iframe[title="${title}"]`),
    fileSoon: (path) => expect.poll(() => studio.read(path), PATIENCE),
  };
}

import { execFileSync } from 'node:child_process';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, describe, expect, it, type TestContext } from 'vitest';
import { arraySimulator } from '../../src/array/evaluate.js';
import { lineNet, termNet } from '../../src/netlist/nets.js';
import { compare, type Picture } from '../../src/flow/compare.js';
import { htmlFormat } from '../../src/views/compare/html.js';
import { writeHtml } from '../../src/views/html/html.js';
import type { Macro } from '../../src/views/macro.js';
import { read } from '../spec/support.js';
import { requireTools } from '../support/requires.js';
import { ADDER, macroOf } from './html-support.js';

const HOSTILE = '</script><img/id=planted>';
const adder = await macroOf(ADDER, { phase: 'keep' });

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** The test fails if the page throws, logs an error or asks for anything. */
async function open(context: TestContext, html: string): Promise<Page> {
  requireTools(context, 'chromium');
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  browser ??= await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, offline: true });
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => faults.push(request.url()));
  context.onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.setContent(html);
  return page;
}

async function settle(page: Page): Promise<void> {
  await page.waitForSelector('#layout[aria-busy=false]');
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

async function openDatasheet(context: TestContext, macro: Macro): Promise<Page> {
  const page = await open(context, writeHtml(macro));
  await settle(page);
  return page;
}

async function picture(page: Page): Promise<string> {
  await settle(page);
  return page.locator('#layout').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}

/** Where a net's middle lies in the fitted view, by the page's own scale bar. */
async function middleOf(page: Page, { layout, tech }: Macro, net: string): Promise<[number, number]> {
  const stage = (await page.locator('#layout').boundingBox())!;
  const pixelsPerUm = await page
    .locator('.scale')
    .evaluate((bar) => parseFloat(bar.style.width) / parseFloat(bar.textContent));
  const scale = (pixelsPerUm * tech.gridNm) / 1000;
  const { x0, y0, x1, y1 } = layout.traces.find((trace) => trace.net === net)!;
  return [
    stage.x + (stage.width + scale * (x0 + x1 - layout.width)) / 2,
    stage.y + (stage.height - scale * (y0 + y1 - layout.height)) / 2,
  ];
}

function colourAt(page: Page, point: [number, number]): Promise<number[]> {
  return page.locator('#layout').evaluate((canvas: HTMLCanvasElement, [x, y]) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [...canvas.getContext('2d')!.getImageData(x - left, y - top, 1, 1).data];
  }, point);
}

describe('the datasheet in Chromium', () => {
  it('adds what is typed or clicked, and lights the true terms in the layout and the personality', async (context) => {
    const page = await openDatasheet(context, adder);
    await page.fill('input[name=a]', '3');
    await page.click('button[name="b[1]"]');
    expect(await page.inputValue('input[name=b]')).toBe('2');
    expect(await page.inputValue('input[name=sum]')).toBe('5');

    const { terms } = arraySimulator(adder.array)([1, 1, 1, 0]);
    const active = [...terms.keys()].filter((term) => terms[term]).map(termNet);
    expect(active).not.toEqual([]);
    expect(
      await page.locator('#personality .lit').evaluateAll((rows) => rows.map((row) => row.dataset.net)),
    ).toEqual(active);
    await settle(page);
    for (const [term, value] of terms.entries()) {
      const [red, , blue] = await colourAt(page, await middleOf(page, adder, termNet(term)));
      expect(red - blue > 90, `term ${term} is orange`).toBe(value === 1);
    }

    await page.fill('input[name=a]', '4');
    expect(await page.locator('input:invalid').count()).toBe(1);
    expect(await page.inputValue('input[name=sum]')).toBe('5');
  });

  it('names each line and term under the pointer, in a folded dynamic macro', async (context) => {
    const macro = await macroOf(ADDER, { fold: 'columns', style: 'dynamic' });
    const page = await openDatasheet(context, macro);
    const names = [
      ...macro.array.lines.map((_, k) => [lineNet(k), `line ${k} =`]),
      ...macro.array.terms.map((_, k) => [termNet(k), `term ${k} =`]),
    ];
    for (const [net, name] of names) {
      await page.mouse.move(...(await middleOf(page, macro, net)));
      expect(await page.textContent('#tip')).toContain(name);
    }
    await page.mouse.move(1, 1);
    expect(await page.isHidden('#tip')).toBe(true);
    expect(await page.textContent('.cards')).toContain('precharge');
  });

  it('zooms about the pointer, pans with a drag, and fits again', async (context) => {
    const page = await openDatasheet(context, adder);
    const [fitted, scale] = [await picture(page), await page.textContent('.scale')];
    const [x, y] = await middleOf(page, adder, termNet(0));
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, -600);
    await expect.poll(() => page.textContent('.scale'), { timeout: 30_000 }).not.toBe(scale);
    await page.mouse.down();
    await page.mouse.move(x + 90, y + 140);
    await page.mouse.up();
    await page.mouse.move(x + 91, y + 140);
    expect(await page.textContent('#tip')).toContain('term 0 =');
    await page.keyboard.press('0');
    expect(await picture(page)).toBe(fitted);
  });

  it('zooms with two fingers', async (context) => {
    const page = await openDatasheet(context, adder);
    const scale = await page.textContent('.scale');
    const screen = await page.context().newCDPSession(page);
    const touch = (type: 'touchStart' | 'touchMove', apart: number) =>
      screen.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: [-1, 1].map((side, id) => ({ id, x: 400 + side * apart, y: 400 })),
      });
    await touch('touchStart', 20);
    for (const apart of [40, 80, 160]) await touch('touchMove', apart);
    await expect.poll(() => page.textContent('.scale'), { timeout: 30_000 }).not.toBe(scale);
  });

  it('names the lines and the literals of a D plane', async (context) => {
    const macro = await macroOf(ADDER, { decoders: 'array' });
    const page = await openDatasheet(context, macro);
    const [block] = macro.circuit.d;
    const tips: string[] = [];
    for (const { net } of [block.wires[0], ...block.gates]) {
      await page.mouse.move(...(await middleOf(page, macro, net)));
      tips.push((await page.textContent('#tip'))!);
    }
    for (const tip of tips) expect(tip).toContain('D plane');
    expect(tips[0]).toMatch(/line \d+ =/);
    expect(tips.join()).toMatch(/![ab]\[\d]/);
  });

  it('takes the colour of a layer away when that layer is switched off', async (context) => {
    const page = await openDatasheet(context, adder);
    const redPixels = async () => {
      await settle(page);
      return page.locator('#layout').evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((red, k) => k % 4 === 0 && red - data[k + 1] > 120 && red - data[k + 2] > 120)
          .length;
      });
    };
    await page.uncheck('#lighting');
    expect(await redPixels()).toBeGreaterThan(500);
    await page.getByLabel('poly').uncheck();
    expect(await redPixels()).toBe(0);
  });

  it("shows a user's markup as text", async (context) => {
    const macro = await macroOf(`.i 2\n.o 1\n.ilb ${HOSTILE} __proto__\n11 1\n`, {}, '<i id=planted>.pla');
    const page = await openDatasheet(context, macro);
    expect(await page.locator('#planted').count()).toBe(0);
    expect(await page.textContent('.cards')).toContain(HOSTILE);
  });
});

describe('the comparison page in Chromium', () => {
  it('charts the areas, and paints every layout at one scale', async (context) => {
    const pictures = new Map<string, Picture>();
    const onLayout = pictures.set.bind(pictures);
    const found = await compare(await read('adder.yaml', ADDER), {
      cells: false,
      effort: 'low',
      jobs: 1,
      onLayout,
    });
    const pieces = [
      { ...found, name: HOSTILE },
      { file: HOSTILE, error: HOSTILE },
    ].map((result, k) => htmlFormat.spec(result, k, pictures));
    const page = await open(context, htmlFormat.opening() + pieces.join('') + htmlFormat.closing());
    expect(await page.locator('#planted').count()).toBe(0);

    await page.locator('.layouts input').fill('2');
    await page.waitForSelector('.layouts[aria-busy=false]');
    const canvases = await page.locator('canvas').evaluateAll((all: HTMLCanvasElement[]) =>
      all.map((canvas) => {
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        return {
          width: canvas.clientWidth,
          height: canvas.clientHeight,
          colours: new Set(new Uint32Array(data.buffer)).size,
        };
      }),
    );
    const bars = await page
      .locator('.chart rect')
      .evaluateAll((all) => all.map((bar) => Number(bar.getAttribute('width'))));
    const pixelsPerUm = canvases[0].height / found.entries[0].heightUm!;
    expect(canvases).toHaveLength(11);
    found.entries.forEach(({ widthUm, heightUm, areaUm2 }, k) => {
      expect(canvases[k].width / widthUm! / pixelsPerUm).toBeCloseTo(1, 1);
      expect(canvases[k].height / heightUm! / pixelsPerUm).toBeCloseTo(1, 1);
      expect(canvases[k].colours).toBeGreaterThan(50);
      expect(bars[k] / bars[0]).toBeCloseTo(areaUm2 / found.entries[0].areaUm2, 2);
    });
  });
});

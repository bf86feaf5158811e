// node page_test.js PAGE_FOLDER NATIVE_RASTRUM [SCREENSHOT_FOLDER]
// Works the page as a visitor would, and holds its canvas and its PNG to the command's pixels.
'use strict';

const assert = require('node:assert');
const {execFileSync} = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const {withPage} = require('./chromium.js');

const [pageFolder, nativeRastrum, screenshotFolder] = process.argv.slice(2);
const assets = path.resolve(pageFolder, 'assets');
const PATIENCE_MS = 120000;

/** @param {string} what @param {() => Promise<boolean> | boolean} holds */
async function until(what, holds) {
  for (const start = Date.now(); !(await holds());) {
    assert(Date.now() - start < PATIENCE_MS, `waited in vain until ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

withPage(pageFolder, 'index.html', async ({send, evaluate, scratch}) => {
  const expected = `${scratch}/expected.png`;
  const canvas = () => evaluate(() => document.querySelector('canvas')?.toDataURL() || '');
  /** @param {string} id */
  const text = (id) => evaluate((each) => document.getElementById(each)?.textContent || '', id);
  /** @param {string} id */
  const click = (id) => evaluate((each) => document.getElementById(each)?.click(), id);
  /** @param {number} value */
  const slide = (value) => evaluate((each) => {
    Object.assign(document.getElementById('stage') || new EventTarget(), {value: each})
      .dispatchEvent(new Event('input'));
  }, value);

  /** @param {string} picture */
  const isExpected = (picture) => {
    try {
      return Boolean(execFileSync(nativeRastrum, ['compare', expected, picture]));
    } catch {
      return false;
    }
  };

  /** @param {string} name @param {string[]} line */
  async function shows(name, line) {
    execFileSync(nativeRastrum, ['render', ...line, '--size', '960x540', '-o', expected]);
    await until(`the canvas shows ${name}`, async () => {
      fs.writeFileSync(`${scratch}/canvas.png`, (await canvas()).split(',')[1], 'base64');
      return isExpected(`${scratch}/canvas.png`);
    });
    if (!screenshotFolder) return;
    const {data} = await send('Page.captureScreenshot');
    fs.writeFileSync(`${screenshotFolder}/${name}.png`, data, 'base64');
  }

  /** @param {string[]} files */
  async function drop(files) {
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await send('Input.dispatchDragEvent',
        {type, x: 400, y: 300, data: {items: [], files, dragOperationsMask: 1}});
    }
  }

  await until('the showcase is drawn', async () => (await text('status')).includes('showcase'));
  const first = await canvas();
  await until('it turns', async () => await canvas() !== first);
  await click('turn');
  await evaluate(() => document.querySelector('canvas')?.dispatchEvent(new Event('dblclick')));
  const showcase = `${assets}/scenes/showcase.json`;
  await shows('showcase', [showcase]);

  await slide(3);
  await shows('stage', [showcase, '--stage', 'eye']);
  await slide(7);

  const folder = `${scratch}/дом`;
  for (const name of ['house.obj', 'house.mtl']) fs.cpSync(`${assets}/models/${name}`, `${folder}/${name}`);
  await drop([folder]);
  await shows('house', [`${folder}/house.obj`]);

  fs.writeFileSync(`${scratch}/broken.glb`, 'glTF');
  await drop([`${scratch}/broken.glb`]);
  await until('the broken file is named', async () => (await text('messages')).includes('broken.glb'));
  await shows('broken', [`${folder}/house.obj`]);

  await send('Page.setDownloadBehavior', {behavior: 'allow', downloadPath: scratch});
  await click('save');
  await until('the PNG is saved', () => fs.existsSync(`${scratch}/house.png`));
  assert(isExpected(`${scratch}/house.png`));
});

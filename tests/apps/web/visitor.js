// What a visitor can do on the page, and see there.
'use strict';

const assert = require('node:assert');
const {spawnSync} = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const PATIENCE_MS = 60000;

/** @param {string} what @param {() => Promise<boolean> | boolean} holds */
async function until(what, holds) {
  for (const start = Date.now(); !(await holds());) {
    assert(Date.now() - start < PATIENCE_MS, `waited in vain until ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

class Visitor {
  /** @param {import('./chromium.js').Tab} tab @param {string} site @param {string} rastrum */
  constructor(tab, site, rastrum) {
    this.tab = tab;
    this.site = path.resolve(site);
    this.rastrum = path.resolve(rastrum);
  }

  /** @param {string} selector */
  text(selector) {
    return this.tab.evaluate((each) => document.querySelector(each)?.textContent || '', selector);
  }

  /** @param {string} selector @param {string} words */
  reads(selector, words) {
    return until(`${selector} says ${words}`, async () => (await this.text(selector)).includes(words));
  }

  /** @param {string} selector */
  click(selector) {
    return this.tab.evaluate((each) =>
      /** @type {HTMLElement} */ (document.querySelector(each)).click(), selector);
  }

  /** @param {number} stage */
  chooseStage(stage) {
    return this.click(`#stages :nth-child(${stage})`);
  }

  async stopTurning() {
    if (await this.tab.evaluate(() => Boolean(document.querySelector('#turn:checked')))) {
      await this.click('#turn');
    }
  }

  /** @param {...string} keys */
  async type(...keys) {
    await this.tab.evaluate(() => document.querySelector('canvas')?.focus());
    for (const key of keys) await this.tab.send('Input.dispatchKeyEvent', {type: 'keyDown', key});
  }

  /** @param {number[][][]} steps each gives the x and y of every finger */
  async touch(steps) {
    for (const [i, fingers] of [...steps, []].entries()) {
      const type = i === 0 ? 'touchStart' : fingers.length ? 'touchMove' : 'touchEnd';
      const touchPoints = fingers.map(([x, y], id) => ({x, y, id}));
      await this.tab.send('Input.dispatchTouchEvent', {type, touchPoints});
    }
  }

  /** @param {...string} files */
  async drop(...files) {
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await this.tab.send('Input.dispatchDragEvent',
        {type, x: 200, y: 200, data: {items: [], files, dragOperationsMask: 1}});
    }
  }

  /** @param {string} flag */
  async flag(flag) {
    return (await this.text('#command')).match(new RegExp(`${flag} (\\S+)`))?.[1] || '';
  }

  /**
   * Runs the command that the page shows, and says whether it gives this picture.
   * @param {string} picture
   * @param {string} folder where the command's input is
   */
  async commandGives(picture, folder) {
    const expected = `${this.tab.scratch}/expected.png`;
    const line = `${(await this.text('#command')).replace(/^rastrum/, '"$0"')} -o "$1"`;
    return spawnSync('bash', ['-c', line, this.rastrum, expected], {cwd: folder}).status === 0 &&
      spawnSync(this.rastrum, ['compare', expected, picture]).status === 0;
  }

  /**
   * Waits until the canvas has exactly the pixels of the command, which must have these words.
   * @param {string} words
   */
  async sees(words, folder = this.site) {
    await this.reads('#command', words);
    const picture = `${this.tab.scratch}/canvas.png`;
    await until(`the canvas shows what the command for ${words} draws`, async () => {
      const address = await this.tab.evaluate(() => document.querySelector('canvas')?.toDataURL() || '');
      fs.writeFileSync(picture, address.split(',')[1], 'base64');
      return this.commandGives(picture, folder);
    });
  }

  /**
   * Those of the elements that are not wholly on the screen.
   * @param {string} selector
   */
  offScreen(selector) {
    return this.tab.evaluate((each) => [...document.querySelectorAll(each)].filter((element) => {
      const box = element.getBoundingClientRect();
      return box.left < 0 || box.top < 0 || box.right > innerWidth || box.bottom > innerHeight;
    }).map((element) => element.outerHTML), selector);
  }
}

exports.Visitor = Visitor;
exports.until = until;

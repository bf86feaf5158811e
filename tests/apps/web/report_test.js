// [SCREENSHOTS=FOLDER] node report_test.js REPORT_FOLDER ODD_NAME
// Works the report that tests/golden/report_page.sh makes.
'use strict';

const assert = require('node:assert');
const {execSync} = require('node:child_process');
const {withPage} = require('./chromium.js');

/** @typedef {import('./chromium.js').Tab} Tab */

const [reportFolder, oddName] = process.argv.slice(2);
const [RESIZED, WIDE, SPECKLED] = ['#case-1', '#case-4', '#case-5'];

/** @param {Tab} tab @param {string} selector */
const texts = (tab, selector) => tab.evaluate((each) =>
  [...document.querySelectorAll(each)].map((element) => element.textContent || ''), selector);

/** @param {Tab} tab @param {string} selector @returns {Promise<DOMRect[]>} */
const boxes = (tab, selector) => tab.evaluate((each) =>
  [...document.querySelectorAll(each)].map((element) => element.getBoundingClientRect().toJSON()), selector);

/** @param {Tab} tab @param {string} selector */
const click = (tab, selector) => tab.evaluate((each) =>
  /** @type {HTMLElement} */ (document.querySelector(each)).click(), selector);

/** @param {Tab} tab */
async function itListsTheFailuresAndShowsNamesAsText(tab) {
  assert.deepEqual(await texts(tab, 'title'), ['Rastrum golden tests']);
  assert.deepEqual(await texts(tab, 'li a'), [oddName, 'tall.json', 'wide.json', 'y-speckled.json']);
  assert.match((await texts(tab, '.legend'))[0], /differs.*tolerated.*ignored/);
}

/** @param {Tab} tab */
async function itMarksAndEnlargesEachChange(tab) {
  assert.deepEqual(await texts(tab, `${WIDE} h3`),
    ['Change 1: 1 pixel in 1x1 at 300,200. Full size', 'Change 2: 1 pixel in 1x1 at 1700,1000. Full size']);
  const counts = (await texts(tab, `${SPECKLED} h3`)).map((text) => Number(text.split(' ')[2]));
  assert.deepEqual([counts.length, counts.reduce((a, b) => a + b)], [8, 29]);

  const middles = await tab.evaluate((each) => [...document.querySelectorAll(each)].map((image) => {
    const context = document.createElement('canvas').getContext('2d');
    context?.drawImage(/** @type {HTMLImageElement} */ (image), 0, 0);
    return String(context?.getImageData(11, 8, 1, 1).data);
  }), `${WIDE} .close-ups img:not([alt=Expected])`);
  assert.deepEqual(middles, ['0,255,0,255', '255,0,0,255', '0,255,0,255', '255,0,0,255']);
}

/** @param {Tab} tab @param {number} width @param {number} height */
async function itSuitsTheScreen(tab, width, height) {
  await tab.resize(width, height, width < 500);
  await tab.evaluate(() => scrollTo(0, 0));
  await tab.screenshot(`report-top-${width}`);
  assert.equal(await tab.evaluate(() => document.documentElement.scrollWidth <= innerWidth), true);
  for (const box of await boxes(tab, '.picture, .wipe')) assert(box.height <= 0.61 * height);

  await click(tab, 'li:nth-child(3) a');
  assert(Math.abs((await boxes(tab, WIDE))[0].top) < 1);
  await tab.screenshot(`report-case-${width}`);
  const [picture] = await boxes(tab, `${WIDE} .picture`);
  const [mark] = await boxes(tab, `${WIDE} .mark`);
  assert(Math.abs(mark.x - picture.x - picture.width * 300 / 1920) < 1);
  assert(Math.abs(mark.y - picture.y - picture.height * 200 / 1080) < 1);
  for (const closeUp of await boxes(tab, `${WIDE} .close-ups img`)) assert(closeUp.width >= 4 * 24);

  await click(tab, `${WIDE} h3:last-of-type button`);
  await click(tab, '#tabs :last-child');
  await tab.screenshot(`report-full-${width}`);
  assert.equal((await boxes(tab, 'dialog img[alt=Diff]'))[0].width, 1920);
  const [, second] = await boxes(tab, 'dialog .mark');
  assert(second.x > 0 && second.x < width && second.y > 0 && second.y < height);
  await click(tab, '#close');
}

/** @param {Tab} tab */
async function itWipes(tab) {
  const seen = await tab.evaluate((section) => {
    const slider = /** @type {HTMLInputElement} */ (document.querySelector(`${section} .wipe input`));
    slider.scrollIntoView({block: 'center'});
    const box = slider.getBoundingClientRect();
    return ['90', '10'].map((value) => {
      Object.assign(slider, {value}).dispatchEvent(new Event('input'));
      const under = document.elementsFromPoint(box.left + box.width / 4, box.top + 2);
      const image = /** @type {HTMLImageElement} */ (under.find((element) => element.tagName === 'IMG'));
      return `${image.alt} ${image.naturalWidth}`;
    });
  }, RESIZED);
  assert.deepEqual(seen, ['expected 40', 'actual 20']);
}

/** @param {Tab} tab */
async function itsCommandAcceptsTheChanges(tab) {
  const [command] = await texts(tab, '#accept');
  assert.match(String(execSync(command)), /1 passed, 0 failed, 4 updated/);
}

withPage(reportFolder, 'index.html', async (tab) => {
  await itListsTheFailuresAndShowsNamesAsText(tab);
  await itMarksAndEnlargesEachChange(tab);
  for (const [width, height] of [[390, 750], [1366, 650], [1920, 1080]]) {
    await itSuitsTheScreen(tab, width, height);
  }
  await itWipes(tab);
  await itsCommandAcceptsTheChanges(tab);
});

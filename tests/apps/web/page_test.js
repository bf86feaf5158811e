// [SCREENSHOTS=FOLDER] node page_test.js PAGE_FOLDER NATIVE_RASTRUM
// Works the page as a visitor would, and holds its canvas and its PNG to the command that it shows.
'use strict';

const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const {withPage} = require('./chromium.js');
const {Visitor, until} = require('./visitor.js');

/** @typedef {import('./visitor.js').Visitor} Visit */

const [pageFolder, nativeRastrum] = process.argv.slice(2);
const [WORLD, NDC, PICTURE] = [2, 5, 7];

/** @param {Visit} visitor @param {string} name @param {string | Uint8Array} contents */
function put({tab}, name, contents) {
  const file = `${tab.scratch}/${name}`;
  fs.mkdirSync(path.dirname(file), {recursive: true});
  fs.writeFileSync(file, contents);
  return file;
}

/** @param {Visit} visitor @param {string} name */
const asset = ({site}, name) => fs.readFileSync(`${site}/assets/models/${name}`);

/** @param {Visit} visitor */
async function theShowcaseTurnsAndIsTheCommands(visitor) {
  await visitor.reads('#status', 'showcase');
  const first = await visitor.flag('--orbit');
  await until('it turns', async () => await visitor.flag('--orbit') !== first);
  await visitor.stopTurning();
  await visitor.sees('--time');
  await visitor.type('Home');
  await until('it is home', async () => await visitor.flag('--orbit') === '');
  await visitor.sees('showcase.json');
  await visitor.tab.screenshot('showcase-1366');
}

/** @param {Visit} visitor */
async function theStagesAreTextAndLeaveTheCameraAlone(visitor) {
  await visitor.chooseStage(NDC);
  await visitor.sees('pipeline.json');
  await visitor.reads('#caption h2', 'ndc = clip / w');
  assert.equal(await visitor.text('#caption tr:last-child'), '00-10');
  const {nodes} = await visitor.tab.send('Accessibility.getFullAXTree');
  assert(nodes.some((/** @type {any} */ node) => node.name?.value.startsWith('The divide makes a cube')));

  await visitor.type('ArrowLeft', 'ArrowDown', '+');
  await visitor.sees('--outside-orbit 10,10');
  assert.equal(await visitor.flag('--stage-zoom'), '1.189');
  await visitor.chooseStage(PICTURE);
  await until('the stages are left', async () => await visitor.flag('--stage') === '');
  assert.equal(await visitor.flag('--orbit') + await visitor.text('#caption'), '');
  await visitor.type('ArrowLeft', '-');
  await visitor.sees('--orbit 10,');
}

/** @param {Visit} visitor */
async function everyScreenHasItsControlsInView(visitor) {
  await visitor.chooseStage(WORLD);
  await visitor.sees('--stage world');
  await visitor.drop(put(visitor, 'broken.glb', 'glTF'));
  await visitor.reads('#messages', 'broken.glb could not be opened');
  for (const [width, height] of [[1920, 1080], [1366, 650], [390, 750]]) {
    const size = await visitor.flag('--size');
    await visitor.tab.resize(width, height, width === 390);
    await until('the picture is resized', async () => await visitor.flag('--size') !== size);
    await visitor.sees('--stage world');
    await visitor.tab.screenshot(`stage-${width}`);
    const essentials = `canvas, #messages p, #caption, ${width === 390 ? '#stages' : 'button, #command'}`;
    assert.deepEqual(await visitor.offScreen(essentials), []);
    assert.equal(await visitor.tab.evaluate(() => document.documentElement.scrollWidth), width);
  }
  const letters = await visitor.tab.evaluate(() => [...document.querySelectorAll('#caption *')]
    .map((each) => parseFloat(getComputedStyle(each).fontSize)));
  assert(Math.min(...letters) >= 14);

  await visitor.click('#dismiss');
  assert.equal(await visitor.text('#messages'), '');
  await visitor.type('Home');
  await visitor.touch([[[170, 200], [210, 200]], [[160, 200], [220, 200]], [[150, 200], [230, 200]]]);
  await visitor.sees('--stage-zoom 2');
  await visitor.touch([[[200, 200]], [[175, 200]], [[150, 200]]]);
  await visitor.sees('--outside-orbit 20,0');
  await visitor.tab.resize(1366, 650);
}

/**
 * A long thin triangle that travels its own length in a second.
 * @param {Visit} visitor
 */
function putTraveller(visitor) {
  const numbers = new Float32Array([0, 0, 0, 0, 0, 8, 0.5, 1, 4, 0, 1, 0, 0, 0, 8, 0, 0]);
  const base64 = btoa(String.fromCharCode(...new Uint8Array(numbers.buffer)));
  /** @type {(byteOffset: number, count: number, type: string) => object} */
  const accessor = (byteOffset, count, type) =>
    ({bufferView: 0, componentType: 5126, byteOffset, count, type});
  return put(visitor, 'traveller.gltf', JSON.stringify({
    asset: {version: '2.0'}, scenes: [{nodes: [0]}], nodes: [{mesh: 0}],
    materials: [{doubleSided: true}], meshes: [{primitives: [{attributes: {POSITION: 0}, material: 0}]}],
    animations: [{
      samplers: [{input: 1, output: 2}], channels: [{sampler: 0, target: {node: 0, path: 'translation'}}],
    }],
    buffers: [{byteLength: 68, uri: `data:;base64,${base64}`}],
    bufferViews: [{buffer: 0, byteLength: 68}],
    accessors: [accessor(0, 3, 'VEC3'), accessor(36, 2, 'SCALAR'), accessor(44, 2, 'VEC3')],
  }));
}

/** In the browser: whether the canvas's rim has one colour, and whether all of it has. */
function inspectCanvas() {
  const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('canvas'));
  const {width, height} = canvas;
  const image = canvas.getContext('2d')?.getImageData(0, 0, width, height);
  const pixels = new Uint32Array(image?.data.buffer || []);
  const onRim = (/** @type {number} */ i) => i < width || i >= pixels.length - width || (i + 1) % width < 2;
  return {
    isCut: pixels.some((pixel, i) => pixel !== pixels[0] && onRim(i)),
    isBlank: pixels.every((pixel) => pixel === pixels[0]),
  };
}

/** @param {Visit} visitor */
async function aModelStaysWholeFromEverySideAndThroughItsClip(visitor) {
  await visitor.drop(putTraveller(visitor));
  await visitor.sees('traveller.gltf', visitor.tab.scratch);
  await visitor.click('#turn');
  let seen = 0;
  for (let step = 0; step < 36; step++) {
    const orbit = await visitor.flag('--orbit');
    await visitor.type('ArrowLeft', step < 12 ? 'ArrowUp' : 'ArrowDown');
    await until('it has turned', async () => await visitor.flag('--orbit') !== orbit);
    const {isCut, isBlank} = await visitor.tab.evaluate(inspectCanvas);
    assert(!isCut, await visitor.text('#command'));
    seen += Number(!isBlank);
  }
  assert(seen > 30);
  assert(Number(await visitor.flag('--time')) < 1, 'the clip loops');
  await visitor.stopTurning();
}

/** @param {Visit} visitor */
async function aFolderOffersItsModelsAndNothingElse(visitor) {
  const {scratch} = visitor.tab;
  for (const name of ['house.obj', 'house.mtl', 'tree.obj', 'tree.mtl']) {
    put(visitor, `дом/${name}`, asset(visitor, name));
  }
  put(visitor, 'дом/._scene.gltf', 'attributes');
  put(visitor, 'дом/__MACOSX/a.glb', 'attributes');
  put(visitor, 'дом/a.json', '{"objects": [{"id": 1}]}');
  put(visitor, 'дом/b.json', '{"objects": [{"model": "Beetle", "wheels": 4}]}');
  await visitor.drop(`${scratch}/дом`);
  await visitor.sees('house.obj', scratch);
  assert.equal(await visitor.text('#models'), 'дом/house.objдом/tree.obj');
  await visitor.tab.screenshot('folder-1366');
  await visitor.tab.evaluate(() => Object.assign(document.querySelector('select') || new EventTarget(),
    {selectedIndex: 1}).dispatchEvent(new Event('change')));
  await visitor.sees('tree.obj', scratch);

  await visitor.tab.send('Page.setDownloadBehavior', {behavior: 'allow', downloadPath: scratch});
  await visitor.click('#save');
  await until('the PNG is saved', () => fs.existsSync(`${scratch}/tree.png`));
  assert(await visitor.commandGives(`${scratch}/tree.png`, scratch));

  for (const name of ['a.txt', 'b.txt']) put(visitor, `letters/${name}`, 'Dear');
  await visitor.drop(`${scratch}/letters`);
  await visitor.reads('#messages', 'There is no model in that');
  await visitor.sees('tree.obj', scratch);
}

/** @param {Visit} visitor */
async function warningsAreShown(visitor) {
  await visitor.drop(put(visitor, 'empty.gltf', '{"asset": {"version": "2.0"}}'));
  await visitor.reads('#messages .warning', 'no geometry');
  await visitor.drop(`${visitor.tab.scratch}/дом/house.obj`);
  await visitor.reads('#messages .warning', 'house.mtl');
}

/** @param {Visit} visitor */
async function aModelIsNotReplacedByTheSlowShowcase(visitor) {
  /** @type {(served: boolean) => void} */
  let release = () => {};
  visitor.tab.gates.set('wood.jpg', new Promise((resolve) => { release = resolve; }));
  await visitor.tab.reload();
  await visitor.reads('#progress', 'Loading the showcase');
  await visitor.stopTurning();
  await visitor.drop(`${visitor.tab.scratch}/traveller.gltf`);
  await visitor.sees('traveller.gltf', visitor.tab.scratch);
  release(true);
  await until('the showcase has arrived', () => visitor.tab.evaluate(() =>
    performance.getEntriesByType('resource').some(({name}) => name.endsWith('wood.jpg'))));
  await visitor.type('ArrowLeft');
  await visitor.sees('--orbit 40,', visitor.tab.scratch);
  assert.equal(await visitor.text('#progress') + await visitor.text('#messages'), '');
}

/** @param {Visit} visitor */
async function whatDoesNotDownloadIsNamedInPlainWords(visitor) {
  for (const [file, words] of [['wood.jpg', 'wood.jpg, the server answered 404'],
    ['rastrum-page.wasm', 'Rastrum could not start'], ['worker.js', 'Rastrum could not start'],
    ['inputs.js', 'A part of this page did not download']]) {
    visitor.tab.gates.clear();
    visitor.tab.gates.set(file, Promise.resolve(false));
    await visitor.tab.reload();
    await visitor.reads('#notices', words);
  }
}

withPage(pageFolder, 'index.html', async (tab) => {
  const visitor = new Visitor(tab, pageFolder, nativeRastrum);
  await tab.resize(1366, 650);
  for (const test of [theShowcaseTurnsAndIsTheCommands, theStagesAreTextAndLeaveTheCameraAlone,
    everyScreenHasItsControlsInView, aModelStaysWholeFromEverySideAndThroughItsClip,
    aFolderOffersItsModelsAndNothingElse, warningsAreShown, aModelIsNotReplacedByTheSlowShowcase,
    whatDoesNotDownloadIsNamedInPlainWords]) {
    await test(visitor);
    console.log(`ok ${test.name}`);
  }
});

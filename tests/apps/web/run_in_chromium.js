// node run_in_chromium.js BUILD_FOLDER OUTPUT_FOLDER NATIVE_RASTRUM
// Runs rastrum.js in Chromium for each line of standard input, whose arguments have tabs between
// them, and saves the files that it writes. The native command says which files an input needs.
/* global MemoryFiles */
'use strict';

const {execFileSync} = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const {withPage} = require('./chromium.js');

const [buildFolder, outputFolder, nativeRastrum] = process.argv.slice(2);

/**
 * In the browser.
 * @param {string[]} sources
 */
async function loadScripts(sources) {
  for (const src of sources) {
    await new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement('script'), {src, onload, onerror}));
    });
  }
}

/**
 * In the browser. Files come and go as base64.
 * @param {{line: string[], inputs: string[][]}} job
 */
async function run({line, inputs}) {
  const files = new MemoryFiles();
  for (const [name, text] of inputs) {
    files.put(name, Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)));
  }
  const status = await new Promise((onExit, reject) => {
    createRastrum({arguments: line, host: files.asHost(), onExit}).catch(reject);
  });
  if (status !== 0) throw new Error(files.takePrinted());
  const written = [...files.contents].filter(([name]) => !name.includes('/'));
  return Promise.all(written.map(([name, bytes]) => new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve([name, String(reader.result).split(',')[1]]);
    reader.readAsDataURL(new Blob([bytes]));
  })));
}

withPage(buildFolder, 'package.json', async ({evaluate}) => {
  await evaluate(loadScripts, ['web/memory_files.js', 'rastrum.js']);
  for (const text of fs.readFileSync(0, 'utf8').trim().split('\n')) {
    const line = text.split('\t');
    /** @type {{files: string[]}} */
    const {files} = JSON.parse(execFileSync(nativeRastrum, ['info', line[1], '--json'], {stdio: 'pipe'}));
    const inputs = files.filter(fs.existsSync).map((name) => [name, fs.readFileSync(name, 'base64')]);
    for (const [name, contents] of await evaluate(run, {line, inputs})) {
      fs.writeFileSync(path.join(outputFolder, name), contents, 'base64');
    }
  }
});

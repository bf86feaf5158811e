// Gathers the files of a scene or a model: the gallery's, or those that were dropped or chosen.
import {Trouble} from './engine.js';

/** @typedef {{paths: string[], files: Map<string, Blob>}} Input `paths` can be opened, best first */

const MODEL_EXTENSIONS = ['.glb', '.gltf', '.vrm', '.3mf', '.obj', '.stl', '.ply'];
const LARGEST_SCENE_FILE = 64 << 20;

/** @param {string} path */
async function download(path) {
  const response = await fetch(path).catch(() => undefined);
  if (response?.ok) return response.blob();
  const cause = response ? `the server answered ${response.status}` : 'there is no connection';
  throw new Trouble(`The scene could not be downloaded: for ${path}, ${cause}.`);
}

/**
 * A scene of the gallery, with the models, materials and textures that it names.
 * @param {string} name
 * @returns {Promise<Input>}
 */
export async function fromGallery(name) {
  /** @type {Map<string, Blob>} */
  const files = new Map();
  /** @param {string} path */
  const add = async (path) => {
    const blob = await download(path);
    files.set(path, blob);
    return blob;
  };
  const path = `assets/scenes/${name}.json`;
  const named = new Set((await (await add(path)).text()).match(/(models|textures)\/[^"]+/g));
  await Promise.all([...named].map(async (part) => {
    const blob = await add(`assets/${part}`);
    const library = part.endsWith('.obj') && (await blob.text()).match(/^mtllib (\S+)/m);
    if (library) await add(`assets/models/${library[1]}`);
  }));
  return {paths: [path], files};
}

/**
 * Such as ._scene.gltf, in which macOS keeps the attributes of scene.gltf.
 * @param {string} path
 */
function isHidden(path) {
  return path.split('/').some((part) => part.startsWith('.') || part === '__MACOSX');
}

/**
 * A scene file may have comments, so this looks for its keys instead of parsing it.
 * @param {string} path
 * @param {Blob} blob
 */
async function looksLikeScene(path, blob) {
  if (!/\.json$/i.test(path) || blob.size > LARGEST_SCENE_FILE) return false;
  const text = await blob.text();
  return /"objects"\s*:\s*\[/i.test(text) && /"(model|shape)"\s*:\s*"|"mesh"\s*:\s*\{/i.test(text);
}

/**
 * Scene files come before the models that they name.
 * @param {Map<string, Blob>} files
 * @returns {Promise<Input>}
 */
async function survey(files) {
  const visible = [...files].filter(([path]) => !isHidden(path));
  const all = (files.size === 1 ? [...files] : visible).sort(([a], [b]) => a.localeCompare(b));
  // Rastrum tells a format by its content, and can say why it does not read one.
  if (all.length === 1) return {paths: [all[0][0]], files};
  const paths = [];
  for (const [path, blob] of all) {
    if (await looksLikeScene(path, blob)) paths.push(path);
  }
  for (const extension of MODEL_EXTENSIONS) {
    paths.push(...all.map(([path]) => path).filter((path) => path.toLowerCase().endsWith(extension)));
  }
  if (paths.length === 0) {
    throw new Trouble('There is no model in that. The page opens glTF, OBJ, STL, PLY, 3MF and scene files.');
  }
  return {paths, files};
}

/** @param {Iterable<File>} list */
export function chosen(list) {
  return survey(new Map([...list].map((file) => [file.webkitRelativePath || file.name, file])));
}

/** @param {FileSystemEntry} entry @param {Map<string, Blob>} files */
async function collect(entry, files) {
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    files.set(entry.fullPath.slice(1), await new Promise((...ends) => file.file(...ends)));
    return;
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((...ends) => reader.readEntries(...ends));
    if (some.length === 0) return;
    for (const each of some.filter(({name}) => !isHidden(name))) await collect(each, files);
  }
}

/**
 * Files, and folders with all that is in them.
 * @param {DataTransfer} transfer
 */
export async function dropped(transfer) {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() || []);
  if (!entries.some((entry) => entry.isDirectory)) return chosen(transfer.files);
  /** @type {Map<string, Blob>} */
  const files = new Map();
  for (const entry of entries) await collect(entry, files);
  return survey(files);
}

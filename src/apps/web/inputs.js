// Gathers the files of a scene or a model: the showcase's, or those that were dropped or chosen.

/** @typedef {{path: string, files: Map<string, Blob>}} Input */

/** Of several files, the one to open is the first kind here that there is. */
const EXTENSIONS = ['.glb', '.gltf', '.3mf', '.obj', '.stl', '.ply', '.json'];

/** @param {string} path */
async function download(path) {
  const response = await fetch(`assets/${path}`);
  if (!response.ok) throw new Error(`assets/${path}: ${response.statusText}`);
  return response.blob();
}

/** @returns {Promise<Input>} */
export async function showcase() {
  const path = 'scenes/showcase.json';
  const scene = await download(path);
  const files = new Map([[path, scene]]);
  const named = new Set((await scene.text()).match(/(models|textures)\/[^"]+/g));
  await Promise.all([...named].map(async (name) => files.set(name, await download(name))));
  return {path, files};
}

/**
 * A scene file comes before the models that it names.
 * @param {Map<string, Blob>} files
 */
async function mainFile(files) {
  const paths = [...files.keys()].sort();
  for (const [path, blob] of files) {
    if (/\.json$/i.test(path) && /"objects"\s*:/i.test(await blob.text())) return path;
  }
  const known = EXTENSIONS.flatMap((end) => paths.filter((path) => path.toLowerCase().endsWith(end)));
  if (paths.length === 0) throw new Error('That holds no file.');
  return known[0] || paths[0];
}

/** @param {Iterable<File>} list @returns {Promise<Input>} */
export async function chosen(list) {
  const files = new Map([...list].map((file) => [file.name, file]));
  return {path: await mainFile(files), files};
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
    for (const each of some) await collect(each, files);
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
  return {path: await mainFile(files), files};
}

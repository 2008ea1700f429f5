// Runs Python, off the page's thread. Each message in or out is JSON text.
import { loadPyodide } from "./pyodide.mjs";

const tell = (kind, content) => postMessage(JSON.stringify([kind, content]));
const plainFetch = self.fetch.bind(self);

async function get(file) {
  const response = await plainFetch(file);
  if (!response.ok) throw new Error(`${file} could not be fetched (HTTP ${response.status})`);
  return response;
}

// The runtime is stored compressed, since a plain file server compresses nothing.
async function unpack(file, type) {
  const stream = (await get(`${file}.gzip`)).body.pipeThrough(new DecompressionStream("gzip"));
  return new Blob([await new Response(stream).arrayBuffer()], { type });
}

async function start() {
  const manifest = await (await get("manifest.json")).text();
  const { label, lock } = JSON.parse(manifest);
  tell("loading", label);
  const [script, wasm, library] = await Promise.all([
    unpack("pyodide.asm.mjs", "text/javascript"),
    unpack("pyodide.asm.wasm", "application/wasm"),
    unpack("python_stdlib.zip", "application/zip"),
  ]);
  // These two are all that Pyodide asks for, so it never reaches the network itself.
  self.fetch = async (url) => new Response(String(url).endsWith(".wasm") ? wasm : library);
  const python = await loadPyodide({
    indexURL: new URL(".", import.meta.url).href,
    lockFileContents: lock,
    createPyodideModule: (await import(URL.createObjectURL(script))).default,
  });
  for (const file of ["worker.py", "answers.py"]) {
    python.FS.writeFile(file, await (await get(file)).text());
  }
  return python.pyimport("worker").start(manifest);
}

let started;
onmessage = async ({ data }) => {
  try {
    const ask = await (started ??= start());
    ask(data);
    tell("done");
  } catch (error) {
    tell("broken", String(error.message).trim().split("\n").at(-1));
  }
};

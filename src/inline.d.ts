// Modules that the build makes: see scripts/build/inline.mjs.

/** A worker entry, named by its path below src/, as the text of one classic script. */
declare module 'inline-worker:*' {
  const source: string;
  export default source;
}

/** SQLite's WebAssembly, packed with LZMA and in base64. */
declare module 'inline-wasm:sqlite' {
  const base64: string;
  export default base64;
}

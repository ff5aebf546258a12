// AssemblyScript, compiled to WebAssembly SIMD by scripts/build-wasm.js. Addresses and sizes are in bytes.
// Each kernel has a plain twin under src/, which says what it computes and is tested equal to it.
// V8 lifts constants only out of a loop that is sure to run, so the hot loops are `do` loops.
export * from './blocks';
export * from './butterflies';
export * from './cross-terms';
export * from './denoiser';
export * from './groups';
export * from './matrices';
export * from './stack';
export * from './transforms';
export * from './vectors';

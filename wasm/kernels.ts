// AssemblyScript, compiled to WebAssembly SIMD by scripts/build-wasm.js. Addresses and sizes are in bytes.
// Each kernel has a plain twin under src/, which says what it computes and is tested equal to it.
export * from './denoiser';
export * from './stack';
export * from './transforms';
export * from './vectors';

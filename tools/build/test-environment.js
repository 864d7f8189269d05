// Prints what tests depend on besides files. Nx uses a cached result only if this is the same.
// These variables point tests at a database, a host or a folder, which may change at any time.
const usesOutside = Object.keys(process.env).some((name) => /^(SAMEWIRE|SMOKE|TEST)_/.test(name));
console.log(process.version, process.platform, process.arch, usesOutside ? Date.now() : '');

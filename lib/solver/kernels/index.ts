// This folder is AssemblyScript, which `npm run kernels` compiles to WebAssembly. What is exported here can be called
// through `startKernels`. Nothing is allocated or checked: the caller lays out the memory, and passes addresses.
export { factorCholesky, solveCholesky } from './cholesky';
export { addOuter, eliminate, lowest, multiply } from './dense';
export { addMeans } from './totals';

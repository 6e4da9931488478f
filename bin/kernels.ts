import { compileKernels } from '../lib/build/kernels.ts';

await compileKernels();

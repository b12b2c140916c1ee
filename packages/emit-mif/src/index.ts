export { emitInterleaf } from './interleaf/write.ts';
export { emitMif } from './mif/write.ts';
export { emitXml } from './xml/write.ts';

export const emitLatex: import('@george/model').Emitter = () => [];

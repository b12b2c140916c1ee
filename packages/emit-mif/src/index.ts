export const emitMif: import('@george/model').Emitter = () => [];

export const emitXml: import('@george/model').Emitter = () => [];

export const emitInterleaf: import('@george/model').Emitter = () => [];

export const emitText: import('@george/model').Emitter = () => [];

export const emitMarkdown: import('@george/model').Emitter = () => [];

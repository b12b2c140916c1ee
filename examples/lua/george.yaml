title: Queue
plugins: [./lua.mjs]
formats: [html]

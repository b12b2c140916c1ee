/** `NAME`, `NAME=VALUE` or `NAME(a, b)=VALUE`, as a compiler takes after -D. */
export const DEFINE = /^[A-Za-z_$][\w$]*(?:\([^()]*\))?(?:=.*)?$/;

export const DEFINE_ADVICE = 'a macro is given as NAME or NAME=VALUE';

import { looksLikeMacro } from '../preprocess/tokens.ts';

function words(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/));
}

const SPECIFIERS = words(`
  typedef extern static register inline __inline __inline__ __forceinline _Noreturn _Thread_local thread_local
  __thread constexpr const __const __const__ volatile __volatile__ restrict __restrict __restrict__ _Atomic`);

const CPP_SPECIFIERS = words('virtual explicit friend mutable consteval constinit typename');

export const BUILTIN_TYPES = words(`
  void char short int long float double signed unsigned auto _Bool _Complex __complex__ __signed __signed__
  __int8 __int16 __int32 __int64 __int128`);

/** Words that make a type of what follows in parentheses. */
export const TYPE_OPERATORS = words(
  'decltype typeof __typeof __typeof__ typeof_unqual _Atomic _BitInt __underlying_type',
);

export const ACCESS_WORDS = words('public protected private');

export function isSpecifier(word: string, cpp: boolean): boolean {
  return SPECIFIERS.has(word) || (cpp && CPP_SPECIFIERS.has(word));
}

export function isRecordKey(word: string, cpp: boolean): boolean {
  return word === 'struct' || word === 'union' || word === 'enum' || (cpp && word === 'class');
}

const DECORATION = new RegExp(
  [
    '(?:API|EXPORT|IMPORT|EXTERN|DECLSPEC|CALL|CALLBACK|ENTRY|INLINE|PACKED|UNUSED)$',
    '(?:^|_)(?:API|ABI|DLL|EXPORTS?|EXTERN|PUBLIC|DECLS?|CDECL|ATTR|ATTRIBUTE|ALIGN|ALIGNED|DEPRECATED)(?:_|$)',
    '(?:^|_)(?:NODISCARD|NO_?RETURN|NOEXCEPT|CONSTEXPR|CONST|STATIC|FINAL|OVERRIDE|RESTRICT|BEGIN|END|NAMESPACE)(?:_|$)',
    '^(?:IN|OUT|INOUT|OPTIONAL|FAR|NEAR|PASCAL)$',
    '^Q_|^_[A-Z][a-z]\\w*_$',
  ].join('|'),
);

const LOWER_CASE_DECORATION =
  /^__(?:packed|aligned|user|iomem|init|exit|\w*unused|deprecated|must_check|wur|far|near)_*$/;

/** Whether a name is one that projects give to export, attribute and calling-convention macros. */
export function isDecoration(name: string): boolean {
  return looksLikeMacro(name) && (DECORATION.test(name) || LOWER_CASE_DECORATION.test(name));
}

export { type Diagnostic, formatDiagnostic, UserError } from '@george/model';
export { type BuildOptions, type BuildResult, build } from './build.ts';
export { type CheckOptions, type CheckResult, check } from './check.ts';
export { DEFAULT_FORMATS, FORMAT_NAMES } from './formats.ts';
export type { FileResult, FormatResult, Outcome } from './output/result.ts';
export { isAboutNote, type Progress, type Status } from './run.ts';
export { type ScanOptions, type ScanResult, scan } from './scan.ts';
export { DEFAULT_OUTPUT } from './settings/settings.ts';

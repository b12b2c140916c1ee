// What the studio needs of the pipeline. None of it is public.

export { CHOICES, type Choices } from './choices.ts';
export { openInEditor } from './editor.ts';
export { failureOf } from './failure.ts';
export { type FolderSurvey, foldersIn, startProject } from './first-steps.ts';
export { deleteNote, listNotes, type NoteChange, type NoteFile, saveNote } from './note-files.ts';
export type { OutlineEntry } from './outline.ts';
export type { Preview, PreviewRequest } from './preview.ts';
export type { Problem } from './problems.ts';
export { type BuiltFile, builtFiles, resultPath } from './results.ts';
export type { ScanReport } from './scan-report.ts';
export { readSettingsFile, type SettingsState, saveSettings, settingsRevision } from './settings-file.ts';
export type { SourceExcerpt } from './source-view.ts';
export type { FileRow, SymbolRow, SymbolTree } from './symbol-tree.ts';
export { Workbench } from './workbench.ts';
export type { Change, Values } from './yaml-edit.ts';

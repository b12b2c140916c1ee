/** In a file of its own, as code that is run from kept bytecode cannot import: the bundle is lent this function. */
export function importModule<Exports>(url: string): Promise<Exports> {
  return import(url);
}

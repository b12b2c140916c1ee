export {
  appendChildren,
  applyEdits,
  normaliseXml,
  prependChildren,
  renameElements,
  replaceElements,
  rewriteAttributes,
  setAttribute,
  type XmlEdit,
} from './xml/edit.ts';
export { decodeXml, encodeXml, XML_REFERENCE } from './xml/entities.ts';
export {
  attributesAt,
  childElements,
  eachTagWith,
  findAttribute,
  findElements,
  firstTag,
  type Names,
  textIn,
  type XmlElement,
} from './xml/find.ts';
export { XmlDamage, XmlScanner, XmlTokens } from './xml/scanner.ts';

export { setStrings, type Strings } from '../language/string-table.js';
export {
  exportComponent,
  type ComponentDefinition,
  type ComponentHandle,
  type ComponentProperty,
} from './export-component.js';

export { bindChildren } from './bind-children.js';
export { bind, elementEffect } from './element-effect.js';

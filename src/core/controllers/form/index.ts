export { FormAIController } from './form-controller.js';
export type { FormField, FormState, FormValue, FormView } from './form-view.js';

import 'askgrid/vue';
import type { GlobalComponents } from 'vue';

type ChatProps = InstanceType<GlobalComponents['ai-chat']>['$props'];

export const right: ChatProps = { compact: true, onAiResponse: ({ detail }) => detail.status };

// @ts-expect-error The types are real: this is no access level.
export const wrong: ChatProps = { modelAccess: 'everything' };

import type { AiWorkspace } from '../ai-workspace/ai-workspace.js';
import type { Members } from '../ai-workspace/members.js';
import type { WorkspaceData } from '../ai-workspace/workspace-data.js';
import type { Activity } from '../base/activity.js';

/** The parts of a workspace that saving and sharing work on. */
export interface SessionHost {
  element: AiWorkspace;
  members: Members;
  data: WorkspaceData;
  activity: Activity;
}

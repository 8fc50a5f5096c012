// One import for each element, with the workspace last on purpose.
import 'askgrid/ai-grid';
import 'askgrid/ai-chat';
import 'askgrid/ai-workspace';

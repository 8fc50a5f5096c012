import { AiChat, AiGrid, AiWorkspace } from 'askgrid/react';
import { useState } from 'react';

export function Report({ endpoint }: { endpoint: string }) {
  const [source, setSource] = useState('nobody');
  // New objects at each render, as React code tends to make them.
  return (
    <AiWorkspace src="/sales.csv">
      <AiChat endpoint={endpoint} tools={[]} headers={{}} onAiRequest={() => setSource('soon')} />
      <AiGrid onAiStateChange={({ detail }) => setSource(detail.source)} />
      <output>Changed by {source}</output>
    </AiWorkspace>
  );
}

export const tags = <ai-grid label="Sales" onai-error={({ detail }) => detail.error.message} />;

// @ts-expect-error The types are real: this is no access level.
export const wrong = <AiChat modelAccess="everything" />;

import type { Orchestrator } from '../../core/orchestrator/orchestrator.js';
import { answerOf, type Turn } from '../../core/orchestrator/turn.js';
import type { MessageItem } from '../ai-message-list/ai-message-list.js';
import type { ChatStrings } from './ai-chat.strings.js';
import {
  activityOf,
  describeChange,
  renderAnswer,
  renderPrompt,
  type TurnActions,
} from './turn-view.js';

export interface TranscriptInputs {
  words: ChatStrings;
  /** The name that this person's own prompts carry. */
  author?: string;
  isLoading: boolean;
  actionsFor(turn: Turn): TurnActions;
}

/** How a turn ended, in words: for the live region, and for a compact chat. */
export function outcomeOf(turn: Turn, words: ChatStrings): string {
  if (turn.status === 'stopped') return words.stopped;
  const changes = turn.changes.map((change) => describeChange(change, words, turn.undone));
  if (turn.undone) return changes.join('. ');
  return turn.error ?? (answerOf(turn) || changes.join('. '));
}

/** Makes the message list's items. Ended turns keep theirs, so streaming redraws only the last. */
export class Transcript {
  readonly #kept = new WeakMap<Turn, { items: MessageItem[]; key: string; words: ChatStrings }>();

  items(orchestrator: Orchestrator, inputs: TranscriptInputs): MessageItem[] {
    const { words, isLoading } = inputs;
    const ended = orchestrator.turns.get().flatMap((turn) => this.#ended(turn, inputs));
    const open = orchestrator.open.get().flatMap(({ turn, stopper }, at): MessageItem[] => {
      if (at > 0) return [this.#prompt(turn, inputs, { cancel: () => stopper.abort() })];
      const activity = isLoading && !turn.prefixKey ? words.loading : activityOf(turn, words);
      const render = (): unknown => renderAnswer(turn, words, {}, activity);
      return [this.#prompt(turn, inputs, {}), { text: answerOf(turn), pending: true, render }];
    });
    return [...ended, ...open];
  }

  #ended(turn: Turn, inputs: TranscriptInputs): MessageItem[] {
    const { words, author } = inputs;
    const actions = inputs.actionsFor(turn);
    const key = `${Object.keys(actions)} ${author}`;
    const kept = this.#kept.get(turn);
    if (kept?.key === key && kept.words === words) return kept.items;
    const items = turn.prompt ? [this.#prompt(turn, inputs, {})] : [];
    if (turn.messages.length > 0 || turn.status !== 'completed') {
      items.push({
        text: outcomeOf(turn, words),
        render: () => renderAnswer(turn, words, actions),
      });
    }
    this.#kept.set(turn, { items, key, words });
    return items;
  }

  #prompt(turn: Turn, { words, author }: TranscriptInputs, actions: TurnActions): MessageItem {
    const own = !turn.author || turn.author === author;
    const byline = own ? {} : { author: turn.author, time: turn.time };
    return { text: turn.prompt, own, ...byline, render: () => renderPrompt(turn, words, actions) };
  }
}

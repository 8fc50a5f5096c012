// Types for our tags in JSX. React 19 sets their properties, and listens for `onai-load` and such.
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { Elements, Events, OwnProperties } from '../embed/element-types.js';

type Listeners = { [Name in keyof Events as `on${Name}`]?: (event: Events[Name]) => void };

type Tags = {
  [Tag in keyof Elements]: Omit<
    DetailedHTMLProps<HTMLAttributes<Elements[Tag]>, Elements[Tag]>,
    keyof OwnProperties<Elements[Tag]>
  > &
    OwnProperties<Elements[Tag]> &
    Listeners;
};

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares JSX as one
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merged with React's own
    interface IntrinsicElements extends Tags {}
  }
}

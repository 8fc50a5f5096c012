// `askgrid/vue`: types for our tags in Vue templates. It holds no code.
import type { HTMLAttributes, PublicProps } from 'vue';
import type { Elements, Events, OwnProperties, Pascal } from './element-types.js';

type Listeners = { [Name in keyof Events as `on${Pascal<Name>}`]?: (event: Events[Name]) => void };

type Components = {
  [Tag in keyof Elements]: new () => Elements[Tag] & {
    $props: Omit<HTMLAttributes, keyof OwnProperties<Elements[Tag]>> &
      OwnProperties<Elements[Tag]> &
      Listeners &
      PublicProps;
  };
};

declare module 'vue' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merged with Vue's own
  interface GlobalComponents extends Components {}
}

<script setup lang="ts">
import 'askgrid';
import 'askgrid/vue';
import { reactive, ref } from 'vue';

defineProps<{ endpoint: string }>();

const source = ref('nobody');
const data = reactive({
  sales: [
    { region: 'North', amount: 1234 },
    { region: 'South', amount: 50 },
  ].flatMap(({ region, amount }) => [1, amount - 1].map((part) => ({ region, amount: part }))),
});
</script>

<template>
  <ai-workspace :data="data">
    <ai-chat :endpoint="endpoint" />
    <ai-grid @ai-state-change="source = $event.detail.source" />
    <output>Changed by {{ source }}</output>
  </ai-workspace>
</template>

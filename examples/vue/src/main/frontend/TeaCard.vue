<script setup lang="ts">
import type { Tea } from "./tea";

defineProps<Tea>();
defineEmits<{ add: [] }>();
</script>

<template>
  <article>
    <h2>{{ name }}</h2>
    <button @click="$emit('add')">Add a cup</button>
  </article>
</template>

<style scoped lang="scss">
$gap: 0.75rem;

article {
  display: flex;
  align-items: center;
  justify-content: space-between;
  margin-block: $gap;

  h2 {
    color: v-bind(color);
  }
}
</style>

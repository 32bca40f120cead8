<script setup lang="ts">
defineProps<{ order: string[] }>();
</script>

<template>
  <output>{{ order.join(", ") }}</output>
</template>

<style scoped>
output {
  display: block;
  padding-top: 1rem;
  border-top: 1px dashed;
}
</style>

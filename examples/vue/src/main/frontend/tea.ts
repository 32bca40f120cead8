export interface Tea {
  name: string;
  color: string;
}

export const teas: Tea[] = [
  { name: "Sencha", color: "#3f7d58" },
  { name: "Assam", color: "#8a4b2a" },
];

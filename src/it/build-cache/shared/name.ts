export const shared: string = "first import";

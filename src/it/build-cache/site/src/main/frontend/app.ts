import { shared } from "../../../../shared/name";

console.log(shared, import.meta.env.VITE_FILE, import.meta.env.VITE_SHELL);

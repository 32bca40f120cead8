document.querySelector("p")!.textContent = "ran";
import.meta.hot?.accept();
export {};

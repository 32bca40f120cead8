const state: string = "ran";
document.querySelector("p")!.textContent = state;

document.querySelector("p")!.textContent = "ran";

document.getElementById("pictures")?.removeAttribute("aria-busy");

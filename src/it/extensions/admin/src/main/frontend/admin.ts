console.log("admin" as string);

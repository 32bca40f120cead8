console.log("shop" as string);

const title: string = "Order";
document.title = title;

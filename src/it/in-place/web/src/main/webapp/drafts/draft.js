var draft = true;

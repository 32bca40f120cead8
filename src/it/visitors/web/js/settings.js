var dynamic = false;

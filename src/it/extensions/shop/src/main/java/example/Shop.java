package example;

public class Shop {}

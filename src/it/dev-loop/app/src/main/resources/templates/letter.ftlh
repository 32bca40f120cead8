<!doctype html><title>first title</title>

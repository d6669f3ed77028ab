"""Small changes to a grammar that make a sentence parse: finding, trying and applying them."""

"""Dependencies read off a parse: the head of each token, bunsetsu, and relations."""

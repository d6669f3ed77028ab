"""From many parses to the one that the user means: questions, and what each answer keeps."""

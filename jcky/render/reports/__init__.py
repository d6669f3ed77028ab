"""What the workbench finds, as lines of text and as JSON."""

"""What the workers do: each function takes a `Question`, and asks the workbench."""

"""How the page shows each answer. A view takes a `Question`, and runs in a worker process."""

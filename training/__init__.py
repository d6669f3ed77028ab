"""Scripts that rebuild what is bundled with `japanese`. They are no part of the package."""

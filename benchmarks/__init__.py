"""Speed and quality beside other tools. Run each from the checkout: `python -m benchmarks.NAME`."""

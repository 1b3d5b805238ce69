"""Design methods: a folder for each, with its inputs, steps and figures."""

"""The building as the engineer gave it: the project file, its schema and the checked model."""

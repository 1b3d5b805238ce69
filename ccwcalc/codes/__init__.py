"""Standards: a folder for each standard and edition."""
